using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Splines;

/// <summary>Finds the first point at which a spline that starts from 0 takes a value.</summary>
internal sealed class Inverse
{
    private readonly PolynomialSpline spline;

    /// <summary>The nodes and the turning points, from the start on. Between two of them the spline is monotonic.</summary>
    private readonly Knot[] knots;

    /// <param name="spline">The spline.</param>
    /// <param name="mayTurn">For each piece, whether the function that it stands for may turn there.</param>
    /// <param name="isReversed">Whether it starts at its last node.</param>
    public Inverse(PolynomialSpline spline, ReadOnlySpan<bool> mayTurn, bool isReversed)
    {
        this.spline = spline;
        knots = FindKnots(spline, mayTurn);
        if (isReversed)
            Array.Reverse(knots);

        Interval reached = 0;
        foreach (ref Knot knot in knots.AsSpan())
            knot.Reached = reached = reached.Hull(knot.Value);
    }

    /// <summary>The least and the greatest value.</summary>
    public Interval Range => knots[^1].Reached;

    /// <param name="value">A value no further than <paramref name="slack"/> from the range.</param>
    /// <param name="slack">How near the spline must come to the value, if it does not pass it.</param>
    public double Find(double value, double slack)
    {
        // With this sign the spline has to rise to the value.
        int sign = value < 0 ? -1 : 1, low = 0, high = knots.Length - 1;
        double goal = sign * value;
        while (low < high)
        {
            int middle = (low + high) / 2;
            double peak = sign > 0 ? knots[middle].Reached.Hi : -knots[middle].Reached.Lo;
            (low, high) = goal - peak <= slack ? (low, middle) : (middle + 1, high);
        }

        // That knot would do, but a spline that goes on rising has a better point. The finite one next to infinity is as good.
        while (sign * knots[low].Value < goal && low + 1 < knots.Length && double.IsFinite(knots[low + 1].X)
            && (Rises(knots[low], knots[low + 1], sign) || (low < 2 && knots[low + 1].Value == 0)))
        {
            low++;
        }

        return sign * knots[low].Value > goal ? Solve(knots[low - 1], knots[low], value) : knots[low].X;
    }

    private static Knot[] FindKnots(PolynomialSpline spline, ReadOnlySpan<bool> mayTurn)
    {
        ReadOnlySpan<double> nodes = spline.Nodes;
        Span<double> turns = stackalloc double[Polynomial.Terms];
        var found = new Scratch<Knot>(2 * nodes.Length);
        try
        {
            int count = 0;
            for (int i = 0; i < nodes.Length; i++)
            {
                found.Take(++count)[^1] = new Knot(nodes[i], spline.Values[i]);
                ref readonly Polynomial piece = ref spline.Pieces[i];
                if (!mayTurn[i] || piece.IsConstant)
                    continue;

                double from = piece.Place(nodes[i]), to = piece.Place(nodes[i + 1]);
                Span<double> places = turns[..TurningPoints.Find(piece.C, Math.Min(from, to), Math.Max(from, to), turns)];
                if (to < from)
                    places.Reverse();

                foreach (double t in places)
                {
                    double x = piece.Centre + t / piece.Scale;
                    if (nodes[i] < x && x < nodes[i + 1])
                        found.Take(++count)[^1] = new Knot(x, piece.Evaluate(x));
                }
            }

            return found.Span[..count].ToArray();
        }
        finally
        {
            found.Dispose();
        }
    }

    /// <summary>The two ends of a plateau belong to different pieces, whose rounding may make it seem to rise.</summary>
    private bool Rises(in Knot from, in Knot to, int sign)
    {
        bool isFlat = from.Value != 0 && spline.PieceAt(Math.Min(from.X, to.X)).IsConstant;
        double blur = 2 * spline.PieceAt(Math.Max(from.X, to.X)).RoundingBound + 4 * Rounding.Unit * Math.Abs(from.Value);
        return sign * (to.Value - from.Value) > (isFlat ? blur : 0);
    }

    /// <summary>
    /// Narrows a bracket by secants through the last two points, and by halving where they leave it or stall. The result is as
    /// near as rounding lets it be, or else the better of two adjacent doubles.
    /// </summary>
    private double Solve(in Knot first, in Knot second, double value)
    {
        (Knot left, Knot right) = first.X < second.X ? (first, second) : (second, first);
        (double low, double atLow, double high, double atHigh) = (left.X, left.Value - value, right.X, right.Value - value);
        (double earlier, double atEarlier, double last, double atLast) = (low, atLow, high, atHigh);
        for (int step = 0; ; step++)
        {
            double x = last - atLast * ((last - earlier) / (atLast - atEarlier));
            if (x == last)
                x = last == low ? Math.BitIncrement(x) : Math.BitDecrement(x);

            if (!(low < x && x < high) || (step > 12 && step % 2 == 0))
                x = step < 12 && double.IsFinite(high - low) ? low / 2 + high / 2 : Doubles.Halve(low, high);

            if (!(low < x && x < high))
                return Math.Abs(atLow) < Math.Abs(atHigh) || (atLow == -atHigh && first.X < second.X) ? low : high;

            double excess = spline.Evaluate(x) - value;
            if (Math.Abs(excess) <= Rounding.Unit * Math.Abs(value))
                return x;

            (earlier, atEarlier, last, atLast) = (last, atLast, x, excess);
            (low, atLow, high, atHigh) = excess < 0 == atLow < 0 ? (x, excess, high, atHigh) : (low, atLow, x, excess);
        }
    }

    private record struct Knot(double X, double Value)
    {
        /// <summary>The values taken from the start up to here.</summary>
        public Interval Reached { get; set; }
    }
}
