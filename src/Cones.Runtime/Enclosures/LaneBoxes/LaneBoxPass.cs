using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// The range, the boxes of several ellipses and the rounding bound, in one pass over an easy piece. Each of those passes waits on
/// one long chain of operations, so all together take little longer than one. It knows the common operations, moderate
/// magnitudes and decided branches. Whatever it cannot do is left to the general passes.
/// </summary>
[SkipLocalsInit]
internal sealed class LaneBoxPass(Body body)
{
    /// <summary>An angle that passes through so many periods on one piece is better not sampled in full.</summary>
    public const double CrowdedRadians = 4000;

    private const double HalfUnit = Rounding.Unit / 2;

    // With these, the rounding of the drifts themselves stays far below the inflation.
    private const int MostNodes = 1 << 16;
    private const double Inflation = 1 + 1e-9;

    private const ulong Operations = 1UL << (int)Op.Parameter | 1UL << (int)Op.Constant | 1UL << (int)Op.Negate
        | 1UL << (int)Op.Square | 1UL << (int)Op.Abs | 1UL << (int)Op.Sqrt | 1UL << (int)Op.Exp | 1UL << (int)Op.Log
        | 1UL << (int)Op.Sin | 1UL << (int)Op.Cos | 1UL << (int)Op.Cosh | 1UL << (int)Op.Sign | 1UL << (int)Op.Floor
        | 1UL << (int)Op.Ceiling | 1UL << (int)Op.Round | 1UL << (int)Op.Truncate | 1UL << (int)Op.Not | 1UL << (int)Op.Add
        | 1UL << (int)Op.Subtract | 1UL << (int)Op.Multiply | 1UL << (int)Op.ScaledPower | 1UL << (int)Op.Divide
        | 1UL << (int)Op.Pow | 1UL << (int)Op.Min | 1UL << (int)Op.Max | 1UL << (int)Op.Less | 1UL << (int)Op.LessOrEqual
        | 1UL << (int)Op.Equal | 1UL << (int)Op.And | 1UL << (int)Op.Choose;

    private Scratch<LaneBox> boxes;
    private LaneBox spare;

    /// <summary>Whether the machine has the lanes, and the path in use only operations that this pass knows.</summary>
    public bool Applies => Vector.IsHardwareAccelerated && Vector<double>.Count >= 4 && body.HasOnly(Operations)
        && body.Count <= MostNodes;

    /// <inheritdoc cref="RoundingPass.ErrorOfY"/>
    public double ErrorOfY { get; set; }

    /// <inheritdoc cref="RoundingPass.ErrorOfZ"/>
    public double ErrorOfZ { get; set; }

    /// <param name="piece">The values of x.</param>
    /// <param name="beyond">How far each lane's box reaches past the ends; 0 in lane 0.</param>
    /// <param name="height">How far each reaches from the real axis; 0 in lane 0.</param>
    /// <param name="nodeError">How far a computed node may lie from the true one.</param>
    /// <returns>
    /// The result. If lane 0 is sound, the body is defined on the piece and its samples take the same branches.
    /// </returns>
    public ref readonly LaneBox Run(Interval piece, Vector<double> beyond, Vector<double> height, double nodeError)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ref LaneBox x = ref boxes.Take(nodes.Length)[Node.X];
        x.SetReal(piece.Lo, piece.Hi);

        // Moving an end by at least its own last place makes up for the rounding of the sum.
        beyond += Vector.MinNative(Vector<double>.Indices, Vector<double>.One) * (x.Magnitude * Rounding.Unit);
        (x.Lo, x.Hi, x.Im, x.Drift) = (x.Lo - beyond, x.Hi + beyond, height, nodeError);
        (x.Inner, x.IsSound) = (x.Near, Vector.LessThan(x.Outer, new Vector<double>(LaneBox.Largest)));
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref LaneBox w = ref Unsafe.Add(ref x, i), a = ref Unsafe.Add(ref x, node.A), b = ref Unsafe.Add(ref x, node.B);
            switch (node.Op)
            {
                case Op.Constant:
                    w.SetReal(node.Constant, node.Constant);
                    break;
                case Op.Add or Op.Subtract:
                    w.SetSum(a, b, subtracts: node.Op == Op.Subtract);
                    w.Drift = a.Drift + b.Drift + HalfUnit * w.Magnitude;
                    break;
                case Op.Multiply or Op.Square:
                    if (node.Op == Op.Square)
                        w.SetSquare(a);
                    else if (nodes[node.A].Op == Op.Constant)
                        w.SetScaled(b, nodes[node.A].Constant);
                    else
                        w.SetProduct(a, b);

                    w.Drift = a.Drift * b.Magnitude + b.Drift * a.Magnitude + HalfUnit * w.Magnitude;
                    break;
                case Op.Negate:
                    w.SetNegative(a);
                    break;
                case Op.Divide:
                    Divide(ref w, a, b, nodes[node.A], nodes[node.B]);
                    break;
                case Op.ScaledPower:
                    ScaledPower(ref w, a, b, node);
                    break;
                case Op.Pow:
                    Power(ref w, a, nodes[node.B]);
                    break;
                case Op.Sqrt or Op.Exp or Op.Log or Op.Sin or Op.Cos or Op.Cosh:
                    Function(ref w, a, node.Op);
                    break;
                case Op.Parameter:
                    w.SetReal(node.Value.Lo, node.Value.Hi);
                    w.Drift = node.Degree == 1 ? ErrorOfY : ErrorOfZ;
                    break;
                default:
                    LaneBoxSwitches.Apply(ref w, a, b, Unsafe.Add(ref x, node.C), node, nodes, piece);
                    break;
            }
        }

        ref LaneBox result = ref Unsafe.Add(ref x, nodes.Length - 1);
        result.Drift = result.Drift * Inflation + LaneBox.Smallest;
        return ref result;
    }

    /// <summary>
    /// Whether the last run met a magnitude near its limits, a crowded wave, or a term so narrow that a constant could stand for
    /// it.
    /// </summary>
    public bool LeavesRoomForGeneralPasses()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<LaneBox> known = boxes.Span;
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            if (known[i].Magnitude is > 1e100 or (> 0 and < 1e-100))
                return true;

            if (node.Op is Op.Sin or Op.Cos && known[node.A].Real.Width >= CrowdedRadians)
                return true;

            if (node.Op is Op.Add or Op.Subtract && (IsNarrow(known[node.A], known[i]) || IsNarrow(known[node.B], known[i])))
                return true;
        }

        return false;
    }

    public void Trim() => boxes.Trim();

    private static bool IsNarrow(in LaneBox term, in LaneBox sum) => term.Drift > 0 && term.Real.Width < 1e-7 * sum.Magnitude;

    private static void Function(ref LaneBox w, in LaneBox a, Op op)
    {
        if (op == Op.Exp)
            w.SetExp(a);
        else if (op == Op.Log)
            w.SetLog(a);
        else if (op == Op.Sqrt)
            w.SetSqrt(a);
        else if (op == Op.Cosh)
            w.SetCosh(a);
        else
            w.SetWave(a, isCosine: op == Op.Cos);

        w.Drift = (op == Op.Sqrt ? HalfUnit : Platform.Accuracy) * w.Magnitude + op switch
        {
            Op.Exp or Op.Cosh => a.Drift * w.Magnitude,
            Op.Log => a.Drift / a.Real.Lo,
            Op.Sqrt => a.Drift / (2 * w.Real.Lo),
            _ => a.Drift + Platform.Reduction(a.Magnitude),
        };
    }

    private void Divide(ref LaneBox w, in LaneBox a, in LaneBox b, in Node dividend, in Node divisor)
    {
        if (divisor.Op == Op.Constant)
        {
            w.SetScaled(a, 1 / divisor.Constant);
            w.IsSound &= b.IsSound;
        }
        else
        {
            spare.SetReciprocal(b);
            if (dividend.Op == Op.Constant)
                w.SetScaled(spare, dividend.Constant);
            else
                w.SetProduct(a, spare);
        }

        w.Drift = (a.Drift + w.Magnitude * b.Drift) / b.Inner.ToScalar() + HalfUnit * w.Magnitude;
    }

    /// <summary>The box is that of the true power, and the computed product lies within its drift of that.</summary>
    private void ScaledPower(ref LaneBox w, in LaneBox a, in LaneBox b, in Node node)
    {
        spare.SetPower(b, node.Degree);
        w.SetScaled(spare, node.Value.Lo);
        double drift = a.Drift * b.Magnitude + b.Drift * a.Magnitude + HalfUnit * (a.Magnitude * b.Magnitude + LaneBox.Smallest);
        Vector<double> spread = w.Outer * (2 * node.Value.Width / node.Value.Mignitude) + new Vector<double>(drift * Inflation);
        Vector<long> isSound = w.IsSound & a.IsSound;
        w.Set(w.Lo - spread, w.Hi + spread, w.Im * (1 + 2 * node.Value.Width / node.Value.Mignitude), w.Inner - spread, isSound);
        w.Drift = drift;
    }

    private void Power(ref LaneBox w, in LaneBox a, in Node exponent)
    {
        double p = exponent.Constant;
        if (exponent.Op != Op.Constant || !(Math.Abs(p) is > 0 and < 1e6))
        {
            w.IsSound = default;
            return;
        }

        if (!double.IsInteger(p) || Math.Abs(p) > Powers.LargestMultiplied)
        {
            w.SetLog(a);
            w.SetScaled(w, p);
            w.SetExp(w);
        }
        else if (p > 0)
        {
            w.SetPower(a, (int)p);
            w.Set(w.Lo, w.Hi, w.Im, w.Inner, w.IsSound);
        }
        else
        {
            spare.SetReciprocal(a);
            w.SetPower(spare, (int)-p);
        }

        // The slope p|u|^(p - 1) is greatest where |u| is greatest if p ≥ 1, and else where it is least.
        w.Drift = (Math.Abs(p) * a.Drift / (p >= 1 ? a.Magnitude : a.Inner.ToScalar()) + Platform.Accuracy) * w.Magnitude;
    }
}
