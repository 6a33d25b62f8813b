using System.Numerics;
using Cones.Sampling;

namespace Cones.Splines;

/// <summary>A spline on two or more evenly spaced nodes, which finds a point's cell by one multiplication.</summary>
internal sealed class UniformSpline(Domain domain, double[] values) : LinearSpline(values)
{
    private readonly Ruler ruler = new(domain.Start, domain.End, values.Length - 1);
    private double[]? nodes;

    // Threads that race here build equal arrays, so it does not matter whose is kept.
    public override ReadOnlySpan<double> Nodes => nodes ??= DeriveNodes();

    /// <summary>The spline through a grid's samples. On an interval of a few doubles, nodes that coincide count once.</summary>
    public static LinearSpline Through(in Domain domain, ReadOnlySpan<double> samples)
    {
        double[] values = GC.AllocateUninitializedArray<double>(samples.Length);
        samples.CopyTo(values);
        var spline = new UniformSpline(domain, values);
        return 2 * domain.Jitter * (values.Length - 1) <= 1 ? spline : UnevenSpline.WithoutRepeats(spline.Nodes, values);
    }

    public override double Evaluate(double x)
    {
        ReadOnlySpan<double> y = Values;
        if (x == domain.End)
            return y[^1];

        double position = ruler.Read(x);
        double cell = double.MinNative(Math.Floor(position), y.Length - 2);
        int i = double.ConvertToIntegerNative<int>(cell);
        return Chord(y[i], y[i + 1], position - cell);
    }

    protected override int EvaluateLanes(ReadOnlySpan<double> x, Span<double> destination)
    {
        ReadOnlySpan<double> y = Values;
        Ruler scale = ruler;
        Vector<double> lastCell = new(y.Length - 2), end = new(domain.End), lastValue = new(y[^1]), shift = new(1L << 52);
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> points = Vector.LoadUnsafe(in x[0], (nuint)i);
            Vector<double> position = scale.Read(points);

            // The clamp keeps the unchecked loads in the table even if another thread writes to the points.
            Vector<double> cell = Vector.MinNative(Vector.Floor(position), lastCell);
            cell = Vector.ConditionalSelect(Vector.GreaterThan(cell, Vector<double>.Zero), cell, Vector<double>.Zero);

            // Adding 2⁵² leaves a whole number in the low bits; few processors convert doubles to longs directly.
            (Vector<double> left, Vector<double> right) = LoadEnds(y, Vector.AsVectorInt64((cell + shift) ^ shift));
            Vector<double> chord = left + (position - cell) * (right - left);
            if (chord - chord != Vector<double>.Zero)
                break;

            Vector.ConditionalSelect(Vector.Equals(points, end), lastValue, chord).StoreUnsafe(ref destination[0], (nuint)i);
        }

        return i;
    }

    private double[] DeriveNodes()
    {
        double[] derived = new double[Values.Length];
        for (int i = 0; i < derived.Length; i++)
            derived[i] = domain.At((double)i / (derived.Length - 1));

        return derived;
    }
}
