using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Cubature;

public partial class RandomCubatureTests
{
    /// <summary>
    /// The mixed derivative of Φ(g - c), where g is a sum or a product of functions of one variable each. That derivative
    /// jumps, kinks or is singular along the curve g = c. Its integral is a sum over the corners.
    /// </summary>
    [Fact]
    public void Borders() => Run(5, Draw.Cases(120), 0.5, random =>
    {
        int dimensions = random.Pick(2, 2, 2, 3);
        Stretch[] sides = [.. Enumerable.Range(0, dimensions).Select(_ => Stretch.Of(random))];
        Break[] breaks = [.. Enumerable.Range(0, random.Pick(1, 1, 2)).Select(_ => Break.Of(random))];
        bool isProduct = dimensions == 2 && random.Next(3) == 0 && breaks.All(one => !one.IsStairs);
        double floor = random.Pick(0, 0, 100);
        Big exact = sides.Aggregate((Big)floor, (product, side) => product * ((Big)side.To - side.From));
        Big[] inner = [.. Enumerable.Range(0, 1 << dimensions).Select(corner => sides
            .Select((side, axis) => side.At((corner >> axis & 1) == 0 ? side.From : side.To))
            .Aggregate((a, b) => isProduct ? a * b : a + b))];
        double[] levels = [.. breaks.Select(_ => random.Pick(
            random.Pick(inner).Double, (random.Pick(inner) + 2 * random.Pick(inner)).Double / 3, Math.Round(inner[1].Double)))];
        for (int corner = 0; corner < inner.Length; corner++)
        {
            int sign = (dimensions - int.PopCount(corner)) % 2 == 0 ? 1 : -1;
            for (int i = 0; i < breaks.Length; i++)
                exact += sign * breaks[i].Primitive(inner[corner] - levels[i], dimensions);
        }

        return new Case([.. sides.SelectMany(side => (double[])[side.From, side.To])], exact, formula =>
        {
            (Term Value, Term Slope)[] parts = [.. sides.Select((side, axis) => side.At(RecordedField.Variable(formula, axis)))];
            Term g = parts.Select(part => part.Value).Aggregate((a, b) => isProduct ? a * b : a + b);
            return floor + parts.Aggregate(
                breaks.Select((one, i) => one.At(g, levels[i]) * (isProduct ? (g - levels[i]) / (one.Power + 1) + g : 1))
                    .Aggregate((a, b) => a + b),
                (product, part) => product * part.Slope);
        });
    });

    /// <summary>A side, and a function on it that stays below 8 in magnitude.</summary>
    private sealed record Stretch(double From, double To, int Kind, double Scale)
    {
        public static Stretch Of(Random random)
        {
            int kind = Math.Max(random.Next(-3, 11), 0);
            double low = kind <= 4 ? random.Pick(0, -1, random.Between(-1, 1)) : random.Pick(0.5, random.Between(0.5, 1));
            double high = low + random.Pick(1, 0.5, random.Between(0, 1));
            double scale = random.Sign() * random.Pick(1, 0.5, random.Between(0.1, 1));
            return random.Next(4) == 0 ? new(high, low, kind, scale) : new(low, high, kind, scale);
        }

        public (Term Value, Term Slope) At(Term u) => Kind switch
        {
            0 => (Scale * u, Scale),
            1 => (u * Scale + (u - 1) / 2, Scale + (u - u + 0.5)),
            2 => (Scale * u * u, 2 * Scale * u),
            3 => (Exp(Scale * u), Scale * Exp(Scale * u)),
            4 => (Sin(3 * u), 3 * Cos(3 * u)),
            5 => (Scale * Log(u), Scale / u),
            6 => (Sqrt(u), 0.5 / Sqrt(u)),
            7 => (Scale / u, -Scale / (u * u)),
            8 => (-(u * u * u), -3 * u * u),
            9 => (Pow(u, -1.25), -1.25 * Pow(u, -2.25)),
            _ => (Hypot(Scale, u), u / Hypot(Scale, u)),
        };

        public Big At(double u) => Truth.Of(Bodies.Record(t => At(t).Value).Nodes, u).Value;
    }

    /// <summary>A power of |s| on each side of s = g - c = 0, or a staircase, in one of its spellings.</summary>
    private sealed record Break(int Kind, double Power, double Left)
    {
        private const int Jumps = 11, Kinks = Jumps + 5, Powers = Kinks + 3;

        public bool IsStairs => Kind >= Powers;

        public static Break Of(Random random) => random.Next(Powers + 3) switch
        {
            < Jumps and int kind => new(kind, 0, kind < 2 ? -1 : 0),
            < Kinks and int kind => new(kind, 1, kind < Jumps + 2 ? 1 : 0),
            < Powers and int kind =>
                new(kind, random.Pick(0.5, 0.25, 1.5, kind == Kinks ? 0.75 : -0.25), kind > Kinks + 1 ? 1 : 0),
            int kind => new(kind, 0, 0),
        };

        public Term At(Term g, double c)
        {
            Term s = g - c;
            return Kind switch
            {
                0 => Sign(s),
                1 => CopySign(-1, -(c - g)),
                2 => Choose(g > c, 1, 0),
                3 => Choose(c - g >= 0, 0, 1),
                4 => Choose(2 * g > c + g, 1, 0),
                5 => Choose(Exp(s) > 1, 1, 0),
                6 => Choose(Log(1 + s / 256) <= 0, 0, 1),
                7 => Choose(1 / (s + 256) < 1.0 / 256, 1, 0),
                8 => Choose(Pow(s - 256, 3) > -16777216, 1, 0),
                9 => Choose(Hypot(s - 256, 192) < 320, 1, 0),
                10 => Choose(Sqrt(Abs(s - 256)) < 16, 1, 0),
                11 => Abs(c - g),
                12 => Max(g, c) - Min(g, c),
                13 => Max(0, s),
                14 => -Min(c - g, 0),
                15 => Choose(g < c, 0, Abs(s)),
                16 => Pow(Max(s, 0), Power),
                17 => Choose(g > c, Pow(s, Power), 0),
                18 => Pow(Abs(s), Power),
                19 => Floor(s),
                20 => Ceiling(s) - 1,
                _ => Round(s - 0.5),
            };
        }

        /// <summary>A primitive of the given order.</summary>
        public Big Primitive(Big s, int order)
        {
            if (!IsStairs)
                return Ramp(s) + Left * (order % 2 == 0 ? 1 : -1) * Ramp(-s);

            return Enumerable.Range(0, (int)s.Abs().Double + 2)
                .Aggregate((Big)0, (sum, k) => sum + Ramp(s - k - 1) - (order % 2 == 0 ? 1 : -1) * Ramp(-s - k));

            Big Ramp(Big u) =>
                u.Sign <= 0 ? 0 : Enumerable.Range(1, order).Aggregate(u.Pow(Power + order), (ramp, k) => ramp / (Power + k));
        }
    }
}
