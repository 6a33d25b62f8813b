using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>Integrates random functions whose integrals are known in 256 bits. No bound may be false.</summary>
public partial class RandomCubatureTests(Xunit.Abstractions.ITestOutputHelper output)
{
    /// <summary>
    /// G′(u)·H′(v)·K′(w) times a Jacobian, where (u, v, w) is a warp of the unit cube onto itself. So the factors mix the
    /// variables, kinks follow curves, and the integral is still a product of differences.
    /// </summary>
    [Fact]
    [Trait("Category", "Lanes")]
    public void WarpedProducts() => Run(1, Draw.Cases(240), 0.4, random =>
    {
        int dimensions = random.Pick(2, 2, 3);
        Factor[] factors = [.. Enumerable.Range(0, dimensions).Select(_ => Factor.Of(random, isSingular: false))];
        return Product(random, factors);
    });

    [Fact]
    public void SingularEdges() => Run(2, Draw.Cases(80), 0.3, random =>
        Product(random, [Factor.Of(random, random.Next(4) > 0), Factor.Of(random, random.Next(2) == 0)]));

    /// <summary>The mixed derivative of Φ(a·uᵐ + b·vⁿ), where u and v run from a corner.</summary>
    [Fact]
    public void Corners() => Run(3, Draw.Cases(120), 0.4, random =>
    {
        (double a, double b, double p) = (random.Decades(-2, 2), random.Decades(-2, 2), random.Next(4, 40) / 16.0);
        (double m, double n) = (random.Pick(0.5, 0.75, 1, 1, 2, 3), random.Pick(0.5, 1, 1, 2, 2));
        int kind = random.Next(5);
        bool decays = kind >= 2;
        double[] corner = [.. Enumerable.Range(0, 2).Select(_ => random.Pick(0, 0, 1, -0.75, random.Between(-3, 3)))];
        double[] far =
            [.. corner.Select(c => c + random.Sign() * (decays && random.Next(3) > 0 ? Bodies.Infinity : random.Decades(-2, 1)))];
        (Big width, Big height) = (Size(0, a, m), Size(1, b, n));
        Big exact = (Phi(width + height) - Phi(width) - Phi(height) + Phi(0))
            * Math.Sign((far[0] - corner[0]) * (far[1] - corner[1]));
        return new Case([corner[0], far[0], corner[1], far[1]], exact, formula =>
        {
            Term u = far[0] > corner[0] ? formula.X - corner[0] : corner[0] - formula.X;
            Term v = far[1] > corner[1] ? formula.Y - corner[1] : corner[1] - formula.Y;
            Term s = a * Pow(u, m) + b * Pow(v, n);
            Term second = kind switch
            {
                0 => p * (p - 1) * Pow(s, p - 2),
                1 => 1 / s,
                2 => Exp(-s),
                3 => (p + 1) * (p + 2) * Pow(1 + s, -p - 3),
                _ => (s * s - s - 0.25) / (s * Sqrt(s)) * Exp(-s),
            };
            return a * (m * Pow(u, m - 1)) * (b * (n * Pow(v, n - 1))) * second;
        });

        Big Size(int axis, double scale, double power) =>
            double.IsInfinity(far[axis]) ? 1e200 : scale * ((Big)far[axis] - corner[axis]).Abs().Pow(power);

        Big Phi(Big s) => s > 1e100 ? 0 : kind switch
        {
            0 => s.Pow(p),
            1 => s.Sign == 0 ? 0 : s * s.Log(),
            2 => (-s).Exp(),
            3 => (1 + s).Pow(-p - 1),
            _ => s.Sqrt() * (-s).Exp(),
        };
    });

    /// <summary>A function of a definite quadratic form, over all of space or so much of it that the rest is nothing.</summary>
    [Fact]
    public void QuadraticForms() => Run(4, Draw.Cases(60), 0.25, random =>
    {
        int dimensions = random.Pick(2, 2, 2, 3);
        double[] centre = [.. Enumerable.Range(0, 3).Select(_ => random.Pick(0, random.Between(-30, 30)))];
        double[] scale = [.. centre.Select(_ => random.Decades(-1, 1))];
        double r = dimensions == 2 ? random.Sign() * (1 - random.Decades(-3, 0)) : random.Between(-0.45, 0.45);
        (double q, double t) =
            dimensions == 2 ? (0, 0) : (random.Between(-0.45, 0.45), random.Pick(0, random.Between(-0.45, 0.45)));
        (bool isNormal, bool isNested) = (dimensions == 3 || random.Next(2) == 0, random.Next(2) == 0);
        double limit = isNormal ? random.Pick(1e5, Bodies.Infinity) : Bodies.Infinity;
        Big determinant = 1 + 2 * (Big)r * q * t - (Big)r * r - (Big)q * q - (Big)t * t;
        Big exact = scale[..dimensions].Aggregate(Big.Pi.Pow(dimensions / 2.0), (p, next) => p * next) / determinant.Sqrt();
        return new Case([.. centre[..dimensions].SelectMany(_ => (double[])[-limit, limit])], exact, formula =>
        {
            Term u = (formula.X - centre[0]) / scale[0], v = (formula.Y - centre[1]) / scale[1];
            Term form = isNested ? u * (u + r * v) + v * (r * u + v) : Pow(u, 2) + 2 * r * u * v + v * v;
            if (dimensions == 3 && (formula.Z - centre[2]) / scale[2] is var w)
                form += w * w + 2 * q * u * w + 2 * t * w * v;

            return isNormal ? Exp(-form) : Pow(1 + form, -2);
        });
    });

    private static Case Product(Random random, Factor[] factors)
    {
        // Widths are powers of two and starts have few bits, so that the limits are exact.
        double[] widths = [.. factors.Select(_ => random.Sign() * Math.ScaleB(1, random.Pick(0, random.Next(-20, 20))))];
        double[] starts = [.. widths.Select(width => width * random.Pick(0, 1, -1, random.Next(-1000, 1000) / 8.0, 1L << 30))];
        double[] warps = [.. factors.Select(_ => random.Pick(0, random.Between(-0.9, 0.9)))];
        double waves = random.Between(0, 6), height = random.Pick(1, random.Decades(-30, 30));
        Big exact = factors.Select((factor, i) => factor.Rise() * widths[i]).Aggregate((Big)height, (p, q) => p * q);
        return new Case([.. starts.SelectMany((start, i) => (double[])[start, start + widths[i]])], exact, formula =>
        {
            Term product = height, previous = 0;
            for (int axis = 0; axis < factors.Length; axis++)
            {
                Term t = (RecordedField.Variable(formula, axis) - starts[axis]) / widths[axis];
                Term bend = warps[axis] * Cos(waves * previous);
                product *= axis == 0 || warps[axis] == 0
                    ? factors[axis].At(t).Slope
                    : factors[axis].At(t + bend * t * (1 - t)).Slope * (1 + bend * (1 - 2 * t));
                previous = t;
            }

            return product;
        });
    }

    private static bool OverflowsAtLastPlace(Case known)
    {
        using Formula formula = Formula.Rent(0, 1);
        Triple<double> place = CubatureProver.Of(formula).Place;
        return RecordedField.At(Bodies.Extract(formula, known.Body(formula)).Nodes.ToArray(), [.. place])?.Abs() > 1e308;
    }

    private void Run(int seed, int cases, double leastProven, Func<Random, Case> draw)
    {
        List<string> faults = [];
        Dictionary<ResultStatus, int> counts = [];
        for (int i = 0; i < cases; i++)
        {
            var random = new Random(seed * 100_000_000 + i);
            Case known = draw(random);
            double epsilon = random.Decades(-13, -2);
            Tolerance tolerance = random.Pick(new Tolerance(epsilon, epsilon), Tolerance.Relative(epsilon));
            int budget = random.Pick(60_000, 60_000, 60_000, random.Next(1, 3000));

            IntegralResult result = RecordedField.Prove(known.Body, known.Limits, tolerance, budget);

            counts[result.Status] = counts.GetValueOrDefault(result.Status) + 1;
            Big slack = 1e-24 * known.Exact.Abs() + 1e-62;
            bool isRight = result.Evaluations <= budget && result.Status != ResultStatus.Divergent
                && (result.Status != ResultStatus.NonFinite || OverflowsAtLastPlace(known))
                && (double.IsInfinity(result.ErrorBound) || (known.Exact - result.Value).Abs() <= result.ErrorBound + slack)
                && (!result.MeetsTolerance || result.ErrorBound <= tolerance.At((known.Exact.Abs() + slack).Double));
            if (!isRight)
                faults.Add($"Case {i} on {string.Join(", ", known.Limits)}: expected {known.Exact}, got {result}");
        }

        output.WriteLine(
            $"{faults.Count} false of {cases}: {string.Join(", ", counts.Select(pair => $"{pair.Value} {pair.Key}"))}");
        Assert.True(faults.Count == 0, $"{faults.Count} false bounds. {string.Join('\n', faults.Take(3))}");
        Assert.True(counts[ResultStatus.Proven] > leastProven * cases);
    }

    private sealed record Case(double[] Limits, Big Exact, Func<Formula, Term> Body);

    /// <summary>A random function on [0, 1] with its derivative, which may be singular at one end.</summary>
    private sealed record Factor(int Seed, int Depth, double Power, bool IsMirrored)
    {
        public static Factor Of(Random random, bool isSingular) => isSingular
            ? new(random.Next(), random.Next(2), random.Next(2, 24) / 16.0, random.Next(2) == 0)
            : new(random.Next(), random.Pick(0, 1, 1, 2), 0, false);

        public Dual At(Term t)
        {
            Dual x = Dual.Variable(t), smooth = Dual.Draw(new Random(Seed), Depth, x);
            return Power == 0 ? smooth : (IsMirrored ? x * -1 + 1 : x).Power(Power) * smooth;
        }

        public Big Rise()
        {
            Body body = Bodies.Record(t => At(t).F);
            return Truth.Of(body.Nodes, 1).Value - Truth.Of(body.Nodes, 0).Value;
        }
    }
}
