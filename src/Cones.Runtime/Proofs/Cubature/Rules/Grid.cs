using System.Numerics;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>The nodes and weights of a product rule. Those of x are padded to whole vectors, with weights of 0.</summary>
internal readonly ref struct Grid
{
    /// <summary>The doubles that a grid needs.</summary>
    public const int Room = 6 * GaussRule.MostPoints;

    /// <param name="room">Where to keep them.</param>
    /// <param name="sides">The cell.</param>
    /// <param name="rules">The rule of each side. A side that has none gets one node.</param>
    public Grid(Span<double> room, in Triple<Interval> sides, in Triple<SideRule> rules)
    {
        X = new Row(room, sides[0], rules[0], Vector<double>.Count);
        Y = new Row(room[(2 * GaussRule.MostPoints)..], sides[1], rules[1], 1);
        Z = new Row(room[(4 * GaussRule.MostPoints)..], sides[2], rules[2], 1);
    }

    public Row X { get; }

    public Row Y { get; }

    public Row Z { get; }

    public int Points => X.Nodes.Length * Y.Nodes.Length * Z.Nodes.Length;

    /// <summary>
    /// The most roundings that a term meets: the sums along each side and across the lanes, and three weights with their
    /// products. Two more cover the second-order terms.
    /// </summary>
    public int Roundings => X.Nodes.Length / Vector<double>.Count + Y.Nodes.Length + Z.Nodes.Length + Vector<double>.Count + 8;

    /// <summary>The nodes of one side, and weights that sum to 2.</summary>
    internal readonly ref struct Row
    {
        public Row(Span<double> room, Interval side, SideRule rule, int lanes)
        {
            int points = rule.IsFound ? rule.Rule.Points : 1, padded = (points + lanes - 1) / lanes * lanes;
            Span<double> nodes = room[..padded], weights = room.Slice(GaussRule.MostPoints, padded);
            if (rule.IsFound)
            {
                GaussBound.PlaceNodes(rule.Rule.Nodes, side, nodes[..points]);
                rule.Rule.Weights.CopyTo(weights);
            }
            else
            {
                (nodes[0], weights[0]) = (Doubles.Inside(side), 2);
            }

            for (int i = points; i < padded; i++)
                (nodes[i], weights[i]) = (nodes[0], 0);

            Nodes = nodes;
            Weights = weights;
        }

        public ReadOnlySpan<double> Nodes { get; }

        public ReadOnlySpan<double> Weights { get; }
    }
}
