namespace Cones.Generators.Interpret;

/// <summary>
/// The two semi-norms of the linear spline through uneven samples, on [0, 1]: sums for integration, maxima for recovery.
/// Rounding noise always counts in the function's favour.
/// </summary>
/// <param name="Strong">A lower bound on Var(f′), or on ‖f″‖∞.</param>
/// <param name="Weak">The spline's weak semi-norm, as computed.</param>
/// <param name="WeakNoise">How far rounding may have moved that.</param>
/// <param name="WidestCell">The largest gap between samples.</param>
/// <param name="Sharpest">The node with the largest part in the strong semi-norm.</param>
/// <param name="Place">Its x.</param>
internal sealed record SampledNorms(double Strong, double Weak, double WeakNoise, double WidestCell, int Sharpest, double Place)
{
    /// <summary>
    /// No smaller Tau holds f. The spline misses at most h/2 times the strong semi-norm of the weak one, so this is the paper's
    /// necessary condition with h the widest cell.
    /// </summary>
    public double LeastTau => Strong > 0 ? Strong / (Weak + WeakNoise + Strong * WidestCell / 2) : 0;

    /// <summary>The Tau that f needs if the samples resolve it.</summary>
    public double LikelyTau => Strong > 0 ? Strong / (Weak + WeakNoise) : 0;

    /// <summary>Measures the nodes, and leaves each one's part in the strong semi-norm in <paramref name="bends"/>.</summary>
    public static SampledNorms Of(List<Node> nodes, double length, bool isIntegral, double[] bends)
    {
        Sample first = nodes[0].Y, last = nodes[nodes.Count - 1].Y;
        double rise = last.Value - first.Value, riseNoise = first.Noise + last.Noise + Sample.Unit * Math.Abs(rise);
        bends[nodes.Count - 1] = 0;
        double strong = 0, weak = 0, weakNoise = 0, widest = 0, slopeBefore = 0, noiseBefore = 0, widthBefore = 0;
        int sharpest = 0;
        for (int i = 0; i < nodes.Count - 1; i++)
        {
            (Node left, Node right) = (nodes[i], nodes[i + 1]);
            double width = (right.X - left.X) / length, slope = (right.Y.Value - left.Y.Value) / width;
            double noise = 2 * (left.Y.Noise + right.Y.Noise) / width + 4 * Sample.Unit * Math.Abs(slope);
            double bend = i == 0 ? 0 : Math.Abs(slope - slopeBefore) - noise - noiseBefore;
            if (isIntegral)
            {
                strong += bends[i] = bend > 0 ? bend : 0;
                weak += Math.Abs(slope - rise) * width;
                weakNoise += (noise + riseNoise) * width;
            }
            else
            {
                strong = Math.Max(strong, bends[i] = bend > 0 ? 2 * bend / (width + widthBefore) : 0);
                weak = Math.Max(weak, Math.Abs(slope - rise));
                weakNoise = Math.Max(weakNoise, noise + riseNoise);
            }

            sharpest = bends[i] > bends[sharpest] ? i : sharpest;
            widest = width > widest ? width : widest;
            (slopeBefore, noiseBefore, widthBefore) = (slope, noise, width);
        }

        return new SampledNorms(strong, weak, weakNoise, widest, sharpest, nodes[sharpest].X);
    }
}
