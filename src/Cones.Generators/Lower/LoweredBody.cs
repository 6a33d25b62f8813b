using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>The one judgement of a body, which the generator and the analyzers share.</summary>
/// <param name="Body">The model; null if neither form can be made.</param>
/// <param name="SimdObstacle">What keeps the body off the SIMD path.</param>
/// <param name="ProofObstacle">What a proof cannot bound.</param>
internal sealed record LoweredBody(Body? Body, Obstacle? SimdObstacle, Obstacle? ProofObstacle);
