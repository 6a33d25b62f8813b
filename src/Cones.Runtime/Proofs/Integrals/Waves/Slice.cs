namespace Cones.Proofs;

/// <summary>Consecutive items of a pool.</summary>
internal readonly record struct Slice(int Start, int Count)
{
    public int End => Start + Count;
}
