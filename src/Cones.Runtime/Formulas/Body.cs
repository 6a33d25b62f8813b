using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>
/// The graphs of a proof's paths, of which one is in use. Each has only the nodes that its result depends on, operands first.
/// The last one is the result.
/// </summary>
internal sealed class Body
{
    private Scratch<Node> nodes;
    private Scratch<Header> headers;
    private Scratch<int> places;
    private Header current;

    /// <summary>The path in use.</summary>
    public int Path { get; private set; }

    public int PathCount { get; private set; }

    /// <summary>The number of nodes in all paths.</summary>
    public int Size { get; private set; }

    public int Count => current.Count;

    public ReadOnlySpan<Node> Nodes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
        get => nodes.Span.Slice(current.Offset, current.Count);
    }

    /// <summary>The nodes in use, for setting the range of a <see cref="Op.Parameter"/>.</summary>
    public Span<Node> EditableNodes => nodes.Span.Slice(current.Offset, current.Count);

    public bool HasBranches => current.Has(Op.Choose);

    /// <summary>Whether it has a branch, a kink or a step.</summary>
    public bool HasSwitches => (current.Operations & Node.Switches) != 0;

    public bool HasParameters => current.Has(Op.Parameter);

    public bool HasIdentities => current.HasIdentities;

    /// <summary>Whether it calls a function that has no vector form, which makes samples dear.</summary>
    public bool HasSlowSamples => current.HasSlowSamples;

    /// <summary>The magnitude of the first constant that anything is divided by, other than a power of two; else 0.</summary>
    public double Unit => current.Unit;

    /// <summary>Whether every operation is in a set of bits.</summary>
    public bool HasOnly(ulong operations) => (current.Operations & ~operations) == 0;

    public bool Has(Op op) => current.Has(op);

    /// <summary>Holds one path, and uses it.</summary>
    public void Load(ReadOnlySpan<Node> recorded, int root)
    {
        Clear();
        Add(recorded, root);
    }

    public void Clear() => (PathCount, Size) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(int path)
    {
        if (path != Path)
            (Path, current) = (path, headers.Span[path]);
    }

    /// <summary>Adds a path, and uses it. The <paramref name="recorded"/> nodes may not be this body's own.</summary>
    public int Add(ReadOnlySpan<Node> recorded, int root)
    {
        const int Unused = 0, Used = 1;
        Span<int> place = places.Take(root + 1);
        place.Clear();
        place[root] = Used;
        int count = 1;
        for (int i = root; i > 0; i--)
        {
            if (place[i] == Unused)
                continue;

            place[recorded[i].A] = place[recorded[i].B] = place[recorded[i].C] = Used;
            count++;
        }

        Span<Node> kept = nodes.Take(Size + count)[Size..];
        (kept[Node.X], place[Node.X]) = (recorded[Node.X], Node.X);
        current = new Header { Offset = Size, Count = count };
        for (int i = 1, next = 1; i <= root; i++)
        {
            if (place[i] == Unused)
                continue;

            ref readonly Node node = ref recorded[i];
            current.Note(node, recorded[node.B]);
            kept[next] = new Node(node.Op, place[node.A], place[node.B], place[node.C], node.Value, node.Degree);
            place[i] = next++;
        }

        (Path, Size) = (PathCount++, Size + count);
        headers.Take(PathCount)[Path] = current;
        return Path;
    }

    /// <summary>Drops the path just added if an earlier one has the same graph, and then uses that.</summary>
    public bool TryReplaceLastWith(int earlier)
    {
        Header other = headers.Span[earlier];
        if (!Nodes.SequenceEqual(nodes.Span.Slice(other.Offset, other.Count)))
            return false;

        DropLast(earlier);
        return true;
    }

    /// <summary>Drops the path just added, and uses an earlier one.</summary>
    public void DropLast(int earlier)
    {
        (Size, PathCount) = (current.Offset, Path);
        Use(earlier);
    }

    /// <summary>Frees the nodes of the paths that are not marked. The others keep their numbers.</summary>
    public void Keep(ReadOnlySpan<bool> isLive)
    {
        Span<Node> all = nodes.Span;
        Size = 0;
        for (int path = 0; path < PathCount; path++)
        {
            ref Header header = ref headers.Span[path];
            header.Count = isLive[path] ? header.Count : 0;
            all.Slice(header.Offset, header.Count).CopyTo(all[Size..]);
            (header.Offset, Size) = (Size, Size + header.Count);
        }

        current = headers.Span[Path];
    }

    public void Trim()
    {
        nodes.Trim();
        headers.Trim();
        places.Trim();
    }

    private struct Header
    {
        public int Offset;
        public int Count;
        public ulong Operations;
        public double Unit;
        public bool HasSlowSamples;
        public bool HasIdentities;

        public readonly bool Has(Op op) => (Operations >> (int)op & 1) != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Note(in Node node, in Node second)
        {
            Operations |= 1UL << (int)node.Op;
            HasIdentities |= node.IsIdentity;
            HasSlowSamples |= node.Op is Op.Cbrt or Op.Exp2 or Op.Exp10 or Op.Log10 or Op.Atan2
                or (>= Op.SinPi and <= Op.Acos) or (>= Op.Asinh and <= Op.Atanh);
            if (node.Op == Op.Divide && Unit == 0 && second is { Op: Op.Constant, Constant: double divisor })
                Unit = double.IsNormal(divisor) && !double.IsPow2(Math.Abs(divisor)) ? Math.Abs(divisor) : 0;
        }
    }
}
