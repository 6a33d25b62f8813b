namespace Cones.Benchmarks.Recovery;

/// <summary>The baseline: Algorithm 5 on [0, 1] as the paper states it, over a delegate and arrays.</summary>
internal static class PlainRecovery
{
    public static double[] Approximate(Func<double, double> f, double epsilon, double tau)
    {
        int m = (int)Math.Ceiling((tau + 1) / 2);
        double[] y = new double[m + 1];
        for (int i = 0; i <= m; i++)
            y[i] = f((double)i / m);

        while (true)
        {
            double weak = 0, bend = 0, rise = y[m] - y[0];
            for (int i = 0; i < m; i++)
                weak = Math.Max(weak, Math.Abs(m * (y[i + 1] - y[i]) - rise));

            for (int i = 1; i < m; i++)
                bend = Math.Max(bend, Math.Abs(y[i - 1] - 2 * y[i] + y[i + 1]));

            double strong = bend * m * m, tauMin = strong / (weak + strong / (2.0 * m));
            tau = tau < tauMin ? 2 * tauMin : tau;
            if (weak <= 4 * epsilon * m * (2.0 * m - tau) / tau)
                return y;

            double wanted = m + 1 < (tau + 1) / 2 ? (tau + 1) / 2 : Math.Sqrt(tau * weak / (8 * epsilon));
            int factor = (int)Math.Max(2, Math.Ceiling(wanted / m));
            double[] finer = new double[m * factor + 1];
            for (int cell = 0; cell < m; cell++)
            {
                finer[cell * factor] = y[cell];
                for (int i = cell * factor + 1; i < (cell + 1) * factor; i++)
                    finer[i] = f((double)i / (m * factor));
            }

            finer[^1] = y[m];
            (y, m) = (finer, m * factor);
        }
    }
}
