using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Cones.Sampling;

/// <summary>Facts about the arithmetic of doubles on this machine.</summary>
internal static class Rounding
{
    /// <summary>2⁻⁵², the spacing of doubles just above 1. One operation errs by at most half of it, relatively.</summary>
    public const double Unit = 1.0 / (1L << 52);

    /// <summary>
    /// 2⁻¹²⁸, for samples near overflow. It leaves room for a sum of 10⁹ of them times the number of nodes or Tau.
    /// </summary>
    public const double OverflowScale = 1.0 / (1L << 32) / (1L << 32) / (1L << 32) / (1L << 32);

    /// <summary>Whether a fused multiply-add is one instruction. Otherwise it is exact all the same, but slow.</summary>
    public static bool HasFusedMultiplyAdd => Fma.IsSupported || AdvSimd.Arm64.IsSupported;
}
