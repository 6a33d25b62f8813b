namespace Cones.Benchmarks.Paths;

/// <summary>The likelihood of a mean, shifted so that its peak is 1.</summary>
internal sealed partial class Likelihood
{
    private readonly double[] data;
    private readonly double shift;

    public Likelihood(int count)
    {
        data = [.. MathNet.Numerics.Distributions.Normal.Samples(new Random(count), 2, 1).Take(count)];
        double mean = data.Average();
        shift = data.Sum(datum => (datum - mean) * (datum - mean)) / 2;
    }

    /// <summary>It is a Gaussian of variance 1/n, but for the rounding of the shift.</summary>
    public double Exact => Math.Sqrt(2 * Math.PI / data.Length);

    [ProvenIntegral(Budget = 100_000_000)]
    public double At(double x)
    {
        double sum = 0;
        foreach (double datum in data)
            sum += (datum - x) * (datum - x);

        return Math.Exp(shift - sum / 2);
    }
}
