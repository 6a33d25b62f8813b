using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Cones.CompilerServices;

/// <summary>Makes and combines the masks that stand for conditions in the SIMD form.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Masks
{
    /// <summary>The lanes that are in both masks.</summary>
    /// <remarks>
    /// With AVX-512, the JIT of .NET 10 folds <c>a &amp; b</c> to a if b is a comparison that it knows to be false
    /// (dotnet/runtime#123399). It knows more than a generator can, such as the value of a static readonly field.
    /// </remarks>
    /// <param name="a">The first mask.</param>
    /// <param name="b">The second mask.</param>
    /// <returns>Their conjunction.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> Both(Vector<long> a, Vector<long> b) =>
        Avx512F.IsSupported ? Vector.ConditionalSelect(a, b, Vector<long>.Zero) : a & b;

    /// <summary><see cref="double.IsFinite"/> in every lane.</summary>
    /// <param name="x">The numbers.</param>
    /// <returns>The lanes that are finite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> IsFinite(Vector<double> x) => Vector.LessThan(Vector.Abs(x), new(double.PositiveInfinity));

    /// <summary><see cref="double.IsInfinity"/> in every lane.</summary>
    /// <param name="x">The numbers.</param>
    /// <returns>The lanes that are infinite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> IsInfinity(Vector<double> x) => Vector.Equals(Vector.Abs(x), new(double.PositiveInfinity));
}
