using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>A graph that is derived for a cell must be the same real function there, and undefined at the same points.</summary>
public class RewritingTests
{
    [Fact]
    public void DerivedGraphsEqualTheirOriginals()
    {
        int shifted = 0, rewritten = 0;
        for (int i = 0; i < Draw.Cases(600); i++)
        {
            var random = new Random(i);
            using Formula formula = Formula.Rent(0, 1);
            Body body = Bodies.Extract(formula, Expression(random, random.Next(2, 5), formula));
            Node[] original = body.Nodes.ToArray();
            var field = new FieldGraph(body);
            var copy = new GraphCopy(field);
            var cell = new RegionCell { Sides = new(Side(random), Side(random), Side(random)) };
            Triple<Interval> sides = cell.Sides;
            field.Reset();
            field.Use(0);

            for (int step = 0; step < 3; step++)
            {
                int axis = random.Next(3), path = cell.Path;
                double anchor = random.Pick(cell.Sides[axis].Lo, cell.Sides[axis].Hi);
                field.Enclose(cell.Sides, sharp: false);
                if (random.Next(3) == 0)
                    rewritten += new Rewriter(field, copy).TryRewrite(ref cell) ? 1 : 0;
                else if (Recentring.IsNear(cell.Sides[axis], anchor) && field.Frame.Origin[axis] == 0)
                    new Recentring(field, copy).Shift(ref cell, axis, anchor);

                shifted += cell.Path != path ? 1 : 0;
            }

            double[] point =
                [.. Enumerable.Range(0, 3).Select(axis => sides[axis].Lo + random.Next(1, 1 << 20) / 4194304.0)];
            Big? expected = RecordedField.At(original, point);
            Big? actual =
                RecordedField.At(body.Nodes.ToArray(), [.. point.Select((x, axis) => x - field.Frame.Origin[axis])]);
            Assert.True(
                (expected, actual) is ({ } a, { } b) ? (a - b).Abs() <= 1e-30 * (1 + a.Abs()) : (expected ?? actual) == null,
                $"Case {i}: {expected} became {actual} in {body.Describe()}");
        }

        Assert.True(shifted > 400 && rewritten > 12, $"{shifted} graphs, {rewritten} rewritten");
    }

    private static Interval Side(Random random) => random.Pick(-1, -0.25, 0, 0.5, 0.75, 1, 2) + new Interval(0, 0.25);

    /// <summary>Mostly sums and products of few things, so that terms often cancel.</summary>
    private static Term Expression(Random random, int depth, Formula formula)
    {
        if (depth == 0)
            return random.Next(4) == 0 ? random.Pick(1, 2, -1, 0.5, 0.3) : RecordedField.Variable(formula, random.Next(3));

        Term a = Expression(random, depth - 1, formula), b = Expression(random, random.Next(depth), formula);
        Term x = formula.X - 0.3, y = formula.Y, z = Log(2 + formula.Z);
        return random.Next(14) switch
        {
            0 or 1 => a + b,
            2 or 3 => a - b,
            4 => a * b,
            5 => Pow(a, 2),
            6 => a / random.Pick(2, 3, 3 + b * b),
            7 => random.Pick(Sqrt(a), Log(a), -a, Abs(a)),
            8 => Sqrt(a) * x * Sqrt(a) - a,
            9 => a + b - a,
            10 => a - b * a,
            11 => Choose(a + b < 1, Sqrt(1 - a - b), y),
            12 => x * x / 3 - random.Between(-1, 1) * x * y + Pow(y, 2) + a,
            _ => -(2 * x * x + y * (y - x * 0.7) + z * z + random.Between(-1, 1) * z * y - x * z / 5) * 3 + y * b,
        };
    }
}
