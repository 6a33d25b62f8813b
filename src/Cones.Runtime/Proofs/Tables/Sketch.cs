using Cones.Intervals;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>
/// An ordinary adaptive table or running integral, with no bound, for a function that can only be sampled. A patch is halved
/// while the last coefficients of its polynomial are large.
/// </summary>
internal sealed class Sketch(Func<double, double> f, Tolerance tolerance, long budget, CancellationToken cancellationToken)
{
    private const int FirstPatches = 16;

    // A tail is followed in octaves: this many at least, and then while they still add something.
    private const int LeastOctaves = 24, MostOctaves = 500;

    // Samples are seldom better than this.
    private const double Noise = 1e-15;

    private readonly PatchHeap waiting = new();
    private readonly PatchList patches = new();
    private bool isIntegral, isSpoiled;
    private double largest;

    public int Evaluations { get; private set; }

    /// <returns>Null if a sample was not finite, or the budget allows none.</returns>
    public PolynomialSpline? Tabulate(Interval limits)
    {
        var builder = new SplineBuilder();
        try
        {
            if (!TryCover(limits))
                return null;

            patches.Sort();
            for (int i = 0; i < patches.Count; i++)
                builder.Add(patches[i].Piece.Left, patches[i].Model);

            return builder.Build(limits.Hi, builder.Last.Evaluate(limits.Hi));
        }
        finally
        {
            builder.Trim();
            Trim();
        }
    }

    /// <inheritdoc cref="Tabulate"/>
    public (PolynomialSpline Spline, Inverse Inverse)? Accumulate(Interval limits, bool isReversed)
    {
        var sum = new RunningSum();
        try
        {
            isIntegral = true;
            return TryCover(limits) ? sum.Join(patches, isReversed) : null;
        }
        finally
        {
            sum.Trim();
            Trim();
        }
    }

    private bool CanAfford(int fits) => Evaluations + fits * Draft.Samples <= budget;

    private bool TryCover(Interval limits)
    {
        if (!CanAfford(limits.IsBounded ? 1 : 2))
            return false;

        if (limits.IsBounded)
            CoverEvenly(limits);
        else
            CoverInOctaves(limits);

        while (waiting.Count > 0 && !isSpoiled)
        {
            Patch patch = waiting.Pop();
            if (Excess(patch) <= 1 || !CanAfford(2))
            {
                patches.Add(patch);
                continue;
            }

            double middle = patch.Span.StraddlesZero ? 0 : patch.Span.Middle;
            Add(patch.Piece.Left, middle);
            Add(middle, patch.Piece.Right);
        }

        return !isSpoiled;
    }

    private void CoverEvenly(Interval limits)
    {
        int count = CanAfford(4 * FirstPatches) && limits.Width > 1e-12 * limits.Magnitude ? FirstPatches : 1;
        double step = limits.Hi / count - limits.Lo / count, left = limits.Lo;
        for (int i = 1; i <= count; i++)
            left = Add(left, i == count ? limits.Hi : left + step).Right;
    }

    private void CoverInOctaves(Interval limits)
    {
        double origin = double.IsFinite(limits.Lo) ? limits.Lo : double.IsFinite(limits.Hi) ? limits.Hi : 0;
        foreach (double end in (ReadOnlySpan<double>)[limits.Lo, limits.Hi])
        {
            if (double.IsFinite(end))
                continue;

            double near = origin, step = Math.CopySign(Math.Max(1, Math.Abs(origin) / 1024), end), last = 0;
            long share = end < 0 && double.IsInfinity(limits.Hi) ? budget / 4 : budget / 2;
            for (int octave = 0; octave < MostOctaves && Evaluations + Draft.Samples <= share; octave++, step *= 2)
            {
                double far = origin + step;
                if (!(Math.Abs(far) < 1e300) || (octave >= LeastOctaves && last <= tolerance.At(largest) / 1024))
                    break;

                // Far out, an overflow is no reason to doubt what has been found.
                last = Math.Abs(Add(Math.Min(near, far), Math.Max(near, far), forgives: octave > 4).Value);
                near = far;
            }

            patches.Add(new Patch(new Piece(Math.Min(near, end), Math.Max(near, end)) { Error = 0 }));
        }
    }

    private Piece Add(double left, double right, bool forgives = false)
    {
        var patch = new Patch(new Piece(left, right) { IsDoubtful = false, Error = 0 }) { Error = 0, Misfit = 0 };
        Draft draft = default;
        if (draft.TryPlace(patch.Span))
        {
            for (int i = 0; i < Draft.Samples; i++)
                draft.Values[i] = Sample(draft.Points[i], forgives);

            draft.Solve(0);
            (patch.Model, patch.Range) = (draft.Model, draft.Model.C[0] + Interval.Symmetric(draft.Model.Swing));
            patch.Misfit = Math.Max(draft.Misfit - Noise * patch.Range.Magnitude, 0);
        }
        else
        {
            patch.Model = Polynomial.Constant(Sample(patch.Span.Middle, forgives));
        }

        if (isIntegral && Primitive.Of(patch, out Polynomial primitive) is var rounding && double.IsFinite(rounding))
            patch.Piece.SetBound(Primitive.Rise(primitive, patch.Span).Middle, rounding, Bound.Range, isNoisy: false);

        largest = Math.Max(largest, Math.Abs(patch.Piece.Value));
        waiting.Push(patch, patch.Misfit * (isIntegral ? patch.Span.Width : 1));
        return patch.Piece;
    }

    /// <summary>The estimated error over what the tolerance allows.</summary>
    private double Excess(in Patch patch) => patch.Misfit == 0 ? 0
        : isIntegral ? patch.Misfit * patch.Span.Width * (8 + waiting.Count + patches.Count) / tolerance.At(largest)
        : 4 * patch.Misfit / tolerance.At(Math.Max(patch.Range.Mignitude, 1e-3 * patch.Range.Magnitude));

    private double Sample(double x, bool forgives)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Evaluations++;
        double value = f(x);
        isSpoiled |= !double.IsFinite(value) && !forgives;
        return double.IsFinite(value) ? value : 0;
    }

    private void Trim()
    {
        waiting.Trim();
        patches.Trim();
    }
}
