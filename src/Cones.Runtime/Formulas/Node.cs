using Cones.Intervals;

namespace Cones.Formulas;

/// <summary>One operation of a recorded body. Operands are indices of earlier nodes; an unused one repeats A.</summary>
/// <param name="Op">The operation.</param>
/// <param name="A">The first operand.</param>
/// <param name="B">The second operand.</param>
/// <param name="C">The condition of a <see cref="Op.Choose"/>.</param>
/// <param name="Value">The value of a constant; for a <see cref="Op.ScaledPower"/>, an enclosure of A·B/B^Degree.</param>
/// <param name="Degree">The exponent of a <see cref="Op.ScaledPower"/>.</param>
internal readonly record struct Node(Op Op, int A, int B, int C, Interval Value, byte Degree = 0)
{
    /// <summary>The index of x, in every table and body.</summary>
    public const int X = 0;

    public double Constant => Value.Lo;

    public bool IsComparison => Op is Op.Less or Op.LessOrEqual or Op.Equal;
}
