using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cones.CompilerServices;

namespace Cones.Sampling;

/// <summary>Evaluates a function at given points, through its SIMD form where it has one.</summary>
internal static class Sampler
{
    /// <summary>Fills <paramref name="values"/>, which must not overlap <paramref name="points"/>.</summary>
    /// <returns>The index of the first point at which the function itself is not finite, where sampling stops; else -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sample<TFunction>(
        scoped ref TFunction f, scoped ReadOnlySpan<double> points, scoped Span<double> values,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        values = values[..points.Length];
        bool isDone = f.IsVectorized && (points.Length >= Vector<double>.Count
            ? SampleLanes(ref f, points, values, cancellationToken)
            : SampleFew(ref f, points, values, cancellationToken));
        return isDone ? -1 : SampleEach(ref f, points, values, cancellationToken);
    }

    /// <summary>Calls the function itself wherever the SIMD form has not given a finite value.</summary>
    private static int SampleEach<TFunction>(
        scoped ref TFunction f, scoped ReadOnlySpan<double> points, scoped Span<double> values,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        for (int i = 0; i < points.Length; i++)
        {
            if (f.IsVectorized && double.IsFinite(values[i]))
                continue;

            cancellationToken.ThrowIfCancellationRequested();
            if (!double.IsFinite(values[i] = f.Evaluate(points[i])))
                return i;
        }

        return -1;
    }

    /// <summary>
    /// Samples at least a vector's worth of points. No vector is carried round the loop, where a call would spill it.
    /// </summary>
    /// <returns>Whether every lane was finite.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool SampleLanes<TFunction>(
        scoped ref TFunction f, scoped ReadOnlySpan<double> points, scoped Span<double> values,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        ref double source = ref MemoryMarshal.GetReference(points), destination = ref MemoryMarshal.GetReference(values);
        nuint last = (nuint)(points.Length - Vector<double>.Count);
        bool isFinite = true;

        for (nuint i = 0; ;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Vector<double> y = f.EvaluateLanes(Vector.LoadUnsafe(ref source, i));
            y.StoreUnsafe(ref destination, i);
            if (!Vector.LessThanAll(Vector.Abs(y), new Vector<double>(double.PositiveInfinity)))
                isFinite = false;

            if ((i += (nuint)Vector<double>.Count) <= last)
                continue;

            if (i == (nuint)points.Length)
                return isFinite;

            // The last vector steps back to end on the last point.
            i = last;
        }
    }

    /// <summary>Spare lanes repeat a real point, so that they take no branch that the function itself would not take.</summary>
    [SkipLocalsInit]
    private static bool SampleFew<TFunction>(
        scoped ref TFunction f, scoped ReadOnlySpan<double> points, scoped Span<double> values,
        CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        if (points.IsEmpty)
            return true;

        Span<double> padded = stackalloc double[Vector<double>.Count], lanes = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < padded.Length; lane++)
            padded[lane] = points[Math.Min(lane, points.Length - 1)];

        bool isFinite = SampleLanes(ref f, padded, lanes, cancellationToken);
        lanes[..points.Length].CopyTo(values);
        return isFinite;
    }
}
