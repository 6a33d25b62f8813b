using System.Runtime.CompilerServices;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>
/// A function on 0 &lt; t ≤ 1, as t^Power · ℓ^Logs · g(t), where g is analytic on an ellipse around [0, 1] and ℓ = Λ + log(1/t).
/// Where g(0) is a double, g(t) = Start + t^Gap · s(t) with an analytic s, which shows what is left when two starts cancel.
/// </summary>
[SkipLocalsInit]
internal struct Germ
{
    /// <summary>The gap of a g that is constant.</summary>
    public const int Flat = 1 << 20;

    /// <summary>Holds g. Unknown if the ellipse is too large, or if there is no such g.</summary>
    public Box Factor;

    /// <summary>Holds s, unless g is constant or has no start.</summary>
    public Box Slope;

    /// <summary>Holds the exponent, which is one real number.</summary>
    public Interval Power;

    /// <summary>g(0), or NaN if that is not known exactly.</summary>
    public double Start;

    public int Gap;

    /// <summary>Negative if the function is not of this form on any ellipse.</summary>
    public int Logs;

    /// <summary>Whether s is constant.</summary>
    public bool IsSlopeFlat;

    public readonly bool IsSupported => Logs >= 0;

    public readonly bool IsFlat => Gap == Flat;

    public readonly bool HasStart => !double.IsNaN(Start);

    /// <summary>Whether it is g alone.</summary>
    public readonly bool IsPlain => Logs == 0 && Power.IsZero;

    /// <summary>The double that an interval is, or NaN.</summary>
    public static double Exact(Interval value) => value.IsPoint ? value.Lo : double.NaN;

    public void SetConstant(Interval value, double power = 0) =>
        (Factor, Power, Start, Gap, Logs) = (Box.Real(value), power, Exact(value), Flat, 0);

    public void SetUnsupported() => (Factor, Logs) = (Box.Unknown, -1);

    /// <summary>Takes g with nothing known of its start.</summary>
    public void SetFactor(in Box factor, bool isFlat) => (Factor, Start, Gap) = (factor, double.NaN, isFlat ? Flat : 1);

    /// <summary>If g(0) is 0, moves the power of t that g holds out of it.</summary>
    public void Reduce()
    {
        if (Start != 0 || IsFlat || !Factor.IsKnown)
            return;

        Power += Gap;
        SetFactor(Slope, IsSlopeFlat);
    }
}
