using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Takes the singular factor out of each node, and bounds the rest on a box. A known result shows that the body is defined for
/// 0 &lt; t ≤ 1.
/// </summary>
[SkipLocalsInit]
internal sealed class GermPass(Body body)
{
    private Scratch<Germ> germs;

    // The one node whose logarithm is singular, or -1.
    private int logarithm;

    /// <summary>The germ of every node, from the last run.</summary>
    public ReadOnlySpan<Germ> Germs => germs.Span[..body.Count];

    /// <summary>The Λ of the last run, if its result has logarithms.</summary>
    public Interval Lambda { get; private set; }

    /// <param name="x">x as a function of t.</param>
    /// <param name="t">A box around the ellipse.</param>
    /// <param name="ranges">The ranges on the piece, which decide the branches; empty if the body has no switches.</param>
    public ref readonly Germ Run(scoped in Germ x, scoped in Box t, scoped ReadOnlySpan<Enclosure> ranges)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Germ> known = germs.Take(nodes.Length);
        (known[Node.X], logarithm) = (x, -1);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref Germ w = ref known[i];
            ref readonly Germ a = ref known[node.A], b = ref known[node.B];
            if (node.Op == Op.Constant && double.IsFinite(node.Constant))
                w.SetConstant(node.Constant);
            else if (node.Op <= Op.Constant || node.IsCondition)
                w.SetUnsupported();
            else if (node.IsSwitch || node.Op == Op.Choose)
                Switch(ref w, node, a, b, ranges, ranges[i]);
            else if (!a.IsSupported || !b.IsSupported)
                w.SetUnsupported();
            else if (!a.Factor.IsKnown || !b.Factor.IsKnown)
                (w.Factor, w.Logs) = (Box.Unknown, 0);
            else
                Apply(ref w, node, a, b, t);
        }

        return ref known[^1];
    }

    public void Trim() => germs.Trim();

    private static bool IsNumber(in Germ a) => a.IsFlat && a.IsPlain && a.HasStart;

    private static bool IsScale(in Germ a) => IsNumber(a) && Math.Abs(a.Start) is > 1e-300 and < 1e300;

    private void Switch(ref Germ w, in Node node, in Germ a, in Germ b, ReadOnlySpan<Enclosure> ranges, Enclosure own)
    {
        (Enclosure first, Enclosure second, Enclosure condition) = (ranges[node.A], ranges[node.B], ranges[node.C]);
        bool areDefined = (a.Factor.IsKnown || !first.IsDoubtful) && (b.Factor.IsKnown || !second.IsDoubtful);

        // The factor has the sign of the whole only if ℓ cannot be negative, or its power is even.
        bool keepsSign = a.Logs % 2 == 0 || Lambda.Lo >= 0;
        if (own.Range.IsPoint && !own.IsDoubtful)
            w.SetConstant(own.Range);
        else if (node.Op == Op.Choose && condition.Range.IsPoint && !condition.IsDoubtful)
            w = condition.IsTrue ? a : b;
        else if (node.Op is Op.Min or Op.Max && areDefined && Extreme.TakesFirst(node.Op, first.Range, second.Range) is { } isA)
            w = isA ? a : b;
        else if (node.Op != Op.Abs)
            w.SetUnsupported();
        else if (!a.Factor.IsKnown || (keepsSign && a.Factor.Lo > 0) || first.Range.Lo >= 0)
            w = a;
        else if ((keepsSign && a.Factor.Hi < 0) || first.Range.Hi <= 0)
            w.SetScaled(a, -1);
        else
            (w.Factor, w.Logs) = (Box.Unknown, 0);
    }

    private void Apply(ref Germ w, in Node node, in Germ a, in Germ b, in Box t)
    {
        Unsafe.SkipInit(out Germ spare);
        switch (node.Op)
        {
            case Op.Negate:
                w.SetScaled(a, -1);
                break;
            case Op.Add:
                w.SetSum(a, b, t);
                break;
            case Op.Subtract:
                if (IsNumber(b))
                    spare.SetConstant(-b.Start);
                else
                    spare.SetScaled(b, -1);

                w.SetSum(a, spare, t);
                break;
            case Op.Multiply or Op.Divide when IsScale(b):
                w.SetScaled(a, b.Start, divides: node.Op == Op.Divide);
                break;
            case Op.Multiply when IsScale(a):
                w.SetScaled(b, a.Start);
                break;
            case Op.Multiply or Op.ScaledPower or Op.Square:
                w.SetProduct(a, b, isSquare: node.Op == Op.Square, t);
                break;
            case Op.Divide when a.Logs >= b.Logs:
                w.SetQuotient(a, b, t);
                break;
            case Op.Sqrt:
                w.SetPower(a, Op.Sqrt, 0.5);
                break;
            case Op.Pow when IsNumber(b):
                w.SetPower(a, Op.Pow, b.Start);
                break;
            case Op.Cbrt when a.Logs == 0:
                (w.Power, w.Logs) = (a.Power / 3, 0);
                w.SetFactor(Function.Of(Op.Cbrt).Continue(a.Factor, a.Factor, new Spans(a.Factor.Re, 0, 0)), a.IsFlat);
                break;
            case Op.Log when !a.Power.IsZero:
                SetLogarithm(ref w, a, node.A);
                break;
            case Op.Atan when a.Logs == 0 && GermArithmetic.IsShift(-a.Power, out int k) && k > 0:
                w.SetAtanOfLarge(a, k, t);
                break;
            case < Op.Add when a.Logs == 0 && GermArithmetic.IsShift(a.Power, out int k):
                spare.SetShifted(a, k, t);
                if (spare.Factor.IsKnown)
                    w.SetFunction(spare, node.Op);
                else
                    w = spare;

                break;
            default:
                w.SetUnsupported();
                break;
        }
    }

    /// <summary>log(c·t^β) = -β·ℓ, with Λ = -log(c)/β.</summary>
    private void SetLogarithm(ref Germ w, in Germ a, int argument)
    {
        if (a.Logs != 0 || !a.IsFlat || !(a.Factor.Lo > 0) || a.Power.ContainsZero || (logarithm >= 0 && logarithm != argument))
        {
            w.SetUnsupported();
            return;
        }

        (logarithm, Lambda) = (argument, a.Start == 1 ? 0 : -Elementary.Log(a.HasStart ? a.Start : a.Factor.Re) / a.Power);
        w.SetConstant(-a.Power);
        w.Logs = 1;
    }
}
