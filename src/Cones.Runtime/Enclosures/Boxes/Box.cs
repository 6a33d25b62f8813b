using System.Runtime.CompilerServices;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>
/// The values of an analytic function on an ellipse: Lo ≤ Re z ≤ Hi, |Im z| ≤ Im and Inner ≤ |z| ≤ Outer. The function is real
/// on the real axis, so the set is symmetric about it. The ring keeps e^z away from 0, which the rectangle cannot.
/// </summary>
internal readonly struct Box
{
    // Boxes need no exact results, so each bound is just moved out by far more than a few roundings and a platform function.
    private const double Slack = 4 * Platform.Accuracy;

    /// <summary>Takes bounds that are right but for a relative error below the slack, or an underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box(double lo, double hi, double im, double inner = 0, double outer = double.PositiveInfinity)
    {
        // The sum is NaN or infinite if any bound is, and the box is then unknown.
        double corner = double.MaxNative(Math.Abs(lo), Math.Abs(hi)) + im;
        Outer = (Math.Abs(lo) + Math.Abs(hi) + im) < double.MaxValue
            ? Up(outer < corner ? outer : corner)
            : double.PositiveInfinity;
        Lo = double.MaxNative(Down(lo), -Outer);
        Hi = double.MinNative(Up(hi), Outer);
        Im = double.MinNative(Up(im), Outer);
        Inner = double.MaxNative(double.MaxNative(Lo, -Hi), inner > 0 ? double.MaxNative(Down(inner), 0) : 0);
    }

    private Box(Interval range) =>
        (Lo, Hi, Inner, Outer) = (range.Lo, range.Hi, range.Mignitude, range.Magnitude);

    /// <summary>The function may not be analytic, or has no bound. No operation takes this box.</summary>
    public static Box Unknown => new(Interval.Entire);

    public readonly double Lo;

    public readonly double Hi;

    public readonly double Im;

    public readonly double Inner;

    public readonly double Outer;

    public bool IsKnown => Outer < double.PositiveInfinity;

    public Interval Re => new(Lo, Hi);

    /// <summary>A bound on |z| that is closer than <see cref="Outer"/>, for powers, which would magnify the difference.</summary>
    public double Radius
    {
        get
        {
            double larger = double.MaxNative(Re.Magnitude, Im), ratio = double.MinNative(Re.Magnitude, Im) / larger;
            return double.MinNative(Outer, Up(larger * Math.Sqrt(1 + ratio * ratio)));
        }
    }

    public static Box operator -(in Box a) => new(-a.Hi, -a.Lo, a.Im, a.Inner, a.Outer);

    public static Box operator +(in Box a, in Box b) =>
        new(a.Lo + b.Lo, a.Hi + b.Hi, a.Im + b.Im, double.MaxNative(a.Inner - b.Outer, b.Inner - a.Outer), a.Outer + b.Outer);

    public static Box operator -(in Box a, in Box b) =>
        new(a.Lo - b.Hi, a.Hi - b.Lo, a.Im + b.Im, double.MaxNative(a.Inner - b.Outer, b.Inner - a.Outer), a.Outer + b.Outer);

    public static Box operator *(in Box a, in Box b)
    {
        double p = a.Lo * b.Lo, q = a.Lo * b.Hi, r = a.Hi * b.Lo, s = a.Hi * b.Hi, cross = Up(a.Im * b.Im);
        return new(
            Down(double.MinNative(double.MinNative(p, q), double.MinNative(r, s))) - cross,
            Up(double.MaxNative(double.MaxNative(p, q), double.MaxNative(r, s))) + cross,
            a.Re.Magnitude * b.Im + b.Re.Magnitude * a.Im,
            a.Inner * b.Inner,
            a.Outer * b.Outer);
    }

    public static Box operator /(in Box a, in Box b) => b.Reciprocal() is { IsKnown: true } inverse ? a * inverse : Unknown;

    /// <summary>A real constant somewhere in the range.</summary>
    public static Box Real(Interval range) => new(range);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Up(double bound) => double.MultiplyAddEstimate(Math.Abs(bound), Slack, bound + 4 * Directed.Tiny);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Down(double bound) => double.MultiplyAddEstimate(Math.Abs(bound), -Slack, bound - 4 * Directed.Tiny);

    /// <summary>The product with a real constant somewhere in the range.</summary>
    public Box Scale(Interval factor)
    {
        double p = Lo * factor.Lo, q = Lo * factor.Hi, r = Hi * factor.Lo, s = Hi * factor.Hi;
        return new(
            double.MinNative(double.MinNative(p, q), double.MinNative(r, s)),
            double.MaxNative(double.MaxNative(p, q), double.MaxNative(r, s)),
            Im * factor.Magnitude,
            Inner * factor.Mignitude,
            Outer * factor.Magnitude);
    }

    /// <summary>The product with a constant that is right but for a rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box Times(double factor)
    {
        double size = Math.Abs(factor), p = Lo * factor, q = Hi * factor;
        return new(double.MinNative(p, q), double.MaxNative(p, q), Im * size, Inner * size, Outer * size);
    }

    public Box Square()
    {
        double least = Re.Mignitude, most = Re.Magnitude;
        return new(
            Down(least * least) - Up(Im * Im), most * most, 2 * most * Im, Inner * Inner,
            double.MinNative(Outer * Outer, most * most + Im * Im));
    }

    public Box Reciprocal()
    {
        if (!(Inner > 0))
            return Unknown;

        double outer = 1 / Inner, near = Re.Mignitude, far = Re.Magnitude;
        if (near == 0)
            return new(-outer, outer, outer, 1 / Outer, outer);

        // Re 1/z = x/(x² + y²) is least at a corner. |Im 1/z| = y/(x² + y²) is greatest at the near side, where y is nearest x.
        // An overflow only lowers the least value; the ratio is raised so that its underflow cannot lower the greatest.
        double least = 1 / double.MaxNative(near + Im * (Im / near), far + Im * (Im / far));
        double ratio = double.MinNative(Up(Im / near), 1), im = ratio / (1 + ratio * ratio) / near;
        return Lo > 0 ? new(least, outer, im, 1 / Outer, outer) : new(-outer, -least, im, 1 / Outer, outer);
    }
}
