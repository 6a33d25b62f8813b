namespace Cones.Benchmarks.Trapezoid;

/// <summary>The baseline: Algorithm 4 as the paper states it, over a delegate and arrays.</summary>
internal static class PlainTrapezoid
{
    public static (double Value, int Nodes) Integrate(
        Func<double, double> f, double lower, double upper, double tolerance, double tau)
    {
        double length = upper - lower, epsilon = tolerance / length;
        int m = (int)Math.Ceiling((tau + 1) / 2);
        double[] y = new double[m + 1];
        for (int i = 0; i <= m; i++)
            y[i] = f(lower + length * i / m);

        while (true)
        {
            double weak = 0, strong = 0, sum = (y[0] + y[m]) / 2, meanRise = (y[m] - y[0]) / m;
            for (int i = 0; i < m; i++)
                weak += Math.Abs(y[i + 1] - y[i] - meanRise);

            for (int i = 1; i < m; i++)
            {
                strong += m * Math.Abs(y[i - 1] - 2 * y[i] + y[i + 1]);
                sum += y[i];
            }

            double tauMin = strong / (weak + strong / (2.0 * m));
            tau = tau < tauMin ? 2 * tauMin : tau;
            if (weak <= 4 * epsilon * m * (2.0 * m - tau) / tau)
                return (sum * length / m, m + 1);

            double growth = m + 1 < (tau + 1) / 2 ? (tau + 1) / (2.0 * m) : Math.Sqrt(tau * weak / (8 * epsilon)) / m;
            int factor = (int)Math.Max(2, Math.Ceiling(growth));
            double[] finer = new double[m * factor + 1];
            for (int cell = 0; cell < m; cell++)
            {
                finer[cell * factor] = y[cell];
                for (int i = cell * factor + 1; i < (cell + 1) * factor; i++)
                    finer[i] = f(lower + length * i / (m * factor));
            }

            finer[^1] = y[m];
            (y, m) = (finer, m * factor);
        }
    }
}
