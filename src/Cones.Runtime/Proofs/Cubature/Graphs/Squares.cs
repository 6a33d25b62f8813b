using System.Numerics;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Completes the squares of a definite quadratic form: a·u² + b·u·v + c·v² = a·(u + k·v)² + (c - b·k/2)·v², with k = b/2a.
/// Ranges take the three terms on the left for independent, which for a correlated density is ruinous. The new coefficients are
/// nodes, so the identity is exact and their rounding is bounded like any other.
/// </summary>
internal sealed class Squares(FieldGraph field, GraphCopy copy)
{
    private const int One = -1, MostTerms = 64, MostVisits = 128;

    private Scratch<Monomial> stack;
    private int count, visits;

    private NodeTable Table => copy.Table;

    /// <summary>The copy of a sum with its squares completed, or -1. Its operands have been copied.</summary>
    public int Complete(int index)
    {
        (count, visits) = (0, 0);
        stack.Take(MostTerms);
        if (!TryExpand(index))
            return -1;

        Span<Monomial> terms = stack.Span[..count];
        Span<int> atoms = [One, One, One];
        Span<Factor> matrix = stackalloc Factor[9];
        matrix.Clear();
        int size = 0, sum = -1;
        foreach (Monomial term in terms)
        {
            if (term.U == One || term.V == One || term.U == term.V)
                continue;

            foreach (int atom in (ReadOnlySpan<int>)[term.U, term.V])
            {
                if (!atoms.Contains(atom) && size++ < 3)
                    atoms[size - 1] = atom;
            }
        }

        if (size is < 2 or > 3)
            return -1;

        // The upper triangle holds the form; every other term is kept as it is.
        foreach (Monomial term in terms)
        {
            (int i, int j) = (atoms[..size].IndexOf(term.U), atoms[..size].IndexOf(term.V));
            int entry = 3 * Math.Min(i, j) + Math.Max(i, j);
            if (i >= 0 && j >= 0)
                matrix[entry] = Combine(Op.Add, matrix[entry], term.Factor);
            else
                sum = Plus(sum, Times(term.Factor.Node, Times(term.U, term.V)));
        }

        return Eliminate(atoms[..size], matrix, sum);
    }

    public void Trim() => stack.Trim();

    private int Eliminate(ReadOnlySpan<int> atoms, Span<Factor> matrix, int sum)
    {
        for (int i = 0; i < atoms.Length; i++)
        {
            // Pivots of one sign make the form definite. One that has lost its digits would make the samples noisy.
            Factor pivot = matrix[4 * i];
            if (!((pivot.Value * matrix[0].Value).Lo > 0 && pivot.Value.Width < 1e-9 * pivot.Value.Mignitude))
                return -1;

            int line = atoms[i];
            for (int j = i + 1; j < atoms.Length; j++)
            {
                if (matrix[3 * i + j].IsNone)
                    continue;

                Factor slope = Combine(Op.Divide, matrix[3 * i + j], Combine(Op.Multiply, Constant(2), pivot));
                line = Plus(line, Times(slope.Node, atoms[j]));
                for (int k = j; k < atoms.Length; k++)
                {
                    Factor weight = Combine(Op.Multiply, Constant(k == j ? -0.5 : -1), slope);
                    matrix[3 * j + k] = Combine(Op.Add, matrix[3 * j + k], Combine(Op.Multiply, weight, matrix[3 * i + k]));
                }
            }

            sum = Plus(sum, Times(pivot.Node, Times(line, line)));
        }

        return sum;
    }

    /// <summary>Pushes a node's terms, of degree 2 at most. A linear sum in one variable, such as x - μ, is an atom.</summary>
    private bool TryExpand(int index)
    {
        Node node = field.Body.Nodes[index];
        int start = count;
        if (++visits > MostVisits || count == MostTerms)
            return false;

        bool isSquare = node.Op == Op.Square
            || (node.Op == Op.Pow && field.Body.Nodes[node.B] is { Op: Op.Constant, Constant: 2 });
        bool isExpanded = field.Axes[index] != 0 && node.Op switch
        {
            Op.Add => TryExpand(node.A) && TryExpand(node.B),
            Op.Subtract =>
                TryExpand(node.A) && count is var middle && TryExpand(node.B) && Scale(middle, Op.Multiply, Constant(-1)),
            Op.Negate => TryExpand(node.A) && Scale(start, Op.Multiply, Constant(-1)),
            Op.Divide => IsFactor(node.B) && !field.Ranges[node.B].Range.ContainsZero && TryExpand(node.A)
                && Scale(start, Op.Divide, FactorOf(node.B)),
            Op.Multiply or Op.ScaledPower => TryMultiply(node.A, node.B),
            _ => isSquare && BitOperations.IsPow2(field.Axes[index]) && TryMultiply(node.A, node.A),
        };
        if (isExpanded && !(node.Op is Op.Add or Op.Subtract && BitOperations.IsPow2(field.Axes[index]) && IsLinear(start)))
            return true;

        count = start;
        stack.Span[count++] = IsFactor(index) ? new(FactorOf(index), One, One) : new(Constant(1), copy.Copies[index], One);
        return true;
    }

    private bool TryMultiply(int a, int b)
    {
        int start = count;
        if (!TryExpand(a) || count is var middle && !TryExpand(b) || count + (middle - start) * (count - middle) > MostTerms)
            return false;

        Span<Monomial> terms = stack.Span;
        int end = count;
        foreach (Monomial first in terms[start..middle])
        {
            foreach (Monomial second in terms[middle..end])
            {
                if (first.Degree + second.Degree > 2)
                    return false;

                (int u, int v) = first.Degree == 0 ? (second.U, second.V) : (first.U, first.Degree == 2 ? first.V : second.U);
                terms[count++] = new Monomial(Combine(Op.Multiply, first.Factor, second.Factor), u, v);
            }
        }

        terms[end..count].CopyTo(terms[start..]);
        count -= end - start;
        return true;
    }

    private bool IsLinear(int start)
    {
        foreach (Monomial term in stack.Span[start..count])
        {
            if (term.Degree == 2)
                return false;
        }

        return true;
    }

    private bool Scale(int start, Op op, Factor factor)
    {
        foreach (ref Monomial term in stack.Span[start..count])
            term = term with { Factor = Combine(op, term.Factor, factor) };

        return true;
    }

    private bool IsFactor(int index) => field.Axes[index] == 0 && field.Ranges[index].IsTame;

    private Factor FactorOf(int index) => new(copy.Copies[index], field.Ranges[index].Range);

    private Factor Constant(double value) => new(Table.Constant(value), value);

    private Factor Combine(Op op, Factor a, Factor b)
    {
        if (a.IsNone || b.IsNone)
            return op != Op.Add ? default : a.IsNone ? b : a;

        Interval value = op == Op.Add ? a.Value + b.Value : op == Op.Multiply ? a.Value * b.Value : a.Value / b.Value;
        return value.IsPoint ? Constant(value.Lo) : new(Table.Binary(op, a.Node, b.Node), value);
    }

    private int Plus(int a, int b) => a < 0 ? b : Table.Binary(Op.Add, a, b);

    private int Times(int a, int b) => b == One ? a : a == One ? b : Table.Binary(Op.Multiply, a, b);

    /// <summary>A node that depends on no variable, and its range. The default stands for an absent term.</summary>
    private readonly record struct Factor(int Node, Interval Value)
    {
        public bool IsNone => Node == 0;
    }

    /// <summary>A factor times two atoms, of which the second, or both, may be <see cref="One"/>.</summary>
    private readonly record struct Monomial(Factor Factor, int U, int V)
    {
        public int Degree => V != One ? 2 : U != One ? 1 : 0;
    }
}
