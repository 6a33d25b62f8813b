using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Looks for the point where a function of doubles leaves the sign it starts with: by secants, guarded by halving.
/// </summary>
internal struct RootSearch
{
    private readonly bool isSmooth;
    private readonly int firstSign;
    private double low, high, point, value, step, earlierStep;
    private int halvings;

    // Whether the last secant can be trusted near the last point.
    private bool isClose;

    /// <summary>Starts from two points whose values differ in sign. A function that is not smooth is only halved.</summary>
    public RootSearch(double from, double atFrom, double to, double atTo, bool isSmooth)
    {
        (this.isSmooth, firstSign, low, high) = (isSmooth, Math.Sign(atFrom), from, to);
        (point, value) = Math.Abs(atFrom) < Math.Abs(atTo) ? (from, atFrom) : (to, atTo);
        step = earlierStep = double.PositiveInfinity;
        Slope = (atTo - atFrom) / (to - from);
        Propose();
    }

    /// <summary>The point to evaluate next or, when done, the root.</summary>
    public double Next { get; private set; }

    /// <summary>The slope of the last secant that was long enough to mean something.</summary>
    public double Slope { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Takes the value at <see cref="Next"/>.</summary>
    public void Take(double next)
    {
        bool isBefore = !double.IsNaN(next) && Math.Sign(next) == firstSign;
        (low, high) = isBefore ? (Next, high) : (low, Next);
        (earlierStep, step) = (step, Math.Abs(Next - point));
        if (step > 1e-11 * Math.Abs(Next))
            Slope = (next - value) / (Next - point);

        isClose = step <= 1e-3 * Math.Abs(Next) || Math.Abs(next) <= 1e-8 * Math.Abs(value);
        (point, value) = (Next, next);
        IsDone = isSmooth && next == 0;
        if (!IsDone)
            Propose();
    }

    private void Propose()
    {
        double change = value / Slope, secant = point - change;
        if (isSmooth && isClose && Math.Abs(change) <= 2 * Rounding.Unit * Math.Abs(point) && change != 0)
        {
            (Next, IsDone) = (secant, true);
            return;
        }

        // Secants would near 0 for ever.
        if (low < 0 && high > 0 && Math.Abs(secant) < 1e-6 * (high - low))
            secant = 0;

        bool isGood = isSmooth && low < secant && secant < high && Math.Abs(change) < earlierStep / 2;
        Next = isGood ? secant : isSmooth && halvings++ % 2 == 0 ? low / 2 + high / 2 : Doubles.Halve(low, high);
        if (!(low < Next && Next < high))
            (Next, IsDone) = (high, true);
    }
}
