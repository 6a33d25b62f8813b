using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The weight t^(P - 1)·(Lambda + log(1/t))^Logs. P and Lambda each hold one real number.</summary>
internal readonly record struct Weight(Interval P, Interval Lambda, int Logs)
{
    public static Weight None => new(1, 0, 0);
}

/// <summary>Samples the body itself at the nodes of a weighted rule, divides the weight out, and bounds all rounding.</summary>
[SkipLocalsInit]
internal sealed class WeightedSum(Body body, SampleSource samples, Meter meter)
{
    private const int Most = GaussRule.MostPoints;

    private readonly RoundingPass rounding = new(body);
    private Scratch<Enclosure> truths, ranges;

    /// <param name="piece">The piece.</param>
    /// <param name="map">Its map.</param>
    /// <param name="weight">What the integrand in t is divided by.</param>
    /// <param name="rule">The rule.</param>
    /// <param name="germs">The germs of the nodes.</param>
    /// <param name="distance">
    /// How near a polynomial of the rule's degree comes to the quotient; with no weight, the truncation error itself.
    /// </param>
    public void Offer(
        ref Piece piece, in EndMap map, in Weight weight, WeightedRule rule, ReadOnlySpan<Germ> germs, double distance)
    {
        int n = rule.Nodes.Length;
        Span<double> buffer = stackalloc double[4 * Most];
        Span<double> points = buffer[..n], values = buffer.Slice(Most, n), weights = buffer.Slice(2 * Most, n);
        double nodeError = map.Place(rule.Nodes, points);
        Interval inner = new Interval(points[0]).Hull(points[^1]) + Interval.Symmetric(nodeError);
        if (!(piece.Left < inner.Lo && inner.Hi < piece.Right) || !meter.TrySpend(n + 2))
            return;

        Drift drift = Round(inner, nodeError, germs, rule.Nodes[0] * (1 - 1e-9));
        if (!(drift.Absolute < Drift.None) || !samples.Sample(points, values, meter.CancellationToken))
            return;

        bool isPlain = weight == Weight.None;
        double p = weight.P.Lo, lambda = weight.Lambda.Lo, exponent = p - 1 - map.Stretch;
        double weightError = isPlain ? 0 : rule.Fill(p, lambda, weight.Logs, weights);
        Span<double> inverses = Invert(rule, exponent, lambda, weight.Logs, buffer[(3 * Most)..]);
        double total = 0, magnitude = 0, gain = 0, norm = 0;
        for (int i = 0; i < n; i++)
        {
            double w = isPlain ? rule.Gauss.Weights[i] / 2 : weights[i], factor = w * inverses[i], term = factor * values[i];
            (total, magnitude) = (total + term, magnitude + Math.Abs(term));
            (gain, norm) = (gain + Math.Abs(factor), norm + Math.Abs(w));
        }

        // The errors of the samples, then those of dividing by the weight and of the sum.
        double relative = drift.Logarithmic < 1e-3 ? 1.001 * drift.Logarithmic * magnitude : Drift.None;
        double error = Math.Min(drift.Absolute * gain, relative) + n * Directed.Tiny
            + ((Math.Abs(exponent) + 2 + weight.Logs) * rule.Blur + n * Rounding.Unit) * magnitude;
        if (isPlain)
        {
            error += distance;
        }
        else
        {
            // P and Lambda were taken at their lower ends. That changes the weight, both in its integral and at the nodes.
            double mass = WeightedRule.Mass(p, weight.Lambda, weight.Logs).Hi, sway = mass + norm + weightError;
            double shift = weight.P.Width * (9 + 3 / p) + (lambda > 0 ? 3 * weight.Lambda.Width / lambda : 0);
            error += shift < 1e-3 ? sway * distance + (weightError + shift * sway) * germs[^1].Factor.Outer : Drift.None;
        }

        if (double.IsFinite(total) && error < Drift.None)
            piece.Offer((total + Interval.Symmetric(error * (1 + 1e-6))) * map.Scale, Bound.End);
    }

    public void Trim()
    {
        rounding.Trim();
        truths.Trim();
        ranges.Trim();
    }

    /// <summary>1/(t^exponent·(Λ + log(1/t))^logs) at each node.</summary>
    private static Span<double> Invert(WeightedRule rule, double exponent, double lambda, int logs, Span<double> room)
    {
        ReadOnlySpan<double> s = rule.Logarithms;
        Span<double> inverses = room[..s.Length];
        if (exponent == 0 && logs == 0)
        {
            inverses.Fill(1);
            return inverses;
        }

        // Spare lanes are dropped.
        s.CopyTo(room);
        room[s.Length..].Clear();
        for (int i = 0; i < s.Length; i += Vector<double>.Count)
        {
            Vector<double> log = new(room[i..]), power = Lanes.Exp(log * exponent), ell = log + new Vector<double>(lambda);
            (logs == 0 ? power : power / (logs == 1 ? ell : ell * ell)).CopyTo(room[i..]);
        }

        return inverses;
    }

    /// <summary>The rounding of any sample. The germs keep the ranges clear of the singular point.</summary>
    private Drift Round(Interval inner, double nodeError, ReadOnlySpan<Germ> germs, double least)
    {
        Span<Enclosure> truth = truths.Take(germs.Length), known = ranges.Take(germs.Length);
        for (int i = 0; i < germs.Length; i++)
        {
            ref readonly Germ germ = ref germs[i];
            bool isWhole = germ.Factor.IsKnown && germ.Logs == 0 && !germ.IsFlat && Powers.IsInteger(germ.Power);
            truth[i] = new Enclosure(!isWhole ? Interval.Entire
                : germ.Power.IsZero ? germ.Factor.Re
                : germ.Factor.Re * Powers.TrueInteger(new Interval(least, 1), germ.Power.Lo));
        }

        rounding.RunNarrowed(inner, nodeError, truth, known);
        return known[^1].Inherited == Traits.None && known[^1].Range.IsBounded ? rounding.Result : Drift.Unknown;
    }
}
