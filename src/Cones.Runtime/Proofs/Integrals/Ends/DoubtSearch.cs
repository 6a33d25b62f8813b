using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Shows that the body is defined on the doubtful pieces, by halving them down to the gaps between adjacent doubles.
/// </summary>
internal sealed class DoubtSearch(Body body, RoughBounds bounds, Meter meter)
{
    // It takes about 128 passes for each point where the body is only just defined.
    private const int MostPasses = 50_000;

    // The share of the range of integration that may stay in doubt.
    private const double LargestShare = 1e-6;

    private double allowance;

    /// <returns>NonFinite for a part that is undefined; Unresolved or BudgetExceeded if the doubt remains.</returns>
    public Verdict Clear(ReadOnlySpan<Piece> pieces, Interval limits)
    {
        bool isBudgetShort = meter.Remaining <= MostPasses;
        meter.Limit(MostPasses);
        allowance = LargestShare * limits.Hi - LargestShare * limits.Lo;
        foreach (ref readonly Piece piece in pieces)
        {
            if (!piece.IsDoubtful)
                continue;

            body.Use(piece.Path);
            Verdict verdict = Clear(piece.Span);
            if (verdict.Status == ResultStatus.Unresolved && isBudgetShort && meter.Remaining == 0)
                return verdict with { Status = ResultStatus.BudgetExceeded };

            if (verdict.IsFinal)
                return verdict;
        }

        return default;
    }

    private Verdict Clear(Interval piece)
    {
        double middle = Doubles.Halve(piece.Lo, piece.Hi);
        if (!(piece.Lo < middle && middle < piece.Hi))
        {
            allowance -= piece.IsBounded ? piece.Width : 0;
            return allowance < 0 ? new Verdict(ResultStatus.Unresolved, middle) : default;
        }

        // Both halves are judged before either is searched, or one hard spot could hide a plain fault.
        Interval left = new(piece.Lo, middle), right = new(middle, piece.Hi);
        if (bounds.Judge(left) is not { } first || bounds.Judge(right) is not { } second)
            return new Verdict(ResultStatus.Unresolved, middle);

        if (first.IsUndefined || second.IsUndefined)
            return Verdict.NonFinite(first.IsUndefined ? left : right);

        Verdict verdict = first.IsDoubtful ? Clear(left) : default;
        return !verdict.IsFinal && second.IsDoubtful ? Clear(right) : verdict;
    }
}
