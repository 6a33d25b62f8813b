using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>The real ranges of an operation's operands and of its result, on one piece.</summary>
internal record struct Spans(Interval A, Interval B, Interval Result)
{
    public Interval A = A;
    public Interval B = B;
    public Interval Result = Result;
}

/// <summary>
/// Every rule of one function, side by side. A function of one operand gets that operand twice. A rule that is left out says
/// that nothing is known, which is always sound. Arithmetic and branches are inlined in the passes.
/// </summary>
internal abstract class Function
{
    private static readonly Function?[] Table = Build();

    public static Function Of(Op op) => Table[(int)op]!;

    /// <summary>The range. Unless <paramref name="sharp"/>, it holds the computed doubles too.</summary>
    public abstract Interval Range(Interval a, Interval b, bool sharp, ref Traits traits);

    /// <summary>
    /// The slope of the result, from those of the operands, where all are defined. It must be entire if the function may jump.
    /// </summary>
    public virtual Interval Slope(in Spans on, Interval a, Interval b) => Derivative(on.A, on.Result) * a;

    /// <summary>The analytic continuation from the real piece into known boxes.</summary>
    public virtual Box Continue(in Box a, in Box b, in Spans on) => Box.Unknown;

    /// <summary>The derivative of that continuation with respect to the first operand, where the second is constant.</summary>
    public virtual Box ContinueDerivative(in Box a, in Box result, in Spans on) => Box.Unknown;

    /// <summary>How far the exact function of the computed operands lies from the true value.</summary>
    public virtual Drift Propagate(Drift a, Drift b, in Spans on) => Drift.Unknown;

    /// <summary>The series. A known result shows the operands to be in the domain.</summary>
    public virtual Series Expand(in Series a, in Series b) => Series.Unknown;

    /// <summary>The derivative of a function of one operand.</summary>
    protected virtual Interval Derivative(Interval a, Interval result) => Interval.Entire;

    /// <summary>The range of a monotonic function.</summary>
    protected static Interval Monotonic(Op op, Interval a, bool sharp) => Sharpen(op, a, Elementary.Monotonic(op, a), sharp);

    protected static Interval Sharpen(Op op, Interval a, Interval range, bool sharp) =>
        sharp ? range.Intersect(Elementary.TrueBounds(op, a)) : range;

    /// <summary>Gives a value the sign of a function that does not change sign.</summary>
    protected static Series Odd(in Series sign, in Series value) => sign.Sign.Lo < 0 ? -value : value;

    private static Function?[] Build()
    {
        var table = new Function?[(int)Op.Choose];
        for (int i = 0; i < table.Length; i++)
            table[i] = Create((Op)i);

        return table;
    }

    private static Function? Create(Op op) => op switch
    {
        Op.Abs => new AbsoluteValue(),
        Op.Sqrt => new SquareRoot(),
        Op.Cbrt => new CubeRoot(),
        Op.Exp => new Exponential(op, 1),
        Op.Exp2 => new Exponential(op, Interval.Ln2),
        Op.Exp10 => new Exponential(op, Interval.Ln10),
        Op.Log => new Logarithm(op, 1),
        Op.Log2 => new Logarithm(op, Interval.Ln2),
        Op.Log10 => new Logarithm(op, Interval.Ln10),
        Op.Sin or Op.Cos or Op.SinPi or Op.CosPi => new Sinusoid(op),
        Op.Tan => new Tangent(),
        Op.Asin or Op.Acos => new InverseSine(op),
        Op.Atan => new InverseTangent(),
        Op.Atan2 => new Angle(),
        Op.Sinh => new HyperbolicSine(),
        Op.Cosh => new HyperbolicCosine(),
        Op.Tanh => new HyperbolicTangent(),
        Op.Asinh => new InverseHyperbolicSine(),
        Op.Acosh => new InverseHyperbolicCosine(),
        Op.Atanh => new InverseHyperbolicTangent(),
        Op.Sign or Op.Floor or Op.Ceiling or Op.Round or Op.Truncate => new Step(op),
        Op.Remainder => new Remainder(),
        Op.Pow => new Power(),
        Op.Hypot => new Hypotenuse(),
        Op.Min or Op.Max => new Extreme(op),
        Op.CopySign => new SignCopy(),
        _ => null,
    };
}
