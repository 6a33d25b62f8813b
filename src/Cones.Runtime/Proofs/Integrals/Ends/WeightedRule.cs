using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// The rule on a Gauss rule's nodes that integrates t^(p - 1)·(Λ + log(1/t))^k times any polynomial of lower degree over [0, 1].
/// </summary>
[SkipLocalsInit]
internal sealed class WeightedRule
{
    public const int MostLogs = 2;

    private const double Unit = Rounding.Unit;

    private static readonly WeightedRule?[] Rules = new WeightedRule?[GaussRule.All.Length];

    private double[]? table;

    private WeightedRule(GaussRule gauss)
    {
        (Gauss, Nodes, Logarithms) = (gauss, new double[gauss.Points], new double[gauss.Points]);
        for (int i = 0; i < gauss.Points; i++)
        {
            Nodes[i] = (1 + gauss.Nodes[i]) / 2;
            Logarithms[i] = -Math.Log(Nodes[i]);
        }

        Blur = Unit / Nodes[0] + 10 * Platform.Accuracy;
    }

    public GaussRule Gauss { get; }

    /// <summary>The nodes t on [0, 1], rising, each within 2⁻⁵³ of the true one.</summary>
    public double[] Nodes { get; }

    /// <summary>log(1/t) at each node.</summary>
    public double[] Logarithms { get; }

    /// <summary>Bounds both the absolute and the relative error of those, and what rounding a multiple of one adds.</summary>
    public double Blur { get; }

    /// <summary>Row j holds (2j + 1)·wᵢ·Pⱼ(ξᵢ)/2: the rule for a function's coefficient of the Legendre polynomial Pⱼ.</summary>
    public double[] Table => table ??= Tabulate(Gauss);

    /// <summary>The rule on the nodes of <see cref="GaussRule.All"/> at an index. Threads that race make equal ones.</summary>
    public static WeightedRule At(int index) => Rules[index] ??= new WeightedRule(GaussRule.All[index]);

    /// <summary>A bound on the sum of the errors in a row of the table. A test checks every row of every rule.</summary>
    public static double RowError(int row) => 2 * Unit * (row + 1) * (row + 1);

    /// <summary>The integral of the weight.</summary>
    public static Interval Mass(Interval p, Interval lambda, int logs) =>
        (logs == 0 ? 1 : logs == 1 ? lambda + 1 / p : (lambda + 1 / p).Square() + 1 / p.Square()) / p;

    /// <returns>A bound on the sum of the errors of the weights.</returns>
    public double Fill(double p, double lambda, int logs, Span<double> weights)
    {
        // The moment of Pⱼ(2t - 1) is that of Pⱼ₋₁ times r = (p - j)/(p + j). Each logarithm is a derivative -d/dp.
        int n = Nodes.Length;
        Span<double> moments = stackalloc double[GaussRule.MostPoints];
        double m0 = 1 / p, m1 = m0 * m0, m2 = 2 * m1 * m0, e0 = Unit * m0, e1 = 2 * Unit * m1, e2 = 3 * Unit * m2, error = 0;
        (double c0, double c1, double c2) =
            logs == 0 ? (1, 0, 0) : logs == 1 ? (lambda, 1, 0) : (lambda * lambda, 2 * lambda, 1.0);
        for (int j = 0; j < n; j++)
        {
            // The magnitudes in row j sum to at most √(2j + 1), which is at most j + 1.
            double size = c0 * Math.Abs(m0) + c1 * Math.Abs(m1) + c2 * Math.Abs(m2);
            moments[j] = c0 * m0 + c1 * m1 + c2 * m2;
            error += (j + 1) * (c0 * e0 + c1 * e1 + c2 * e2 + (n / 2 + 4) * Unit * size) + RowError(j) * size;

            double inverse = 1 / (p + (j + 1)), r = (p - (j + 1)) * inverse;
            if (logs > 0)
            {
                double q = -2 * (j + 1) * inverse * inverse, h = 2 * q * inverse;
                e2 = Math.Abs(r) * (e2 + 8 * Unit * Math.Abs(m2)) - 2 * q * (e1 + 8 * Unit * Math.Abs(m1))
                    - h * (e0 + 8 * Unit * Math.Abs(m0));
                e1 = Math.Abs(r) * (e1 + 8 * Unit * Math.Abs(m1)) - q * (e0 + 8 * Unit * Math.Abs(m0));
                (m2, m1) = (r * m2 + 2 * q * m1 + h * m0, r * m1 + q * m0);
            }

            (e0, m0) = (Math.Abs(r) * (e0 + 3 * Unit * Math.Abs(m0)), r * m0);
        }

        Combine(moments[..n], weights);
        return error * (1 + 1e-9);
    }

    private static double[] Tabulate(GaussRule gauss)
    {
        int n = gauss.Points;
        double[] rows = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            double before = 0, legendre = 1;
            for (int j = 0; j < n; j++)
            {
                rows[j * n + i] = (j + 0.5) * gauss.Weights[i] * legendre;
                (before, legendre) = (legendre, ((2 * j + 1) * gauss.Nodes[i] * legendre - j * before) / (j + 1));
            }
        }

        return rows;
    }

    private void Combine(ReadOnlySpan<double> moments, Span<double> weights)
    {
        ReadOnlySpan<double> rows = Table;
        int n = moments.Length, i = 0;
        for (; i + Vector<double>.Count <= n; i += Vector<double>.Count)
        {
            Vector<double> even = default, odd = default;
            for (int j = 0; j < n; j += 2)
            {
                even += new Vector<double>(rows[(j * n + i)..]) * moments[j];
                odd += new Vector<double>(rows[(j * n + n + i)..]) * moments[j + 1];
            }

            (even + odd).CopyTo(weights[i..]);
        }

        for (; i < n; i++)
        {
            weights[i] = 0;
            for (int j = 0; j < n; j++)
                weights[i] += rows[j * n + i] * moments[j];
        }
    }
}
