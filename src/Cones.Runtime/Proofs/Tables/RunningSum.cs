using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>Joins the integrals of patches into one running integral.</summary>
internal sealed class RunningSum
{
    private readonly SplineBuilder builder = new();

    // F at the left end of each patch, and at the right end of the last.
    private Scratch<double> starts;

    /// <summary>The error of the last spline, apart from the patches that have no bound.</summary>
    public double Error { get; private set; }

    /// <param name="patches">Patches that cover the limits, each with its integral.</param>
    /// <param name="isReversed">Whether F starts at the right.</param>
    /// <returns>Null if F overflows.</returns>
    public (PolynomialSpline Spline, Inverse Inverse)? Join(PatchList patches, bool isReversed)
    {
        patches.Sort();
        Span<double> start = starts.Take(patches.Count + 1);
        double outer = Sum(patches, start, isReversed), inner = 0;

        // Each limit has a piece of its own, which makes F exactly 0 at its start.
        builder.Add(patches[0].Piece.Left, Polynomial.Constant(start[0]));
        for (int i = 0; i < patches.Count; i++)
        {
            ref readonly Patch patch = ref patches[i];
            Polynomial piece = default;
            if (!patch.IsGap && Primitive.Of(patch, out piece) > Math.Max(patch.InnerError, patch.Piece.Error))
                piece = default;

            double shift = start[i] - (piece.IsConstant ? 0 : piece.Evaluate(patch.Piece.Left));
            piece.C[0] += shift;
            double rounding = Rounding.Unit * (Math.Abs(start[i]) + Math.Abs(shift) + Math.Abs(piece.C[0])) + piece.RoundingBound;
            inner = Math.Max(inner, rounding + (double.IsFinite(patch.InnerError) ? patch.InnerError : 0));
            builder.Add(i == 0 ? Math.BitIncrement(patch.Piece.Left) : patch.Piece.Left, piece, patch.Range.StraddlesZero);
        }

        Error = outer + inner + Rounding.Unit * Math.Abs(start[^1]);
        Error = Error == 0 ? 0 : Box.Up(Error);
        if (!double.IsFinite(Error))
            return null;

        PolynomialSpline spline = builder.Build(patches[patches.Count - 1].Piece.Right, start[^1]);
        return (spline, new Inverse(spline, builder.MayTurn, isReversed));
    }

    public void Trim()
    {
        builder.Trim();
        starts.Trim();
    }

    /// <returns>A bound on the error of every start, but for its last rounding.</returns>
    private static double Sum(PatchList patches, Span<double> start, bool isReversed)
    {
        double sum = 0, lost = 0, lostMagnitude = 0, error = 0;
        start[isReversed ? ^1 : 0] = 0;
        for (int n = 0; n < patches.Count; n++)
        {
            int i = isReversed ? patches.Count - 1 - n : n;
            ref readonly Piece piece = ref patches[i].Piece;
            double term = isReversed ? -piece.Value : piece.Value, next = sum + term, residual = Directed.Lost(sum, term, next);
            (sum, lost, lostMagnitude) = (next, lost + residual, lostMagnitude + Math.Abs(residual));
            error += piece.IsBounded ? piece.Error : 0;
            start[isReversed ? i : i + 1] = sum + lost;
        }

        // The residuals are exact. A plain sum of n terms errs by less than n units of the sum of their magnitudes.
        return error + patches.Count * Rounding.Unit * (error + lostMagnitude);
    }
}
