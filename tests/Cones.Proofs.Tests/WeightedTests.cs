using System.Numerics;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests;

/// <summary>Bound 4: germs, the rules for their weights, and the two together.</summary>
public class WeightedTests
{
    [Fact]
    public void TablesAndWeightsAreWithinTheirBounds()
    {
        var random = new Random(1);
        for (int index = 0; index < GaussRule.All.Length; index++)
        {
            var rule = WeightedRule.At(index);
            int n = rule.Nodes.Length;
            (Big[] nodes, Big[] errors) = (new Big[n], [.. Enumerable.Repeat((Big)0, n)]);
            for (int i = 0; i < n; i++)
            {
                // One step of Newton's method doubles the digits of a node.
                Big x = rule.Gauss.Nodes[i];
                Big[] p = Legendre(x, n);
                x -= p[n] * (x * x - 1) / (n * (x * p[n] - p[n - 1]));
                (p, nodes[i]) = (Legendre(x, n), (x + 1) / 2);
                Big weight = (1 - x * x) / (n * n * p[n - 1] * p[n - 1]);
                for (int j = 0; j < n; j++)
                    errors[j] += ((2 * j + 1) * weight * p[j] - rule.Table[j * n + i]).Abs();

                Assert.True((nodes[i] - rule.Nodes[i]).Abs() <= Math.ScaleB(1, -53));
            }

            Assert.All(errors, (error, row) => Assert.True(error <= WeightedRule.RowError(row), $"{n} points, row {row}"));
            for (int k = 0; k < Draw.Cases(6); k++)
            {
                (double power, double lambda) = (random.Decades(-3, 1.5), random.Pick(0, random.Between(0, 9)));
                (int logs, int degree, double[] weights) = (k % 3, random.Next(n), new double[n]);
                double bound = rule.Fill(power, lambda, logs, weights);
                Big sum = nodes.Zip(weights, (t, w) => w * Enumerable.Repeat(t, degree).Aggregate((Big)1, (a, b) => a * b))
                    .Aggregate((a, b) => a + b);
                Assert.True((sum - Mass((Big)power + degree, lambda, logs)).Abs() <= bound, $"{n}, {power}, {logs}, {degree}");
            }
        }
    }

    [Fact]
    public void FactorHoldsOnTheEllipse()
    {
        var random = new Random(2);
        int known = 0;
        for (int i = 0; i < Draw.Cases(3000); i++)
        {
            double anchor = random.Pick(0, 0, 1, Bodies.Infinity), reach = random.Sign() * random.Decades(-1.5, 0.3);
            var map = new EndMap(anchor, anchor > 1 ? 1 / reach : reach);
            Body body = Bodies.Record(x => Vanishing(random, random.Next(1, 5), anchor > 1 ? 1 / x : x - anchor));
            Box box = Ellipse.Large.Around(Interval.Unit);
            Germ variable = default;
            map.Describe(box, ref variable);
            Germ germ = new GermPass(body).Run(variable, box, default);
            if (!germ.Factor.IsKnown)
                continue;

            known++;
            Complex turn = Complex.FromPolarCoordinates(2.5, random.Between(0, Math.PI)), t = 0.5 + (turn + 1 / turn) / 4;
            Complex g = Evaluate(body, anchor > 1 ? map.Reach.Lo / t : anchor + reach * t) / Complex.Pow(t, germ.Power.Lo);
            (Box f, double slack) = (germ.Factor, 1e-6 * germ.Factor.Outer + 1e-12);
            Assert.True(
                g.Real >= f.Lo - slack && g.Real <= f.Hi + slack && Math.Abs(g.Imaginary) <= f.Im + slack
                    && g.Magnitude >= f.Inner - slack && g.Magnitude <= f.Outer + slack,
                $"{body.Describe()} for {map} is t^{germ.Power} × {g} at {t}");
        }

        Assert.InRange(known, Draw.Cases(1500), int.MaxValue);
    }

    [Fact]
    [Trait("Category", "Lanes")]
    public void WeightTimesGeometricSeriesHasNoFalseBound()
    {
        var random = new Random(3);
        int whole = 0, cases = Draw.Cases(200);
        for (int i = 0; i < cases; i++)
        {
            // ∫ t^(p - 1) (-log t)^k/(1 - a t^q) dt over [0, 1] is a sum of masses. It is moved to x = m ± wt, or x = w/t.
            (double p, int logs) = (random.Pick(1, 2, random.Next(1, 64) / 16.0), random.Pick(0, 0, 1, 2));
            (double a, double w, double m) = (random.Between(-0.7, 0.7), Math.ScaleB(1, random.Next(-9, 9)), random.Pick(0, 3));
            (int kind, double epsilon) = (random.Next(3), random.Decades(-14, -3));
            double q = random.Pick(1, 1, 0.5);
            Term Weighted(Term t) => Pow(t, p - 1) * Pow(-Log(t), logs) / (1 - a * Pow(t, q));
            (Big exact, Big power) = (0, 1);
            for (int j = 0; j < 130; j++, power *= a)
                exact += power * Mass(p + j * q, 0, logs);

            (double lower, double upper) = kind == 0 ? (m, m + w) : kind == 1 ? (m - w, m) : (w, Bodies.Infinity);
            using Formula formula = Formula.Rent(lower, upper);
            Term x = formula.X, f = kind == 2 ? Weighted(w / x) * w / (x * x) : Weighted((kind == 0 ? x - m : m - x) / w) / w;
            IntegralResult result = Proof.Integrate(formula, f, Tolerance.Relative(epsilon), 10_000, default);

            Assert.True((exact - result.Value).Abs() <= result.ErrorBound + 1e-19, $"Case {i} is {exact}: {result}");
            Assert.True(result.Status == ResultStatus.Proven || epsilon < 1e-10, $"Case {i}: {result}");
            whole += Prover.Of(formula).Pieces.Length == 1 ? 1 : 0;

            // Only a coarse rule errs by much more than its rounding.
            var piece = new Piece(lower, upper);
            formula.Meter.Reset(1000, default);
            new WeightedBound(formula.Paths.Body, formula.Ranges, formula.Samples, formula.Meter)
                .Improve(ref piece, isLeft: kind == 0, new Goal(Tolerance.Relative(0.02), exact.Double, exact.Double, 1, 0));
            Assert.True((exact - piece.Value).Abs() <= piece.Error + 1e-19, $"Case {i} is {exact}, not {piece.Value}");
        }

        Assert.InRange(whole, cases / 4, cases);
    }

    private static Big Mass(Big p, Big lambda, int logs) =>
        (logs == 0 ? 1 : logs == 1 ? lambda + 1 / p : lambda * lambda + 2 * lambda / p + 2 / (p * p)) / p;

    private static Big[] Legendre(Big x, int degree)
    {
        var p = new Big[degree + 1];
        (p[0], p[1]) = (1, x);
        for (int j = 1; j < degree; j++)
            p[j + 1] = ((2 * j + 1) * x * p[j] - j * p[j - 1]) / (j + 1);

        return p;
    }

    /// <summary>A random function that mostly vanishes with u, by a cancellation. It has principal branches only.</summary>
    private static Term Vanishing(Random random, int depth, Term u)
    {
        if (depth == 0)
            return u * random.Pick(1, -0.5, random.Between(-2, 2));

        Term a = Vanishing(random, depth - 1, u), b = Vanishing(random, random.Next(depth), u);
        return random.Next(12) switch
        {
            0 => Exp(a) - Cos(b),
            1 => 1 - random.Pick(Cos(a), Cosh(a)),
            2 => Log(1 + a),
            3 => Sqrt(4 + a) - 2,
            4 => (2 + a) * (3 - b) - 6,
            5 => (3 + a) / (2 + b) - 1.5,
            6 => Pow(1 + a, random.Pick(-2, 3, 0.3)) - 1,
            7 => a * a / b,
            8 => random.Pick(a + b, a * b, a / b * u),
            _ => random.Pick(Sin(a), Tan(a), Atan(a), Asin(a), Sinh(a), Tanh(a), Asinh(a), Atanh(a)),
        };
    }

    private static Complex Evaluate(Body body, Complex x)
    {
        var values = new Complex[body.Count];
        for (int i = 0; i < values.Length; i++)
        {
            Node node = body.Nodes[i];
            (Complex a, Complex b, Complex j) = (values[node.A], values[node.B], Complex.ImaginaryOne);
            values[i] = node.Op switch
            {
                Op.X => x,
                Op.Constant => node.Constant,
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Divide => a / b,
                Op.Pow => Complex.Pow(a, b),
                Op.Sqrt => Complex.Sqrt(a),
                Op.Exp => Complex.Exp(a),
                Op.Log => Complex.Log(a),
                Op.Sin => Complex.Sin(a),
                Op.Cos => Complex.Cos(a),
                Op.Tan => Complex.Tan(a),
                Op.Asin => Complex.Asin(a),
                Op.Atan => Complex.Atan(a),
                Op.Sinh => Complex.Sinh(a),
                Op.Cosh => Complex.Cosh(a),
                Op.Tanh => Complex.Tanh(a),
                Op.Asinh => -j * Complex.Asin(j * a),
                Op.Atanh => -j * Complex.Atan(j * a),
                _ => a * b,
            };
        }

        return values[^1];
    }
}
