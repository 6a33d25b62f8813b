using System.Numerics;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests.Waves;

/// <summary>The bounds along the ray, against the moduli that they bound, for the wave u^α·exp(i·c·uᵖ).</summary>
public class WindowTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Fact]
    public void RayAndWindowBoundTheirIntegrals()
    {
        var random = new Random(1);
        double closestRay = 0, closestWindow = 0;
        for (int i = 0; i < Draw.Cases(150); i++)
        {
            double p = random.Pick(1, 2, random.Decades(-1, 1.3)), alpha = random.Between(-4, 2), start = random.Decades(-1, 2);
            double phase = random.Decades(-2, 4), c = phase / Math.Pow(start, p);
            var ray = new Ray(start, Sector.Power(1, alpha), Sector.Power(p * phase / start, p - 1));
            Window window = Window.For(ray, ray.Size * random.Decades(-14, -1));
            Complex direction = Complex.FromPolarCoordinates(1, ray.Angle);

            double whole = Sum(Modulus);
            double remainder = Sum(rho => Modulus(rho) * LessOne(Complex.Pow(rho * direction / window.Length, Window.Degree)));
            double cut = Sum(rho => Math.Pow((window.End + rho) / start, alpha)
                * Math.Exp(-Math.Pow((window.End + rho - start) / window.Length, Window.Degree)));

            Assert.True(window.Length > 0 && whole <= ray.Size && remainder + cut <= window.Error,
                $"p {p}, α {alpha}, c {c}, from {start}: {whole} against {ray.Size}, {remainder} + {cut} against {window}");
            closestRay = Math.Max(closestRay, whole / ray.Size);
            closestWindow = Math.Max(closestWindow, (remainder + cut) / window.Error);

            double Modulus(double rho)
            {
                Complex z = start + rho * direction;
                return Math.Pow(z.Magnitude / start, alpha) * Math.Exp(-c * Math.Pow(z.Magnitude, p) * Math.Sin(p * z.Phase));
            }
        }

        // Each bound is met within a small factor, so that this test would see it broken.
        output.WriteLine($"The integrals reach {closestRay:P0} and {closestWindow:P0} of their bounds.");
        Assert.True(closestRay > 0.3 && closestWindow > 0.3);
    }

    /// <summary>|1 − e^−v|, without cancellation.</summary>
    private static double LessOne(Complex v) =>
        v.Magnitude < 1e-6 ? v.Magnitude : v.Real > 50 || !Complex.IsFinite(v) ? 1 : (1 - Complex.Exp(-v)).Magnitude;

    /// <summary>The integral over ρ ≥ 0, by the trapezoid rule in log ρ.</summary>
    private static double Sum(Func<double, double> f) =>
        Enumerable.Range(-800, 3200).Select(k => Math.Exp(k / 20.0))
            .Sum(rho => f(rho) is > 0 and var value ? value * rho : 0) / 20;
}
