using System.Numerics;
using System.Runtime.InteropServices;

namespace Cones.Sampled;

/// <summary>The extremes over a grid that Algorithm 5 needs, in one vectorised pass.</summary>
internal struct SplineExtremes
{
    public double Least;

    public double Greatest;

    /// <summary>min (yᵢ₊₁ − yᵢ).</summary>
    public double LeastRise;

    /// <summary>max (yᵢ₊₁ − yᵢ).</summary>
    public double GreatestRise;

    /// <summary>max |yᵢ − 2yᵢ₊₁ + yᵢ₊₂|.</summary>
    public double Bend;

    /// <summary>max |yᵢ|.</summary>
    public readonly double Size => Math.Max(-Least, Greatest);

    /// <summary>The extremes of two or more finite samples times <paramref name="scale"/>, a power of two.</summary>
    public static SplineExtremes Of(ReadOnlySpan<double> y, double scale)
    {
        double last = y[^1] * scale, lastRise = last - y[^2] * scale;
        var extremes = new SplineExtremes { Least = last, Greatest = last, LeastRise = lastRise, GreatestRise = lastRise };
        for (int i = scale == 1 ? extremes.AddLanes(y) : 0; i < y.Length - 1; i++)
        {
            double left = y[i] * scale, middle = y[i + 1] * scale, rise = middle - left;
            extremes.Add(left, rise, i + 2 < y.Length ? Math.Abs(y[i + 2] * scale - middle - rise) : 0);
        }

        return extremes;
    }

    /// <returns>How many cells, from the first, were taken in.</returns>
    private int AddLanes(ReadOnlySpan<double> y)
    {
        ref double first = ref MemoryMarshal.GetReference(y);
        Vector<double> least = new(Least), greatest = least, leastRise = new(LeastRise), greatestRise = leastRise, bend = default;
        int i = 0;
        for (; i <= y.Length - 2 - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> left = Vector.LoadUnsafe(ref first, (nuint)i), middle = Vector.LoadUnsafe(ref first, (nuint)i + 1);
            Vector<double> rise = middle - left;
            least = Vector.MinNative(least, left);
            greatest = Vector.MaxNative(greatest, left);
            leastRise = Vector.MinNative(leastRise, rise);
            greatestRise = Vector.MaxNative(greatestRise, rise);
            bend = Vector.MaxNative(bend, Vector.Abs(Vector.LoadUnsafe(ref first, (nuint)i + 2) - middle - rise));
        }

        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            Add(least[lane], leastRise[lane], bend[lane]);
            Add(greatest[lane], greatestRise[lane], 0);
        }

        return i;
    }

    private void Add(double value, double rise, double bend)
    {
        Least = double.MinNative(Least, value);
        Greatest = double.MaxNative(Greatest, value);
        LeastRise = double.MinNative(LeastRise, rise);
        GreatestRise = double.MaxNative(GreatestRise, rise);
        Bend = double.MaxNative(Bend, bend);
    }
}
