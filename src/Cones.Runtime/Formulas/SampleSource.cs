using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>
/// Samples the path in use: through the compiled function if that is the path's very graph, and otherwise from the graph. A
/// pointer hides the function's type, so that the algorithms are compiled once for all functions.
/// </summary>
internal sealed unsafe class SampleSource(Body body)
{
    private readonly LanePass graph = new(body);
    private void* function;
    private delegate*<void*, ReadOnlySpan<double>, Span<double>, CancellationToken, int> compiled;

    /// <summary>Takes samples of path 0 from <paramref name="f"/>, which must be a local that outlives the proof.</summary>
    public void Bind<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IFunction, allows ref struct
    {
        function = Unsafe.AsPointer(ref f);
        compiled = &SampleCompiled<TFunction>;
    }

    /// <returns>Whether every value is finite.</returns>
    public bool Sample(ReadOnlySpan<double> points, Span<double> values, CancellationToken cancellationToken) =>
        function != null && body.Path == 0
            ? compiled(function, points, values, cancellationToken) < 0
            : graph.Sample(points, values, cancellationToken);

    public void Unbind() => function = null;

    public void Trim() => graph.Trim();

    private static int SampleCompiled<TFunction>(
        void* f, ReadOnlySpan<double> points, Span<double> values, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct =>
        Sampler.Sample(ref Unsafe.AsRef<TFunction>(f), points, values, cancellationToken);
}
