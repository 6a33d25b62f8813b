using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Shows that the body is defined on the doubtful pieces, by halving them down to the gaps between adjacent doubles, or to
/// stretches on which an argument is outside its domain by no more than rounding.
/// </summary>
internal sealed class DoubtSearch(Body body, RoughBounds bounds, Meter meter)
{
    // It takes about 128 passes for each point where the body is only just defined.
    private const int MostPasses = 50_000;

    // The share of the range of integration that may stay in doubt.
    private const double LargestShare = 1e-6;

    private double allowance, stretchAllowance;

    /// <returns>NonFinite for a part that is undefined; Unresolved or BudgetExceeded if the doubt remains.</returns>
    public Verdict Clear(ReadOnlySpan<Piece> pieces, Interval limits)
    {
        bool isBudgetShort = meter.Remaining <= MostPasses;
        meter.Limit(MostPasses);
        allowance = LargestShare * limits.Hi - LargestShare * limits.Lo;
        stretchAllowance = double.NaN;
        foreach (ref readonly Piece piece in pieces)
        {
            if (!piece.IsDoubtful)
                continue;

            if (double.IsNaN(stretchAllowance))
                stretchAllowance = limits.IsBounded ? allowance : LargestShare * FarthestEnd(pieces);

            body.Use(piece.Path);
            Verdict verdict = Clear(piece.Span);
            if (verdict.Status == ResultStatus.Unresolved && isBudgetShort && meter.Remaining == 0)
                return verdict with { Status = ResultStatus.BudgetExceeded };

            if (verdict.IsFinal)
                return verdict;
        }

        return default;
    }

    private static double FarthestEnd(ReadOnlySpan<Piece> pieces)
    {
        double farthest = 0;
        foreach (ref readonly Piece piece in pieces)
            farthest = Math.Max(farthest, piece.Span.IsBounded ? piece.Span.Magnitude : piece.Span.Mignitude);

        return farthest;
    }

    private Verdict Clear(Interval piece)
    {
        double middle = Doubles.Halve(piece.Lo, piece.Hi);
        bool isGap = !(piece.Lo < middle && middle < piece.Hi);
        if (isGap || (piece.Width <= stretchAllowance && bounds.Overshoot.IsWithinRounding(piece)))
        {
            allowance -= piece.IsBounded ? piece.Width : 0;
            stretchAllowance -= isGap ? 0 : piece.Width;
            return allowance < 0 ? new Verdict(ResultStatus.Unresolved, middle) : default;
        }

        // Both halves are judged before either is searched, or one hard spot could hide a plain fault.
        Interval left = new(piece.Lo, middle), right = new(middle, piece.Hi);
        if (bounds.Judge(left) is not { } first || bounds.Judge(right) is not { } second)
            return new Verdict(ResultStatus.Unresolved, middle);

        if (first.IsUndefined && IsFault(left))
            return Verdict.NonFinite(left);

        if (second.IsUndefined && IsFault(right))
            return Verdict.NonFinite(right);

        Verdict verdict = first.IsDoubtful ? Clear(left) : default;
        return !verdict.IsFinal && second.IsDoubtful ? Clear(right) : verdict;
    }

    private bool IsFault(Interval undefined) =>
        !(undefined.Width <= stretchAllowance && bounds.Overshoot.IsWithinRounding(undefined));
}
