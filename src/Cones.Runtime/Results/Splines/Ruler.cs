using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cones.Splines;

/// <summary>Measures how many equal steps x lies from the start of an interval. The reading never falls as x rises.</summary>
internal readonly struct Ruler
{
    /// <summary>A power of two that keeps the length, and the steps over the length, clear of overflow and underflow.</summary>
    private readonly double unit;
    private readonly double origin;
    private readonly double density;
    private readonly double steps;

    public Ruler(double start, double end, int steps)
    {
        double length = end - start;
        unit = length > 1e290 ? Math.ScaleB(1, -128) : length < 1e-290 && length > 0 ? Math.ScaleB(1, 256) : 1;
        origin = start * unit;
        density = length > 0 ? steps / (end * unit - origin) : 0;
        this.steps = steps;
    }

    /// <summary>From 0 to the number of steps, within two units of rounding, for an x in the interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(double x) => double.MinNative((x * unit - origin) * density, steps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Read(Vector<double> x) =>
        Vector.MinNative((x * unit - new Vector<double>(origin)) * density, new Vector<double>(steps));
}
