namespace Cones.Proofs;

/// <summary>How small the error of a new piece should be. It steers the work; no bound depends on it.</summary>
/// <param name="Tolerance">The tolerance of the whole integral.</param>
/// <param name="Estimate">The magnitude of the integral, as far as it is known.</param>
/// <param name="Ceiling">The most that this magnitude can be.</param>
/// <param name="Share">The fraction of the tolerance that one piece may use.</param>
/// <param name="Negligible">The error below which the range bound will do for now.</param>
/// <param name="IsBlind">Whether nothing is known yet that a relative tolerance could count against.</param>
/// <param name="IsCareful">Whether to leave out the shortcuts that cost more rounding than a series does.</param>
internal record struct Goal(
    Tolerance Tolerance, double Estimate, double Ceiling, double Share, double Negligible, bool IsBlind = false,
    bool IsCareful = false)
{
    public Tolerance Tolerance = Tolerance;
    public double Estimate = Estimate;
    public double Ceiling = Ceiling;
    public double Share = Share;
    public double Negligible = Negligible;
    public bool IsBlind = IsBlind;
    public bool IsCareful = IsCareful;

    /// <summary>The error to aim for on a piece that has its range bound.</summary>
    public readonly double Target(in Piece piece)
    {
        // While little of the integral is known, guess that this piece holds a small part of what its range allows.
        double guess = Math.Min(Math.Max(Estimate, (Math.Abs(piece.Value) + piece.Error) / 256), Ceiling);
        return Share * Math.Max(Tolerance.AbsolutePart, Tolerance.RelativePart * guess);
    }
}
