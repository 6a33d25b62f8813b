using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using Cones.Splines;

namespace Cones.Proofs.Tests.Jobs;

/// <summary>The bounds that concern a polynomial alone, against 256-bit arithmetic.</summary>
public class PolynomialTests
{
    [Fact]
    public void RoundingOfEvaluationIsBounded() => Check((model, span, x) =>
        (Exact(model, x, isIntegrated: false) - model.Evaluate(x)).Abs() <= model.RoundingBound);

    [Fact]
    public void PrimitiveIsWithinItsBound() => Check((model, span, x) =>
    {
        var patch = new Patch(new Piece(span.Lo, span.Hi) { IsDoubtful = false }) { Model = model, Error = 0 };
        double error = Primitive.Of(patch, out Polynomial primitive);
        Big integral = Exact(model, x, isIntegrated: true) - Exact(model, span.Lo, isIntegrated: true);
        return (integral - primitive.Evaluate(x) + primitive.Evaluate(span.Lo)).Abs() <= error;
    });

    [Fact]
    public void ValleyHasNoPointBelowItsFloor() => Check((model, span, x) =>
    {
        var valley = new Valley(in model, span, double.PositiveInfinity, slack: 1e-3 * model.Swing);
        return Exact(model, x, isIntegrated: false) >= valley.Floor;
    });

    private static void Check(Func<Polynomial, Interval, double, bool> holds)
    {
        var random = new Random(16);
        for (int i = 0; i < Draw.Cases(1000); i++)
        {
            double left = random.Between(-3, 3) * random.Decades(0, 6), decay = random.Decades(-2, 0);
            var span = new Interval(left, left + random.Decades(-4, 4));
            Polynomial model = Polynomial.ZeroOn(span);
            model.Scale *= random.Sign();
            for (int k = 0; k < Polynomial.Terms; k++)
                model.C[k] = random.Between(-1, 1) * Math.Pow(decay, k);

            // The lowest of some points, since that tests the floor hardest and the other bounds no less.
            double x = Enumerable.Range(0, 64).Select(_ => random.Within(span)).MinBy(model.Evaluate);
            Assert.True(holds(model, span, x), $"Case {i} at {x:R}");
        }
    }

    private static Big Exact(in Polynomial model, double x, bool isIntegrated)
    {
        Big t = ((Big)x - model.Centre) * model.Scale, sum = 0;
        for (int k = Polynomial.Terms - 1; k >= 0; k--)
            sum = sum * t + (Big)model.C[k] / (isIntegrated ? k + 1 : 1);

        return isIntegrated ? sum * t / model.Scale : sum;
    }
}
