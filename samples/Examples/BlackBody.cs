using Cones;

namespace Examples;

/// <summary>The power of a black body at the Sun's temperature, in W/m²: in the visible band, and in all.</summary>
internal static partial class BlackBody
{
    // Exact in the SI.
    private const double Planck = 6.62607015e-34, Light = 299_792_458, Boltzmann = 1.380649e-23;

    // CODATA 2018, to its ten published digits.
    private const double StefanBoltzmann = 5.670374419e-8;

    public static bool Run()
    {
        const double Sun = 5772;
        Tolerance tolerance = Tolerance.Relative(1e-10);
        IntegralResult visible = IntegrateExitance(380e-9, 750e-9, Sun, tolerance);
        IntegralResult total = IntegrateExitance(0, double.PositiveInfinity, Sun, tolerance);

        Console.WriteLine($"Visible power: {visible}\nTotal power: {total}");
        return Math.Abs(total.GetValueOrThrow() / (StefanBoltzmann * Math.Pow(Sun, 4)) - 1) <= 1e-9
            && Math.Abs(visible.GetValueOrThrow() / total.Value - (ShareBelow(750e-9, Sun) - ShareBelow(380e-9, Sun))) <= 1e-9;
    }

    [ProvenIntegral]
    private static double Exitance(double wavelength, double kelvin) =>
        2 * Math.PI * Planck * Light * Light / Math.Pow(wavelength, 5)
        / (Math.Exp(Planck * Light / (wavelength * Boltzmann * kelvin)) - 1);

    /// <summary>The share of the power at shorter wavelengths, from integrating the geometric series term by term.</summary>
    private static double ShareBelow(double wavelength, double kelvin)
    {
        double z = Planck * Light / (wavelength * Boltzmann * kelvin);
        return 15 / Math.Pow(Math.PI, 4) * Enumerable.Range(1, 20)
            .Sum(n => Math.Exp(-n * z) * (Math.Pow(n * z, 3) + 3 * Math.Pow(n * z, 2) + 6 * n * z + 6) / Math.Pow(n, 4));
    }
}
