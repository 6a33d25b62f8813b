namespace Cones.Proofs;

/// <summary>Bounds a tail or a singular end on which the body oscillates without end.</summary>
internal sealed class WaveBound
{
    private int calls;

    public Verdict Improve(ref Piece piece, in Goal goal)
    {
        calls++;
        return default;
    }

    public void Trim() => calls -= calls;
}
