using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests.Jobs;

public class SeriesModelTests
{
    [Fact]
    public void ModelBesideARootHoldsItsBound()
    {
        int good = 0;
        for (int i = 0; i < Draw.Cases(100); i++)
        {
            var random = new Random(i);
            (double anchor, int side) = (random.Pick(0, 1, random.Between(-3, 3)), random.Sign());
            (double power, double near) = (random.Between(-2, 2), random.Decades(-12, -2));
            double from = anchor + side * near, to = anchor + side * near * random.Pick(1, 1.01, random.Between(1, 6));
            Body body = Bodies.Record(x => Term.Pow(side * (x - anchor), power) * Term.Exp(x - anchor));
            var meter = new Meter();
            meter.Reset(100, default);
            var patch = new Patch(new Piece(Math.Min(from, to), Math.Max(from, to)));

            new SeriesFitter(body, meter).ImproveFrom(ref patch, anchor);

            good += patch.Error < 1e-4 * patch.Range.Magnitude ? 1 : 0;
            foreach (double x in (double[])[from, to, patch.Span.Middle])
            {
                Big error = (Truth.Of(body.Nodes, x).Value - patch.Model.Evaluate(x)).Abs();
                Assert.True(error <= patch.Error + patch.Model.RoundingBound, $"Case {i}: {error} exceeds {patch.Error}");
            }
        }

        Assert.InRange(good, Draw.Cases(100) / 2, int.MaxValue);
    }
}
