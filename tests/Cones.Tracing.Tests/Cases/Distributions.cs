using MathNet.Numerics.Distributions;

namespace Cones.Tracing.Tests.Cases;

/// <summary>The mass and the mean of every continuous distribution in Math.NET, at two sets of parameters.</summary>
internal static class Distributions
{
    public static IContinuousDistribution[] Laws =>
    [
        new Beta(2, 5), new Beta(0.5, 0.7),
        new BetaScaled(2, 3, 1, 4), new BetaScaled(1.5, 2.5, -3, 0.5),
        new Burr(1, 2, 3), new Burr(2.5, 4.5, 0.8),
        new Cauchy(0, 1), new Cauchy(100, 0.25),
        new Chi(3), new Chi(1.5),
        new ChiSquared(4), new ChiSquared(1),
        new ContinuousUniform(0, 1), new ContinuousUniform(-3, 7.5),
        new Erlang(3, 2), new Erlang(1, 0.1),
        new Exponential(1), new Exponential(250),
        new FisherSnedecor(5, 10), new FisherSnedecor(3, 7.5),
        new Gamma(2.5, 1.5), new Gamma(200, 4),
        new InverseGamma(3, 2), new InverseGamma(1.5, 0.5),
        new InverseGaussian(1, 3), new InverseGaussian(20, 0.5),
        new Laplace(0, 1), new Laplace(-7, 0.3),
        new Logistic(0, 1), new Logistic(12, 0.4),
        new LogNormal(0, 1), new LogNormal(3, 0.25),
        new Normal(0, 1), new Normal(500, 50),
        new Pareto(1, 3), new Pareto(2.5, 1.5),
        new Rayleigh(1), new Rayleigh(35),
        new SkewedGeneralizedError(0, 1, 0.3, 2), new SkewedGeneralizedError(2, 0.5, -0.4, 1.3),
        new SkewedGeneralizedT(0, 1, 0.3, 2, 5), new SkewedGeneralizedT(2, 0.5, -0.4, 1.5, 4),
        new Stable(2, 0, 1.5, 1), new Stable(0.5, 1, 1, 0),
        new StudentT(0, 1, 5), new StudentT(3, 2, 1.5),
        new Triangular(0, 1, 0.5), new Triangular(-2, 7, 6),
        new TruncatedPareto(1, 2, 10), new TruncatedPareto(0.5, 0.7, 1000),
        new Weibull(2.1, 8), new Weibull(0.7, 1),
    ];

    public static Case[] All => [.. Laws.SelectMany(CasesOf)];

    private static IEnumerable<Case> CasesOf(IContinuousDistribution law)
    {
        yield return new($"{law}: mass", law.Density, law.Minimum, law.Maximum, 1);
        if (MeanOf(law) is var mean && double.IsFinite(mean))
            yield return new($"{law}: mean", x => x * law.Density(x), law.Minimum, law.Maximum, mean);
    }

    private static double MeanOf(IContinuousDistribution law)
    {
        try
        {
            return law.Mean;
        }
        catch (NotSupportedException)
        {
            return double.NaN;
        }
    }
}
