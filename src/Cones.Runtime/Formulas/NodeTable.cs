using System.Runtime.CompilerServices;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>The nodes recorded so far. Equal operations on equal operands share a node, which is how squares are seen.</summary>
internal sealed class NodeTable
{
    /// <summary>The limit on a recording: 16 operations or constants for each of a million data.</summary>
    public const int MostNodes = 1 << 24;

    private const int FirstSlots = 64;

    private Scratch<Node> nodes;

    // Open addressing. X is never looked up, so its index marks a free slot.
    private Scratch<int> slots;
    private int slotCount;

    // Whether it failed to grow. A body may have caught that, so the record is not to be believed.
    private bool isSpoiled;

    public int Count { get; private set; }

    public ReadOnlySpan<Node> Nodes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
        get => nodes.Span[..Count];
    }

    public void Reset()
    {
        (Count, isSpoiled) = (0, false);
        Rehash(FirstSlots);
        nodes.Span[Count++] = new Node(Op.X, Node.X, Node.X, Node.X, default);
    }

    public void Trim()
    {
        nodes.Trim();
        slots.Trim();
        Count = 0;
    }

    public void ThrowIfSpoiled()
    {
        if (isSpoiled)
            throw TooLarge();
    }

    public int Parameter(byte variable, Interval range) =>
        Intern(new Node(Op.Parameter, Node.X, Node.X, Node.X, range, variable));

    public int Constant(double value) => Intern(new Node(Op.Constant, Node.X, Node.X, Node.X, new Interval(value)));

    /// <summary>Two negations cancel, or a long disjunction would keep a pair for each operand that is pruned.</summary>
    public int Unary(Op op, int a) =>
        op == Op.Not && Nodes[a].Op == Op.Not ? Nodes[a].A : Intern(new Node(op, a, a, a, default));

    public int Binary(Op op, int a, int b) => op switch
    {
        Op.Multiply => Intern(Products.Recognize(Nodes, a, b)),
        Op.Min or Op.Max when a == b => a,
        _ => Intern(new Node(op, a, b, a, default)),
    };

    /// <summary>A product that may go unrounded.</summary>
    public int FusedProduct(int a, int b) => Apart(a == b ? Op.Square : Op.Multiply, a, b);

    /// <summary>A power that may be multiplied out.</summary>
    public int FixedPower(int a, int b) => Apart(Op.Pow, a, b);

    /// <summary>A function that is called inside another one, and so never in its vector form.</summary>
    public int Scalar(Op op, int a) => Apart(op, a, a);

    public int Choose(int condition, int a, int b) => a == b ? a : Intern(new Node(Op.Choose, a, b, condition, default));

    /// <summary>
    /// One node must be one double in every sample, or a square of differences could be negative. So an operation that the
    /// samples compute in a second way gets a mark, which keeps it from the node of the first.
    /// </summary>
    private int Apart(Op op, int a, int b) => Intern(new Node(op, a, b, a, Interval.One));

    private int Intern(in Node node)
    {
        if (2 * Count >= slotCount)
            Grow();

        Span<Node> all = nodes.Span;
        ref int slot = ref Find(all, node);
        if (slot == Node.X)
        {
            all[Count] = node;
            slot = Count++;
        }

        return slot;
    }

    private ref int Find(ReadOnlySpan<Node> all, scoped in Node node)
    {
        // Constants are compared by their bits, which tells 0 from -0 and finds NaN.
        const ulong Mixer = 0x9E3779B97F4A7C15;
        ulong bits = BitConverter.DoubleToUInt64Bits(node.Constant);
        ulong key = bits ^ (bits >> 32) ^ ((ulong)node.Op << 56) ^ ((ulong)node.A << 28) ^ (uint)node.B ^ ((ulong)node.C << 14);
        Span<int> table = slots.Span;
        for (int i = (int)((key * Mixer) >> 33); ; i++)
        {
            ref int slot = ref table[i & (slotCount - 1)];
            ref readonly Node other = ref all[slot];
            if (slot == Node.X || (other.Op == node.Op && other.A == node.A && other.B == node.B && other.C == node.C
                && other.Degree == node.Degree && BitConverter.DoubleToUInt64Bits(other.Constant) == bits))
            {
                return ref slot;
            }
        }
    }

    private static RecordingStop TooLarge() => new(
        ResultStatus.Unresolved,
        FormattableString.Invariant($"f does more than the limit of {MostNodes:N0} operations on x. Check that its loops end."));

    private void Grow()
    {
        if (isSpoiled || Count >= MostNodes)
        {
            isSpoiled = true;
            throw TooLarge();
        }

        isSpoiled = true;
        Rehash(Math.Min(4 * slotCount, 2 * MostNodes));
        isSpoiled = false;
    }

    private void Rehash(int size)
    {
        nodes.Take(size / 2);
        slots.Take(size).Clear();
        slotCount = size;
        ReadOnlySpan<Node> all = Nodes;
        for (int i = 1; i < all.Length; i++)
            Find(all, all[i]) = i;
    }
}
