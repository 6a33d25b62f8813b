using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests;

public class SeriesTests
{
    [Theory]
    [MemberData(nameof(Draw.OperationNames), MemberType = typeof(Draw))]
    public void SeriesHoldsEachOperation(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random(300 + (int)op);
        for (int i = 0; i < Draw.Cases(50); i++)
        {
            Check(random,
                t => Bodies.Apply(op, Operand(random, t), random.Next(3) == 0 ? random.Next(-12, 13) / 2.0 : Operand(random, t)));
        }
    }

    [Fact]
    public void SeriesHoldsRandomBodies()
    {
        var random = new Random(6);
        for (int i = 0; i < Draw.Cases(600); i++)
            Check(random, t => Bodies.Wild(random, random.Next(1, 4), () => random.Pick(t, Operand(random, t))));
    }

    [Fact]
    public void SeriesHoldsDifferencesOfOneFunction()
    {
        var random = new Random(8);
        for (int i = 0; i < Draw.Cases(400); i++)
        {
            Op op = random.Pick(
                Op.Sqrt, Op.Cbrt, Op.Exp, Op.Log, Op.Log2, Op.Sin, Op.Cos, Op.Tan, Op.Atan, Op.Sinh, Op.Cosh, Op.Tanh, Op.Square,
                Op.Pow, Op.Divide, Op.Multiply);
            (double c, double k, bool isSecond) = (random.Between(-1, 3), random.Between(-2, 2), random.Next(2) == 0);
            Term Of(Term u) => op >= Op.Add && isSecond ? Bodies.Apply(op, k, u) : Bodies.Apply(op, u, k);
            Check(random, t => random.Next(3) == 0
                ? Of(c / t + random.Between(-2, 2)) - Of(c / t)
                : Of(c + random.Between(-2, 2) * t) - Of(c + random.Pick(-t, t * t)));
        }
    }

    [Fact]
    public void SeriesHoldsDifferencesOfMirroredFormulas()
    {
        var random = new Random(11);
        Op[] operations = [Op.Negate, Op.Abs, Op.Exp, Op.Sin, Op.Cos, Op.Atan, Op.Sinh, Op.Cosh, Op.Tanh, Op.Square, Op.Pow];
        for (int i = 0; i < Draw.Cases(600); i++)
        {
            (int seed, int depth, double c) = (random.Next(), random.Next(1, 4), random.Between(-2, 2));
            Term Of(Term u) => Bodies.Wild(new Random(seed), depth, () => u, operations);
            Check(random, t =>
            {
                (Term a, Term b) = (Of(random.Pick(c + t, t + c, t * t + c)), Of(random.Pick(c - t, t - c, -c - t)));
                return random.Pick(a - b, a + b, Term.Log(a / b), a + t - b, a - (t - b));
            });
        }
    }

    [Fact]
    public void SeriesHoldsOddFunctionsOfAFadingTerm()
    {
        var random = new Random(12);
        for (int i = 0; i < Draw.Cases(200); i++)
        {
            Op op = random.Pick(Op.Sin, Op.Tan, Op.Asin, Op.Atan, Op.Sinh, Op.Tanh, Op.Asinh, Op.Atanh);
            Check(random, t => Bodies.Apply(op, random.Between(-2, 2) * Term.Exp(-random.Between(1, 4) * Term.Pow(t, -0.25)), t));
        }
    }

    [Fact]
    public void SeriesHoldsSumsOfExponentials()
    {
        var random = new Random(9);
        for (int i = 0; i < Draw.Cases(200); i++)
        {
            Term Bell(Term t) => random.Pick(1, random.Between(-2, 2)) * Term.Pow(t, random.Pick(0, 0, 1))
                * Term.Exp(random.Between(-2, 1) * Term.Pow(t, random.Pick(-0.25, -0.25, -0.125)) * (1 + random.Next(-9, 9) * t));
            Check(random, t => Bell(t) + Bell(t) + Bell(t));
        }
    }

    [Fact]
    public void EnvelopeHoldsAlongTheTail()
    {
        var random = new Random(10);
        int decaying = 0;
        for (int i = 0; i < Draw.Cases(500); i++)
        {
            Body body = Bodies.Record(x =>
            {
                Term Line() => (x - random.Between(-3, 3)) / (random.Sign() * random.Decades(-0.3, 0.5));
                Term Bell(Term z) => random.Pick(-0.5 * z * z, z * Line());
                Term Exponent() => random.Pick(Line(), -Term.Abs(Line()), -Term.Pow(Line(), 2), Bell(Line()) + Line());
                Term Factor() => random.Pick(random.Between(-2, 2), Line(), x * x * x, Bodies.Wild(random, 1, Line));
                Term sum = Factor() * Term.Exp(Exponent()) + random.Pick(0, Term.Exp(Exponent()) / Factor());
                return random.Pick(sum, sum * Factor(), Term.Pow(sum, 3), Term.Sqrt(sum), Term.Max(sum, 0));
            });
            (int sign, double start, double s) = (random.Sign(), random.Between(-1, 9), random.Decades(-3, 1));
            var pass = new DecayPass(body);
            Envelope envelope = pass.Run(sign * new Interval(start, Bodies.Infinity));
            if (!envelope.IsKnown)
                continue;

            decaying += envelope.Rate < 0 ? 1 : 0;
            Big truth = Truth.Of(body.Nodes, sign * ((Big)start + s)).Value;
            Assert.True(
                truth.Abs() <= envelope.Size * ((Big)envelope.Rate * s).Exp() && pass.Range.Holds(truth),
                $"{body.Describe()} is {truth} at {sign} × ({start:R} + {s:R}), but has {envelope}");
        }

        Assert.InRange(decaying, Draw.Cases(50), int.MaxValue);
    }

    [Fact]
    public void MonomialStaysInItsRangeAndAboveItsTangent()
    {
        var random = new Random(7);
        for (int i = 0; i < 5000; i++)
        {
            double power = random.Pick(0, random.Between(-2, 2)), log = random.Pick(0, 1, random.Between(-6, 6));
            double scale = random.Between(1, 5), s = random.Decades(-2, 2);
            var order = new Order(power, log);
            double value = Math.Exp(-power * s) * Math.Pow(1 + s / scale, log);

            Assert.InRange(value, order.Range(scale).Lo * (1 - 1e-12), order.Range(scale).Hi * (1 + 1e-12));
            Assert.False(3 * value < (3 + order.Steepness(3, scale) * s) * (1 - 1e-12));
        }
    }

    [Theory]
    [InlineData(-0.9, 0, 0, 1, 10)]
    [InlineData(-0.5, 2, 0, 1, 10)]
    [InlineData(0, 0.5, 0, 1, 1.2106846146440272)]
    [InlineData(0, -1, 0, 1, 0.7226572337764452)]
    [InlineData(0, -3, 0, 1, 0.4453144675528903)]
    [InlineData(-1, -3, 0, 1, 1)]
    [InlineData(-0.5, 2.5, 0, 0.25, 15.305401192122297)]
    [InlineData(1, -0.5, 0.125, 0.75, 0.2354123195872608)]
    [InlineData(-1, 0, 0.25, 0.5, 0.6931471805599453)]
    [InlineData(-3, 0, 0.25, 1, 7.5)]
    public void MonomialIntegralIsEnclosedTightly(double power, double log, double from, double to, double exact)
    {
        // With L = 2. The values that are not round are from mpmath's quad.
        Interval integral = Monomials.Integral(new Order(power, log), 2, from, to);

        Assert.InRange(exact, integral.Lo - 1e-14, integral.Hi + 1e-14);
        Assert.InRange(integral.Width, 0, 1e-9);
    }

    [Theory]
    [InlineData(-1, 0, true)]
    [InlineData(-1, -1, true)]
    [InlineData(-1.01, -5, true)]
    [InlineData(-1, -1.01, false)]
    [InlineData(-0.99, 5, false)]
    public void MonomialDivergesExactlyWhereItHasNoIntegral(double power, double log, bool diverges)
    {
        Assert.Equal(diverges, new Order(power, log).Diverges);
        Assert.Equal(diverges, !Monomials.Integral(new Order(power, log), 2, 0, 1).IsBounded);
    }

    /// <summary>A constant, often one where a function is singular or exact, plus a part that vanishes or grows.</summary>
    private static Term Operand(Random random, Term t)
    {
        double power = random.Pick(1, 2, -1, -2, 0.5, random.Between(-2, 2));
        Term part = random.Next(8) switch
        {
            0 => Term.Log(t),
            1 => Term.Exp(random.Between(-2, 2) * Term.Pow(t, -0.5)),
            2 => Term.Pow(t, power) * Term.Log(t),
            3 => Term.Pow(t, 0.1) * Term.Pow(t, 0.2) + random.Between(-2, 2) * Term.Pow(t, 0.3),
            4 => t - t * t * random.Between(-3, 3),
            5 => Term.Pow(-Term.Log(t), power),
            _ => Term.Pow(t, power),
        };
        double constant = random.Pick(0, 0, 1, -1, 0.5, random.Between(-4, 4));
        return constant + random.Pick(1, -1, random.Sign() * random.Decades(-2, 2)) * part;
    }

    private static void Check(Random random, Func<Term, Term> f)
    {
        Body body = Bodies.Record(f);
        double width = random.Decades(-4, -0.1), scale = random.Pick(1, Math.Max(1, -Math.Log(width)));
        var pass = new SeriesPass(body);
        int terms = random.Pick(1, 3, Series.Capacity, Series.Capacity);
        Enclosure range = pass.Run(new Series(new Part(new Order(1), width), scale, terms), new Interval(0, width));
        Series series = random.Pick(pass.Result, pass.Result.Flatten());
        double t = random.Pick(0.999, random.Between(0.01, 1), random.Decades(-5, 0));
        Big?[] values = Truth.OfEach(body.Nodes, (Big)width * t);

        // Where exponentials are this far apart, the reference has too few digits.
        if (values.Any(value => value is { Sign: not 0 } v && (v.Abs() > 1e25 || v.Abs() < 1e-25)))
            return;

        if (values[^1] is not { } truth)
        {
            Assert.True(range.IsDoubtful, $"{body.Describe()} is undefined at {width:R} × {t:R}");
            return;
        }

        (Big least, Big greatest) = (0, 0);
        foreach (Part part in series.Parts)
        {
            (Big lo, Big hi) = At(part, t, scale);
            (least, greatest) = (least + lo, greatest + hi);
        }

        (Big from, Big to) = At(series.Growth, t, scale);
        (least, greatest) = (least * (least < 0 ? to : from).Exp(), greatest * (greatest < 0 ? from : to).Exp());
        Big slack = 1e-24 * (1 + truth.Abs());
        if (range.IsUndefined || !Truth.Holds(least, greatest, truth, slack)
            || !Truth.Holds(range.Range.Lo, range.Range.Hi, truth, slack))
        {
            Assert.Fail(
                $"{body.Describe()} is {truth} at {width:R} × {t:R}, scale {scale:R}, but in [{least}, {greatest}] and {range}");
        }
    }

    private static (Big Least, Big Greatest) At(Part part, Big t, double scale)
    {
        Big log = t.Log(), logOfEll = part.Order.Log.IsZero ? 0 : (1 - log / scale).Log();
        Big small = (part.Order.Power.Hi * log + part.Order.Log.Lo * logOfEll).Exp();
        Big large = part.Order.IsExact ? small : (part.Order.Power.Lo * log + part.Order.Log.Hi * logOfEll).Exp();
        (double lo, double hi) = part.Coefficient;
        return (lo * (lo < 0 ? large : small), hi * (hi < 0 ? small : large));
    }
}
