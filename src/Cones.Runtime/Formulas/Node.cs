using System.Runtime.InteropServices;
using Cones.Intervals;
using Cones.Proofs;

namespace Cones.Formulas;

/// <summary>One operation of a recorded body. Operands are indices of earlier nodes; an unused one repeats A.</summary>
/// <param name="Op">The operation.</param>
/// <param name="A">The first operand.</param>
/// <param name="B">The second operand.</param>
/// <param name="C">The condition of a <see cref="Op.Choose"/>.</param>
/// <param name="Value">A constant, the range of a parameter, or for a <see cref="Op.ScaledPower"/> that of A·B/B^Degree.</param>
/// <param name="Degree">The exponent of a <see cref="Op.ScaledPower"/>; 1 for the parameter y, and 2 for z.</param>
[StructLayout(LayoutKind.Auto)]
internal record struct Node(Op Op, int A, int B, int C, Interval Value, byte Degree = 0)
{
    public Op Op = Op;
    public int A = A;
    public int B = B;
    public int C = C;
    public Interval Value = Value;
    public byte Degree = Degree;

    /// <summary>The index of x, in every table and body.</summary>
    public const int X = 0;

    /// <summary>The operations that change their formula somewhere, as a set of bits.</summary>
    public const ulong Switches = Steps | Comparisons | 1UL << (int)Op.Abs | 1UL << (int)Op.Min | 1UL << (int)Op.Max
        | 1UL << (int)Op.CopySign | 1UL << (int)Op.Atan2 | 1UL << (int)Op.Remainder;

    private const ulong Steps =
        1UL << (int)Op.Sign | 1UL << (int)Op.Floor | 1UL << (int)Op.Ceiling | 1UL << (int)Op.Round | 1UL << (int)Op.Truncate;

    private const ulong Comparisons = 1UL << (int)Op.Less | 1UL << (int)Op.LessOrEqual | 1UL << (int)Op.Equal;

    public readonly double Constant => Value.Lo;

    public readonly bool IsComparison => Op is Op.Less or Op.LessOrEqual or Op.Equal;

    /// <summary>Whether it makes a truth value. A branch between two of them is a number that happens to be 0 or 1.</summary>
    public readonly bool IsCondition => Op is (>= Op.Not and <= Op.IsFinite) or (>= Op.Less and <= Op.And);

    /// <summary>Whether it sets a value against itself, so that its true result is constant wherever it is defined.</summary>
    public readonly bool IsIdentity => A == B && Op is Op.Subtract or Op.Divide;

    public readonly bool IsStep => Op is >= Op.Sign and <= Op.Truncate;

    public readonly bool IsSwitch => (Switches >> (int)Op & 1) != 0;
}
