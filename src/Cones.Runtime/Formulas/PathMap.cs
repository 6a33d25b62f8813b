using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>The open interval from Left to Right, or the one point if they are equal, with the path that x takes there.</summary>
/// <param name="Left">The lesser end.</param>
/// <param name="Right">The greater end.</param>
/// <param name="Path">The path, in the map's body.</param>
/// <param name="IsExactOnly">Whether only exact arithmetic is known to take the path, so that C# might take another.</param>
internal readonly record struct Stretch(double Left, double Right, int Path, bool IsExactOnly = false)
{
    public Interval Span => new(Left, Right);
}

/// <summary>A recorded function: the stretches between the limits, from left to right, and the graph of each.</summary>
internal sealed class PathMap
{
    private Scratch<Stretch> stretches;
    private int count;

    public Body Body { get; } = new();

    public ReadOnlySpan<Stretch> Stretches => stretches.Span[..count];

    public void Clear()
    {
        count = 0;
        Body.Clear();
    }

    /// <summary>
    /// Adds the graph of a stretch. Where <paramref name="joins"/>, it extends the last one if that has the same.
    /// </summary>
    public void Add(Interval span, ReadOnlySpan<Node> recorded, int root, bool isExactOnly, bool joins)
    {
        Body.Add(recorded, root);
        if (count > 0 && Body.TryReplaceLastWith(Stretches[^1].Path) && joins)
            (span, isExactOnly) = (span with { Lo = Stretches[^1].Left }, isExactOnly | stretches.Span[--count].IsExactOnly);

        Add(new Stretch(span.Lo, span.Hi, Body.Path, isExactOnly));
    }

    public void Add(in Stretch stretch) => stretches.Take(++count)[^1] = stretch;

    /// <summary>Puts to use the path that x takes.</summary>
    public void UsePathAt(double x)
    {
        ReadOnlySpan<Stretch> near = Stretches;
        while (near.Length > 1)
        {
            int middle = near.Length / 2;
            near = x < near[middle].Left ? near[..middle] : near[middle..];
        }

        Body.Use(near[0].Path);
    }

    /// <summary>Puts the points, which are added last, in their places.</summary>
    public void Sort() => stretches.Span[..count].Sort(static (a, b) => (a.Left, a.Right).CompareTo((b.Left, b.Right)));

    public void Trim()
    {
        count = 0;
        stretches.Trim();
        Body.Trim();
    }
}
