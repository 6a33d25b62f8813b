using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

/// <summary>A construct that cannot be translated, and why, as a clause that can follow "because".</summary>
/// <param name="Node">The construct.</param>
/// <param name="Reason">The cause and, where there is one, the cure.</param>
/// <param name="IsCompileError">Whether the compiler has its own error to report there.</param>
internal sealed record Obstacle(SyntaxNode Node, string Reason, bool IsCompileError = false);

/// <summary>Unwinds the lowering to the nearest place that has a fall-back.</summary>
internal sealed class ObstacleException(Obstacle obstacle) : Exception(obstacle.Reason)
{
    public ObstacleException(SyntaxNode node, string reason)
        : this(new Obstacle(node, reason))
    {
    }

    public Obstacle Obstacle => obstacle;
}
