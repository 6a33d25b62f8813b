using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Recording;

/// <summary>How an answer on the trail was come by.</summary>
internal enum Grounds : byte
{
    /// <summary>It holds on the whole stretch, for the true and the computed values.</summary>
    Ranges,

    /// <summary>It holds on the whole stretch, for the true values.</summary>
    Slopes,

    /// <summary>It holds wherever the node is defined, which may not be everywhere.</summary>
    WhereDefined,

    /// <summary>It is one of several, which are recorded in turn and merged.</summary>
    Assumption,
}

/// <summary>The answer to one question of the body's.</summary>
internal struct Answer(int node, Interval values, Grounds grounds)
{
    public readonly int Node = node;
    public readonly Grounds Grounds = grounds;

    /// <summary>The least is the answer. The others of an assumption are still to be recorded.</summary>
    public Interval Values = values;

    /// <summary>The merged result of the values that were assumed before, or -1.</summary>
    public int Merged = -1;
}

/// <summary>The answers that the body got on the path being recorded. A later path replays those that it shares.</summary>
internal sealed class Trail
{
    private Scratch<Answer> answers;
    private int cursor;

    public int Count { get; private set; }

    /// <summary>The place of the first assumption, or -1.</summary>
    public int FirstAssumption { get; private set; }

    /// <summary>The number of answers that hold without any assumption.</summary>
    public int Settled => FirstAssumption < 0 ? Count : FirstAssumption;

    /// <summary>Whether the answer last given is an assumption.</summary>
    public bool HasJustAssumed => FirstAssumption >= 0 && answers.Span[cursor - 1].Grounds == Grounds.Assumption;

    /// <summary>Starts to replay the first answers, none of which is an assumption.</summary>
    public void Restart(int kept) => (Count, cursor, FirstAssumption) = (kept, 0, -1);

    public bool TryReplay(int node, out Interval values)
    {
        values = default;
        if (cursor == Count)
            return false;

        ref readonly Answer answer = ref answers.Span[cursor++];
        values = answer.Values;
        return answer.Node == node ? true : throw Diverged();
    }

    public Interval Add(int node, Interval values, Grounds grounds)
    {
        if (grounds == Grounds.Assumption && FirstAssumption < 0)
            FirstAssumption = Count;

        answers.Take(cursor = ++Count)[^1] = new Answer(node, values, grounds);
        return values;
    }

    /// <summary>The value that was assumed for the node earlier on this path, or NaN.</summary>
    public double Assumed(int node)
    {
        foreach (ref readonly Answer answer in answers.Span[Settled..Count])
        {
            if (answer.Node == node && answer.Grounds == Grounds.Assumption)
                return answer.Values.Lo;
        }

        return double.NaN;
    }

    /// <summary>Merges a path's result with those of the assumptions before it.</summary>
    /// <returns>False if a value remains to be assumed. The trail is then set to replay up to that.</returns>
    public bool TryConclude(NodeTable table, ref int root, ref bool isExactOnly)
    {
        if (cursor < Count)
            throw Diverged();

        for (int i = Count - 1; i >= 0; i--)
        {
            ref Answer answer = ref answers.Span[i];
            isExactOnly |= answer.Grounds is Grounds.Slopes or Grounds.WhereDefined;
            if (answer.Grounds == Grounds.WhereDefined)
                root = Choose(table, answer, root, table.Constant(double.NaN));

            if (answer.Grounds != Grounds.Assumption)
                continue;

            root = answer.Merged < 0 ? root : Choose(table, answer, root, answer.Merged);
            if (!answer.Values.IsPoint)
            {
                (answer.Merged, answer.Values) = (root, answer.Values with { Lo = answer.Values.Lo + 1 });
                (Count, cursor) = (i + 1, 0);
                return false;
            }
        }

        return true;
    }

    public void Trim() => answers.Trim();

    private static RecordingStop Diverged() => new(
        ResultStatus.Unreadable, "f did something else when it was read again. Check that it gives one value for each x.");

    private static int Choose(NodeTable table, in Answer answer, int whenSo, int otherwise) =>
        !table.Nodes[answer.Node].IsCondition
            ? table.Choose(table.Binary(Op.Equal, answer.Node, table.Constant(answer.Values.Lo)), whenSo, otherwise)
            : answer.Values.Lo != 0 ? table.Choose(answer.Node, whenSo, otherwise) : table.Choose(answer.Node, otherwise, whenSo);
}
