using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cones.CompilerServices;

public partial struct Lanes
{
    /// <summary>Up to here, the rounding of repeated products stays within what proofs allow for a power.</summary>
    private const int LargestMultipliedPower = 8;

    /// <summary>Raises every lane to one power: by products if it is a small integer, and otherwise lane by lane.</summary>
    /// <param name="x">The bases.</param>
    /// <param name="power">The exponent.</param>
    /// <returns>The powers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Pow(Vector<double> x, double power)
    {
        if (!(Math.Abs(power) <= LargestMultipliedPower) || power != Math.Floor(power))
            return PowLaneByLane(x, power);

        Vector<double> factor = power < 0 ? Vector<double>.One / x : x, product = Vector<double>.One;
        for (int left = (int)Math.Abs(power); left > 0; left--)
            product *= factor;

        return product;
    }

    private static Vector<double> PowLaneByLane(Vector<double> x, double power)
    {
        Lanes powers = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            powers[lane] = Math.Pow(x[lane], power);

        return powers.Values;
    }
}
