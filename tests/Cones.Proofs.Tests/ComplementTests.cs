using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests;

/// <summary>The rewriting of 1 - p, against 256-bit values of the graph before it.</summary>
public class ComplementTests
{
    [Fact]
    public void RewrittenPathHasTheSameValuesAndDomain()
    {
        var random = new Random(5);
        var meter = new Meter();
        (int cases, int rewritten) = (Draw.Cases(1500), 0);
        for (int i = 0; i < cases; i++)
        {
            Body body = Bodies.Record(x => Shifted(random, Limit(random, x), random.Next(4)));
            double x = random.Sign() * random.Pick(random.Between(0, 3), random.Between(8, 20));
            Big? before = Truth.Of(body.Nodes, x);
            string description = body.Describe();
            Piece piece = random.Pick(new Piece(x - 0.1, x + 0.1), new Piece(-40, 40));
            meter.Reset(10, default);
            if (!new Complements(body, new RangePass(body), meter).TryRewrite(ref piece))
                continue;

            Big? after = Truth.Of(body.Nodes, x);

            rewritten++;
            bool isSame = before is { } a ? after is { } b && (a - b).Abs() <= 1e-40 * (1 + a.Abs()) : after == null;
            Assert.True(isSame && piece.Path == body.Path, $"{before} became {after} at {x:R}: {description}");
        }

        Assert.True(rewritten > cases / 10, $"{rewritten} of {cases} were rewritten.");
    }

    /// <summary>A function that may tend to a constant on one side.</summary>
    private static Term Limit(Random random, Term x)
    {
        (Term e, double c) = (Exp(random.Pick(x, -x)), random.Pick(1, 1, 2, -1, 3));
        return random.Pick(
            c / (1 + e), c / (e + c), c / (1 - e), e / (c + e), e / (e - c), e / (e + x),
            Tanh(x), c / Tanh(x), Log(c / Tanh(x)), Tanh(x) * Tanh(x), Pow(Tanh(x), c),
            Exp(-e / 65536), Pow(1 - e, random.Pick(3, 0.3, -2)), Log(c + e), Log(1 - c * e), Log(c / (1 + e)), Sqrt(x));
    }

    private static Term Shifted(Random random, Term u, int steps)
    {
        double c = random.Pick(1, 1, 1, -1, 2, 0.5, 0.3);
        return steps == 0
            ? random.Pick(1 - u, u - 1, c - u, u + c, c + u)
            : Shifted(random, random.Pick(u, c - u, u - c, c + u, c * u, u * c, u / c, -u), steps - 1);
    }
}
