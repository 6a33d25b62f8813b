namespace Cones.Sampling;

/// <summary>The finite interval between two limits, in ascending order, and the map from [0, 1] onto it.</summary>
internal readonly struct Domain
{
    public Domain(double lower, double upper)
    {
        IsReversed = upper < lower;
        (Start, End) = IsReversed ? (upper, lower) : (lower, upper);
        IsHuge = double.IsInfinity(End - Start);
        Width = IsHuge ? End / 2 - Start / 2 : End - Start;
        Jitter = Rounding.Unit * (Offset + 2) + (Width < 1e-290 ? double.Epsilon / Width : 0);
    }

    public double Start { get; }

    public double End { get; }

    public bool IsReversed { get; }

    /// <summary>Whether the length overflows a double.</summary>
    public bool IsHuge { get; }

    /// <summary>The length, or half of it if <see cref="IsHuge"/>.</summary>
    public double Width { get; }

    /// <summary>The larger limit in magnitude, over the length: how many digits of a node go to the offset from 0.</summary>
    public double Offset => double.MaxNative(-Start, End) / Width * (IsHuge ? 0.5 : 1);

    /// <summary>
    /// How far, as a fraction of the length, rounding can move a node: half a unit each for the last addition and for f's own
    /// first operation on x, four halves for the width, the fraction and their product, and one step if that is subnormal.
    /// </summary>
    public double Jitter { get; }

    /// <summary>The point a fraction <paramref name="t"/> of the way along. Both ends are exact.</summary>
    public double At(double t) => t >= 1 ? End : t <= 0 ? Start : IsHuge ? 2 * (Start / 2 + Width * t) : Start + Width * t;

    /// <summary>Turns a mean over the interval into an integral.</summary>
    public double TimesLength(double mean) => IsHuge ? 2 * (mean * Width) : mean * Width;

    /// <summary>Turns an integral over the interval into a mean.</summary>
    public double OverLength(double integral) => IsHuge ? integral / Width / 2 : integral / Width;
}
