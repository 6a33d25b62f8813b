using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.CompilerServices;

namespace Cones.Sampling;

/// <summary>Evaluates a function at given points, through its SIMD form where it has one.</summary>
internal static class Sampler
{
    /// <summary>Fills <paramref name="values"/>, which must not overlap <paramref name="points"/>.</summary>
    /// <returns>The index of the first point at which the function itself is not finite, where sampling stops; else -1.</returns>
    public static int Sample<TFunction>(
        ref TFunction f, scoped ReadOnlySpan<double> points, scoped Span<double> values, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        bool isVectorized = f.IsVectorized;
        if (isVectorized && SampleLanes(ref f, points, values, cancellationToken))
            return -1;

        for (int i = 0; i < points.Length; i++)
        {
            if (isVectorized && double.IsFinite(values[i]))
                continue;

            cancellationToken.ThrowIfCancellationRequested();
            if (!double.IsFinite(values[i] = f.Evaluate(points[i])))
                return i;
        }

        return -1;
    }

    /// <returns>Whether every lane was finite.</returns>
    [SkipLocalsInit]
    private static bool SampleLanes<TFunction>(
        ref TFunction f, scoped ReadOnlySpan<double> points, scoped Span<double> values, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        int lanes = Vector<double>.Count;
        Span<double> padded = stackalloc double[Vector<double>.Count];
        Vector<double> poison = Vector<double>.Zero;
        for (int i = 0; i < points.Length; i += lanes)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool isWhole = points.Length - i >= lanes;
            if (!isWhole)
            {
                // Spare lanes repeat a real point, so that they take no branch that the function itself would not take.
                for (int lane = 0; lane < lanes; lane++)
                    padded[lane] = points[Math.Min(i + lane, points.Length - 1)];
            }

            Vector<double> y = f.EvaluateLanes(new Vector<double>(isWhole ? points[i..] : padded));

            // y - y is +0 for a finite lane and NaN for any other.
            poison |= y - y;
            y.CopyTo(isWhole ? values[i..] : padded);
            if (!isWhole)
                padded[..(points.Length - i)].CopyTo(values[i..]);
        }

        return poison == Vector<double>.Zero;
    }
}
