using Cones;

namespace Examples;

/// <summary>A European call, as the expected payoff over the whole line. Nobody has to say where the kink is.</summary>
internal static partial class OptionPrice
{
    public static bool Run()
    {
        // The Black–Scholes formula at these figures.
        const double Formula = 10.450583572185567;
        IntegralResult price = IntegrateDiscountedPayoff(
            double.NegativeInfinity, double.PositiveInfinity,
            spot: 100, strike: 100, rate: 0.05, volatility: 0.2, years: 1, 1e-10);

        Console.WriteLine($"Call price: {price}");
        return Math.Abs(price.GetValueOrThrow() - Formula) <= 1e-10;
    }

    [ProvenIntegral]
    private static double DiscountedPayoff(double z, double spot, double strike, double rate, double volatility, double years)
    {
        double final = spot * Math.Exp((rate - volatility * volatility / 2) * years + volatility * Math.Sqrt(years) * z);
        return Math.Exp(-rate * years) * Math.Max(final - strike, 0) * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
    }
}
