using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>The least value of a polynomial: a lower bound, and the lowest point that was seen.</summary>
/// <remarks>On a cell of width w, a function with |p″| ≤ B is at most B·w²/8 below the lesser of its ends.</remarks>
internal ref struct Valley
{
    // A flat floor takes many cells, and is better fitted anew on a smaller patch.
    private const int MostSteps = 160;

    private readonly ref readonly Polynomial model;
    private readonly double sag, slack, ceiling;
    private double bound, lowestPlace;
    private int steps;

    /// <param name="model">The polynomial.</param>
    /// <param name="span">The values of x.</param>
    /// <param name="ceiling">A lower bound that is high enough.</param>
    /// <param name="slack">How far below the lowest point the bound may be.</param>
    public Valley(ref readonly Polynomial model, Interval span, double ceiling, double slack)
    {
        this.model = ref model;
        (this.ceiling, this.slack, bound) = (ceiling, slack, double.PositiveInfinity);
        for (int k = 2; k < Polynomial.Terms; k++)
            sag += k * (k - 1) * Math.Abs(model.C[k]);

        sag *= (1 + 1e-12) / 8;
        double from = Math.Clamp(model.Place(span.Lo), -1, 1), to = Math.Clamp(model.Place(span.Hi), -1, 1);
        double atFrom = model.At(from), atTo = model.At(to);
        (lowestPlace, Lowest) = atFrom <= atTo ? (from, atFrom) : (to, atTo);
        Explore(from, atFrom, to, atTo);

        // The model is rounded once in each value, and once more in the places of the ends.
        Floor = Directed.AddDown(bound, -(2 * model.RoundingBound + Rounding.Unit * Math.Abs(bound)));
    }

    public double Floor { get; }

    public double Lowest { get; private set; }

    public readonly double Place => model.Centre + lowestPlace / model.Scale;

    private void Explore(double from, double atFrom, double to, double atTo)
    {
        double least = double.MinNative(atFrom, atTo) - sag * (to - from) * (to - from);
        if (least >= double.MinNative(ceiling, Lowest - slack) || ++steps > MostSteps)
        {
            bound = double.MinNative(bound, least);
            return;
        }

        double middle = (from + to) / 2, atMiddle = model.At(middle);
        if (atMiddle < Lowest)
            (lowestPlace, Lowest) = (middle, atMiddle);

        if (atFrom <= atTo)
        {
            Explore(from, atFrom, middle, atMiddle);
            Explore(middle, atMiddle, to, atTo);
        }
        else
        {
            Explore(middle, atMiddle, to, atTo);
            Explore(from, atFrom, middle, atMiddle);
        }
    }
}
