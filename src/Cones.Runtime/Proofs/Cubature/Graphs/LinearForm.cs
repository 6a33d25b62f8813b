using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>A node written as a short sum of exact multiples of other nodes, to find the terms that cancel.</summary>
internal struct LinearForm
{
    // The atom of the constant term.
    private const int One = -1;

    private const int MostTerms = 8, MostVisits = 200;

    private Terms terms;
    private int count;

    // Whether a term has cancelled, and whether a coefficient was inexact or found no room.
    private bool hasCancelled, hasFailed;

    /// <summary>An equal node, wherever the given one is defined, if that cancels to two terms or fewer; else -1.</summary>
    public static int Cancel(NodeTable table, int node)
    {
        int visits = 0;
        LinearForm form = Of(table, node, ref visits);
        if (!form.hasCancelled || form.count > 2)
            return -1;

        int sum = -1;
        for (int i = 0; i < form.count; i++)
        {
            (int atom, double factor) = form.terms[i];
            int term = atom == One ? table.Constant(factor)
                : factor == 1 ? atom
                : table.Binary(Op.Multiply, table.Constant(factor), atom);
            sum = sum < 0 ? term : table.Binary(Op.Add, sum, term);
        }

        return sum < 0 ? table.Constant(0) : sum;
    }

    private static LinearForm Of(NodeTable table, int index, ref int visits)
    {
        Node node = table.Nodes[index];
        LinearForm form = default;
        switch (node.Op)
        {
            case var _ when ++visits > MostVisits:
                return Single(index, 1);
            case Op.Constant when double.IsFinite(node.Constant):
                return Single(One, node.Constant);
            case Op.Negate:
                form.Add(Of(table, node.A, ref visits), -1);
                break;
            case Op.Add or Op.Subtract:
                form.Add(Of(table, node.A, ref visits), 1);
                form.Add(Of(table, node.B, ref visits), node.Op == Op.Add ? 1 : -1);
                break;
            case Op.Multiply or Op.Square or Op.ScaledPower:
                form = Product(table, Of(table, node.A, ref visits), Of(table, node.B, ref visits), ref visits);
                break;
            case Op.Pow when table.Nodes[node.B] is { Op: Op.Constant, Constant: 2 }:
                LinearForm root = Of(table, node.A, ref visits);
                form = Product(table, root, root, ref visits);
                break;
            case Op.Divide:
                form = Quotient(table, Of(table, node.A, ref visits), node.B);
                break;
            default:
                return Single(index, 1);
        }

        return form.hasFailed ? Single(index, 1) : form;
    }

    private static LinearForm Single(int atom, double factor)
    {
        LinearForm form = default;
        form.Add(atom, factor);
        return form;
    }

    private static LinearForm Product(NodeTable table, in LinearForm a, in LinearForm b, ref int visits)
    {
        LinearForm product = default;
        for (int i = 0; i < a.count; i++)
        {
            for (int j = 0; j < b.count; j++)
            {
                ((int u, double first), (int v, double second)) = (a.terms[i], b.terms[j]);
                LinearForm atoms = u == One || v == One ? Single(Math.Max(u, v), 1)
                    : u == v && table.Nodes[u].Op == Op.Sqrt ? Of(table, table.Nodes[u].A, ref visits)
                    : Single(table.Binary(Op.Multiply, Math.Min(u, v), Math.Max(u, v)), 1);
                product.Add(atoms, new Interval(first) * second);
            }
        }

        return product;
    }

    /// <summary>Divides term by term. A quotient that is no double stays a node.</summary>
    private static LinearForm Quotient(NodeTable table, in LinearForm a, int divisor)
    {
        LinearForm quotient = default;
        Node node = table.Nodes[divisor];
        bool isNumber = node.Op == Op.Constant && double.IsNormal(node.Constant);
        for (int i = 0; i < a.count; i++)
        {
            (int atom, double factor) = a.terms[i];
            Interval ratio = isNumber ? new Interval(factor) / node.Constant : Interval.Entire;
            if (ratio.IsPoint)
                quotient.Add(atom, ratio);
            else
                quotient.Add(table.Binary(Op.Divide, atom == One ? table.Constant(1) : atom, divisor), factor);
        }

        return quotient;
    }

    private void Add(in LinearForm other, Interval factor)
    {
        for (int i = 0; i < other.count; i++)
            Add(other.terms[i].Atom, factor * other.terms[i].Factor);
    }

    private void Add(int atom, Interval factor)
    {
        int place = 0;
        while (place < count && terms[place].Atom != atom)
            place++;

        Interval sum = place < count ? factor + terms[place].Factor : factor;
        hasFailed |= !sum.IsPoint || place == MostTerms;
        if (hasFailed || factor.IsZero)
            return;

        if (sum.IsZero)
            (terms[place], hasCancelled) = (terms[--count], true);
        else
            (terms[place], count) = ((atom, sum.Lo), Math.Max(count, place + 1));
    }

    [InlineArray(MostTerms)]
    private struct Terms
    {
        private (int Atom, double Factor) first;
    }
}
