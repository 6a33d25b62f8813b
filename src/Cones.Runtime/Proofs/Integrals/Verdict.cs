using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// A finding that ends a proof with no value: the body is undefined there, or the integral diverges or overflows.
/// </summary>
internal readonly record struct Verdict(ResultStatus Status, double Location)
{
    public bool IsFinal => Status != ResultStatus.None;

    public static Verdict NonFinite(Interval piece) =>
        new(ResultStatus.NonFinite, piece.IsBounded ? piece.Middle : Splitter.Choose(new Piece(piece.Lo, piece.Hi)));
}
