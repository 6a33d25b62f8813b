using Cones.Intervals;

namespace Cones;

/// <summary>
/// A finding that ends a proof with no bound, such as that the body is undefined or that the integral diverges.
/// </summary>
/// <param name="Status">The status of the result; none if the proof may go on.</param>
/// <param name="Location">The x at which the trouble lies.</param>
/// <param name="Reason">What to tell the user in place of the status's usual advice.</param>
internal readonly record struct Verdict(ResultStatus Status, double Location, string? Reason = null)
{
    public bool IsFinal => Status != ResultStatus.None;

    public static Verdict NonFinite(Interval piece) => new(ResultStatus.NonFinite, Doubles.Inside(piece));
}
