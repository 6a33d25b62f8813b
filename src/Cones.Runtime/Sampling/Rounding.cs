namespace Cones.Sampling;

/// <summary>The unit in which rounding errors are counted.</summary>
internal static class Rounding
{
    /// <summary>2⁻⁵², the spacing of doubles just above 1. One operation errs by at most half of it, relatively.</summary>
    public const double Unit = 1.0 / (1L << 52);
}
