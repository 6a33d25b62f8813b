using Cones.Sampling;
using static Cones.Proofs.WaveGraph;

namespace Cones.Proofs;

/// <summary>Cos·cos θ + Sin·sin θ, with nodes for the two amplitudes. An empty phase makes it a plain function.</summary>
internal readonly record struct Wave(Slice Phase, int Cos, int Sin);

/// <summary>Sums of waves, which the product formulas close under multiplication.</summary>
internal sealed class WaveSums(WaveGraph graph, Phases phases)
{
    public const int MostWaves = 256;

    // Products multiply the number of waves, so the work on one body has a limit of its own.
    private const int MostSteps = 1 << 17;

    private Scratch<Wave> pool;
    private int count;
    private int steps;

    /// <summary>Whether a limit was passed. The sums made since then mean nothing.</summary>
    public bool IsExhausted => steps > MostSteps;

    public ReadOnlySpan<Wave> this[Slice sum] => pool.Span.Slice(sum.Start, sum.Count);

    public void Reset() => (count, steps) = (0, 0);

    public Slice Plain(int node) => Single(default, node, None);

    public Slice Single(Slice phase, int cos, int sin)
    {
        int start = count;
        Insert(phase, cos, phases.Normalize(phase) ? graph.Negate(sin) : sin, start);
        return new(start, count - start);
    }

    public Slice Add(Slice a, Slice b, bool subtracts)
    {
        int start = count;
        pool.Take(count += a.Count);
        this[a].CopyTo(pool.Span[start..]);
        steps += a.Count;
        for (int i = b.Start; i < b.End; i++)
        {
            Wave wave = pool.Span[i];
            Insert(wave.Phase, wave.Cos, wave.Sin, start, subtracts);
        }

        return new(start, count - start);
    }

    public Slice Divide(Slice a, int divisor)
    {
        int start = count;
        for (int i = a.Start; i < a.End; i++)
        {
            Wave wave = pool.Span[i];
            Append(new(wave.Phase, graph.Divide(wave.Cos, divisor), graph.Divide(wave.Sin, divisor)), start);
        }

        return new(start, count - start);
    }

    public Slice Multiply(Slice a, Slice b)
    {
        int start = count;
        for (int i = a.Start; i < a.End; i++)
        {
            for (int j = b.Start; j < b.End && !IsExhausted; j++)
                InsertProduct(pool.Span[i], pool.Span[j], start);
        }

        return new(start, count - start);
    }

    public void Trim() => pool.Trim();

    private void InsertProduct(Wave a, Wave b, int start)
    {
        if (a.Phase.Count == 0 || b.Phase.Count == 0)
        {
            (Wave wave, int factor) = a.Phase.Count == 0 ? (b, a.Cos) : (a, b.Cos);
            Insert(wave.Phase, graph.Multiply(wave.Cos, factor), graph.Multiply(wave.Sin, factor), start);
            return;
        }

        int cosCos = graph.Multiply(a.Cos, b.Cos), sinSin = graph.Multiply(a.Sin, b.Sin);
        int sinCos = graph.Multiply(a.Sin, b.Cos), cosSin = graph.Multiply(a.Cos, b.Sin);
        InsertHalf(phases.Combine(a.Phase, b.Phase, 1), graph.Subtract(cosCos, sinSin), graph.Add(sinCos, cosSin), start);
        InsertHalf(phases.Combine(a.Phase, b.Phase, -1), graph.Add(cosCos, sinSin), graph.Subtract(sinCos, cosSin), start);
    }

    private void InsertHalf(Slice phase, int cos, int sin, int start)
    {
        int half = graph.Constant(0.5), sinHalf = phases.Normalize(phase) ? graph.Constant(-0.5) : half;
        steps += phase.Count;
        Insert(phase, graph.Multiply(cos, half), graph.Multiply(sin, sinHalf), start);
    }

    /// <summary>Adds a wave to the last sum, which starts at the given place, or takes it away.</summary>
    private void Insert(Slice phase, int cos, int sin, int start, bool subtracts = false)
    {
        Span<Wave> waves = pool.Span;
        var like = new Wave(phase, None, None);
        for (int i = start; i < count; i++, steps++)
        {
            if (phases.AreEqual(waves[i].Phase, phase))
            {
                (like, waves[i]) = (waves[i], waves[--count]);
                break;
            }
        }

        sin = phase.Count == 0 ? None : sin;
        Append(
            subtracts
                ? new(phase, graph.Subtract(like.Cos, cos), graph.Subtract(like.Sin, sin))
                : new(phase, graph.Add(like.Cos, cos), graph.Add(like.Sin, sin)),
            start);
    }

    private void Append(Wave wave, int start)
    {
        steps = count - start < MostWaves ? steps + 1 : MostSteps + 1;
        if (wave.Cos != None || wave.Sin != None)
            pool.Take(++count)[count - 1] = wave;
    }
}
