using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Intervals;
using static System.Numerics.Vector;

namespace Cones.Enclosures;

/// <summary>
/// A <see cref="Box"/> in each lane, with no outer radius. Lane 0 has no height: it is a real range, and its slack is enough to
/// hold the computed doubles too. The arithmetic is that of <see cref="Box"/>, and works in place.
/// </summary>
internal struct LaneBox
{
    /// <summary>Every sound lane stays below this, so that no product of two overflows.</summary>
    public const double Largest = 1e150;

    /// <summary>Added to each bound that may underflow. Its square is still quick to compute with.</summary>
    public const double Smallest = 1e-150;

    public const double Slack = 4 * Platform.Accuracy;

    public Vector<double> Lo, Hi, Im, Inner;

    /// <summary>All ones in the lanes that hold. The numbers in the others mean nothing.</summary>
    public Vector<long> IsSound;

    /// <summary>A bound on |computed - true| in lane 0.</summary>
    public double Drift;

    /// <summary>The greatest magnitude in lane 0.</summary>
    public double Magnitude;

    public readonly bool IsRealSound => IsSound.ToScalar() != 0;

    public readonly Interval Real => new(Lo.ToScalar(), Hi.ToScalar());

    /// <summary>The greatest |Re z|.</summary>
    public readonly Vector<double> Far
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MaxNative(-Lo, Hi);
    }

    /// <summary>The least |Re z|.</summary>
    public readonly Vector<double> Near
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MaxNative(MaxNative(Lo, -Hi), Vector<double>.Zero);
    }

    /// <summary>A bound on |z|.</summary>
    public readonly Vector<double> Outer
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Far + Im) * (1 + Slack);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Up(Vector<double> bound) => MultiplyAddEstimate(Abs(bound), new Vector<double>(Slack), bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Down(Vector<double> bound) => MultiplyAddEstimate(Abs(bound), new Vector<double>(-Slack), bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void SetReal(double lo, double hi)
    {
        (Lo, Hi, Im, Drift, Magnitude) = (new Vector<double>(lo), new Vector<double>(hi), default, 0, double.MaxNative(-lo, hi));
        (Inner, IsSound) = (Near, LessThan(Abs(Lo) + Abs(Hi), new Vector<double>(Largest)));
    }

    /// <summary>Takes bounds that are right but for a relative error below the slack, or an underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void Set(Vector<double> lo, Vector<double> hi, Vector<double> im, Vector<double> inner, Vector<long> isSound)
    {
        // Lane 0 keeps its height of 0.
        Vector<double> floor =
            new Vector<double>(Smallest), complexFloor = MinNative(Vector<double>.Indices, Vector<double>.One) * Smallest;
        SetWithoutUnderflow(lo - floor, hi + floor, im + complexFloor, inner - floor, isSound);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void SetSum(in LaneBox a, in LaneBox b, bool subtracts) => SetWithoutUnderflow(
        subtracts ? a.Lo - b.Hi : a.Lo + b.Lo,
        subtracts ? a.Hi - b.Lo : a.Hi + b.Hi,
        a.Im + b.Im,
        MaxNative(a.Inner - b.Outer, b.Inner - a.Outer),
        a.IsSound & b.IsSound);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void SetNegative(in LaneBox a) =>
        (Lo, Hi, Im, Inner, IsSound, Drift, Magnitude) = (-a.Hi, -a.Lo, a.Im, a.Inner, a.IsSound, a.Drift, a.Magnitude);

    /// <summary>The product with a constant that is right but for a few roundings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void SetScaled(in LaneBox a, double factor)
    {
        Vector<double> p = a.Lo * factor, q = a.Hi * factor, size = new Vector<double>(Math.Abs(factor));
        Set(MinNative(p, q), MaxNative(p, q), a.Im * size, a.Inner * size, a.IsSound);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void SetProduct(in LaneBox a, in LaneBox b)
    {
        Vector<double> p = a.Lo * b.Lo, q = a.Lo * b.Hi, r = a.Hi * b.Lo, s = a.Hi * b.Hi, cross = a.Im * b.Im * (1 + Slack);
        Set(
            Down(MinNative(MinNative(p, q), MinNative(r, s))) - cross,
            Up(MaxNative(MaxNative(p, q), MaxNative(r, s))) + cross,
            a.Far * b.Im + b.Far * a.Im,
            a.Inner * b.Inner,
            a.IsSound & b.IsSound);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public void SetSquare(in LaneBox a)
    {
        Vector<double> near = a.Near, far = a.Far, im = a.Im;
        Set(near * (1 - Slack) * near - im * (1 + Slack) * im, far * far, (far + far) * im, a.Inner * a.Inner, a.IsSound);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetReciprocal(in LaneBox a)
    {
        // Re 1/z = x/(x² + y²) is least at a corner. |Im 1/z| = y/(x² + y²) is greatest at the near side, where y is nearest x.
        Vector<double> near = a.Near, far = a.Far, height = a.Im * a.Im, y = MinNative(a.Im, near);
        Vector<double> most = Vector<double>.One / a.Inner;
        Vector<double> least = MinNative(near / (near * near + height), far / (far * far + height));
        Vector<long> isClear = GreaterThan(near, new Vector<double>(Smallest));
        Set(
            ConditionalSelect(isClear & GreaterThan(a.Lo, Vector<double>.Zero), least, -most),
            ConditionalSelect(isClear & LessThan(a.Hi, Vector<double>.Zero), -least, most),
            ConditionalSelect(isClear, y / (near * near + y * y), most),
            Vector<double>.One / a.Outer,
            a.IsSound & GreaterThan(a.Inner, new Vector<double>(Smallest)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private void SetWithoutUnderflow(
        Vector<double> lo, Vector<double> hi, Vector<double> im, Vector<double> inner, Vector<long> isSound)
    {
        // The sum is NaN or infinite if any bound is.
        IsSound = isSound & LessThan(Abs(lo) + Abs(hi) + im, new Vector<double>(Largest));
        (lo, hi) = (Down(lo), Up(hi));
        (Lo, Hi, Im) = (lo, hi, im * (1 + Slack));
        Inner = MaxNative(MaxNative(inner * (1 - Slack), Vector<double>.Zero), MaxNative(lo, -hi));
        Magnitude = MaxNative(-lo, hi).ToScalar();
    }
}
