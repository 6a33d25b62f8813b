using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>The least value of a polynomial: a lower bound, and the lowest point that was seen.</summary>
/// <remarks>
/// On a cell of width w, a function with |p‴| ≤ B is within B·w³/(72√3) of the parabola through its ends and its middle.
/// </remarks>
internal ref struct Valley
{
    // A flat floor takes many cells, and is better fitted anew on a smaller patch.
    private const int MostSteps = 100;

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
        for (int k = 3; k < Polynomial.Terms; k++)
            sag += k * (k - 1) * (k - 2) * Math.Abs(model.C[k]);

        sag /= 124;
        double from = Math.Clamp(model.Place(span.Lo), -1, 1), to = Math.Clamp(model.Place(span.Hi), -1, 1);
        double atFrom = model.At(from), atTo = model.At(to);
        (lowestPlace, Lowest) = atFrom <= atTo ? (from, atFrom) : (to, atTo);
        Explore(from, atFrom, to, atTo);

        // In units of the model's rounding: 1 for the ends' places, 2.5 for the values and the middle's, and 3 for the parabola.
        Floor = Directed.AddDown(bound, -(7 * model.RoundingBound + Rounding.Unit * Math.Abs(bound)));
    }

    public double Floor { get; }

    public double Lowest { get; private set; }

    public readonly double Place => model.Centre + lowestPlace / model.Scale;

    private void See(double place, double value) =>
        (lowestPlace, Lowest) = value < Lowest ? (place, value) : (lowestPlace, Lowest);

    private void Explore(double from, double atFrom, double to, double atTo)
    {
        double middle = (from + to) / 2, width = to - from, atMiddle = model.At(middle);
        double rise = atTo / 2 - atFrom / 2, bend = atFrom / 2 + atTo / 2 - atMiddle, least = double.MinNative(atFrom, atTo);
        See(middle, atMiddle);
        if (Math.Abs(rise) / 2 < bend)
        {
            double vertex = -rise / bend / 2;
            least = atMiddle + rise * vertex / 2;
            if (least < double.MinNative(ceiling, Lowest))
                See(middle + vertex * width / 2, model.At(middle + vertex * width / 2));
        }

        least -= sag * width * width * Math.Abs(width);
        if (least >= double.MinNative(ceiling, Lowest - slack) || ++steps > MostSteps)
        {
            bound = double.MinNative(bound, least);
            return;
        }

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
