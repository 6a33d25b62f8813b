using Cones.Enclosures;

namespace Cones.Formulas;

/// <summary>What a node computes. A condition is a node whose value is 1 or 0.</summary>
internal enum Op : byte
{
    X,

    /// <summary>The second or third variable, as a number that is fixed but known only to lie in a range.</summary>
    Parameter,
    Constant,

    // One operand.
    Negate,
    Square,
    Abs,
    Sqrt,
    Cbrt,
    Exp,
    Exp2,
    Exp10,
    Log,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    SinPi,
    CosPi,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Sign,
    Floor,
    Ceiling,
    Round,
    Truncate,
    Not,
    IsNaN,
    IsFinite,

    // Two operands.
    Add,
    Subtract,
    Multiply,

    /// <summary>A product whose first factor is a constant times a power of its second, as in (0.5·z)·z or (z·z)·z.</summary>
    ScaledPower,
    Divide,
    Remainder,
    Pow,
    Atan2,
    Hypot,
    Min,
    Max,
    CopySign,
    Less,
    LessOrEqual,
    Equal,
    And,

    /// <summary>A where the condition C holds, else B.</summary>
    Choose,
}
