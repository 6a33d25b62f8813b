using Cones.Enclosures;
using Cones.Formulas;

namespace Cones.Proofs;

/// <summary>
/// Bounds a piece at whose end the two sides of a switch touch, as sin x and x do at 0. Slopes decide ever nearer to that end,
/// until rounding stops them and leaves a stretch that nothing decides. A series from the end decides all of it at once.
/// </summary>
internal sealed class Touches(Body body, Meter meter)
{
    // Before this depth, a switch with no crossing in sight is more often one that is crossed twice.
    private const int FirstDepth = 4;

    private const int MostFailures = 200;

    private EndBound? ends;
    private int failures;

    public void Reset() => failures = 0;

    public void Trim() => ends?.Trim();

    public Verdict Improve(ref Piece piece, in Goal goal)
    {
        if (piece.Depth < FirstDepth || piece.Error <= goal.Negligible || failures >= MostFailures)
            return default;

        ends ??= new EndBound(body, meter);
        double enough = piece.Error / 16;
        Verdict verdict = ends.ImproveFrom(ref piece, piece.Left);
        if (!verdict.IsFinal && !(piece.Error < enough))
            verdict = ends.ImproveFrom(ref piece, piece.Right);

        failures += piece.Error < enough ? 0 : 1;
        return verdict;
    }
}
