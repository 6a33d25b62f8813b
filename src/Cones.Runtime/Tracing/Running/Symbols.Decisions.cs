using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Tracing;

// Asking which way the path goes. Next to a switch the formula tries each answer in turn, and does not know that n ≥ 0 rules
// out n = -1. So what has been decided about an integer is kept here, lest the code be run with a value that it has guarded
// against.
internal sealed partial class Symbols
{
    private const int MostKept = 1024, FewValues = 8, MostRounds = 1 << 20;

    // By node: what has been decided, which conditions compare integers, and what those have shown of the integers.
    private Dictionary<int, long> answers = [];
    private Dictionary<int, Comparison> comparisons = [];
    private Dictionary<int, Interval> bounds = [];

    // All that the formula has said on this path. It expects the same questions in every run, and so must not hear them twice
    // from a run that starts again.
    private List<(Question Question, int Node, Interval Reply)> replies = [];
    private int repliesUsed;
    private bool mayAsk;

    private enum Question
    {
        Range,
        Truth,
        Integer,
    }

    /// <summary>Whether both sides of a branch are being tried, so that nothing may be decided.</summary>
    public bool IsMerging { get; set; }

    /// <summary>Whether an integer has been fixed on this path. Next to a switch, its value may be one that no x gives.</summary>
    public bool HasFixed { get; private set; }

    /// <summary>Whether the last question was for the value of an integer.</summary>
    public bool IsFixing { get; private set; }

    public void Start(Formula? recorded)
    {
        formula = recorded;
        if (replies.Count + comparisons.Count > MostKept)
            (answers, comparisons, bounds, replies) = ([], [], [], []);

        replies.Clear();
        StartAgain(mayAsk: true);
    }

    /// <param name="mayAsk">Whether the run may go on to questions that have not been put yet.</param>
    public void StartAgain(bool mayAsk)
    {
        this.mayAsk = mayAsk;
        answers.Clear();
        comparisons.Clear();
        bounds.Clear();
        (repliesUsed, HasFixed, IsFixing) = (0, false, false);
    }

    /// <summary>An integer that the path has already fixed, as a constant. Anything else stays as it is.</summary>
    public Value Settled(Value value) =>
        value.Kind is Kind.Integer or Kind.Truth && answers.TryGetValue((int)value.Bits, out long answer)
            ? new Value(value.Handle == 64 ? Kind.Int64 : Kind.Int32, 0, answer)
            : value;

    /// <summary>An integer as a constant, at the price of a path for each value that it takes.</summary>
    public Value Fix(Value value)
    {
        value = Settled(value);
        if (value.Kind == Kind.Truth)
            return Value.Of(Decide(ConditionOf(value)));

        if (value.Kind != Kind.Integer)
            return value.IsInteger ? value : throw value.Misused();

        HasFixed = true;
        Interval range = Ask(IsMerging ? Question.Range : Question.Integer, Bounded(value));
        answers[(int)value.Bits] = range.IsPoint ? (long)range.Lo : throw new MergeAbandonedException();
        return Settled(value);
    }

    public long Index(Value value) => value.IsInteger ? value.Bits : Fix(value).Bits;

    /// <summary>An integer as a term whose range shows what has been decided about it.</summary>
    public Term Bounded(Value integer) =>
        Settled(integer).Kind == Kind.Integer && bounds.TryGetValue((int)integer.Bits, out Interval known)
            ? Term.Min(Term.Max(TermOf(integer), known.Lo), known.Hi)
            : TermOf(integer);

    /// <summary>Whether a condition is settled with no new path.</summary>
    public bool TryDecide(Condition condition, out bool holds)
    {
        Term truth = condition.Truth;
        Interval range = !truth.IsConstant && answers.TryGetValue(truth.IndexIn(formula!), out long answer)
            ? answer
            : RangeOf(truth);
        holds = range.Lo == 1;
        return range.IsPoint;
    }

    public bool Decide(Condition condition)
    {
        if (IsMerging || condition.Truth.IsConstant)
            return TryDecide(condition, out bool settled) ? settled : throw new MergeAbandonedException();

        int node = condition.Truth.IndexIn(formula!);
        if (answers.TryGetValue(node, out long answer))
            return answer != 0;

        bool isSame = true;
        Comparison asked = default;
        bool isOfIntegers = comparisons.Count > 0 && comparisons.TryGetValue(Bare(node, ref isSame), out asked);
        if (isOfIntegers && IsEndless(asked.A) && TryDecide(condition, out bool always))
            return always;

        if (isOfIntegers && IsSmall(asked.A) && IsSmall(asked.B))
            return Integers.Compare(asked.Relation, asked.Modes, Index(asked.A), Index(asked.B)) == (isSame == asked.IsSame);

        bool holds = (answers[node] = (long)Ask(Question.Truth, condition.Truth).Lo) != 0;
        if (isOfIntegers)
            Learn(asked, holds == (isSame == asked.IsSame) ? asked.Relation : asked.Relation.Opposite());

        return holds;
    }

    /// <summary>Whether an integer is a remainder that comes round more often than it could have paths.</summary>
    public bool IsEndless(Value integer)
    {
        if (Settled(integer).Kind != Kind.Integer)
            return false;

        ReadOnlySpan<Node> nodes = formula!.Table.Nodes;
        Node node = nodes[(int)integer.Bits];
        while (node.Op is Op.Min or Op.Max)
            node = nodes[node.A];

        return node.Op == Op.Remainder && RangeOf(new Term(formula, node.A)).Width > MostRounds;
    }

    /// <summary>Notes that a condition compares two integers.</summary>
    public Condition Note(Condition condition, Relation relation, Modes modes, Value a, Value b)
    {
        bool isSame = true;
        if (!condition.Truth.IsConstant && a.Kind != Kind.Truth && b.Kind != Kind.Truth)
            comparisons[Bare(condition.Truth.IndexIn(formula!), ref isSame)] = new Comparison(relation, modes, a, b, isSame);

        return condition;
    }

    private void Learn(in Comparison asked, Relation relation)
    {
        (Value integer, Value limit) = asked.A.IsInteger ? (asked.B, asked.A) : (asked.A, asked.B);
        bool isUpper = relation is Relation.Less or Relation.LessOrEqual != asked.A.IsInteger;
        bool isUnsigned = (asked.Modes & Modes.Unsigned) != 0;
        if (!limit.IsInteger || Math.Abs((double)limit.Bits) > int.MaxValue || relation == Relation.NotEqual)
            return;

        double edge = limit.Bits + (relation is Relation.Less or Relation.Greater ? isUpper ? -1 : 1 : 0);
        Interval shown = relation == Relation.Equal ? edge
            : isUnsigned ? isUpper && limit.Bits >= 0 ? new Interval(0, edge) : Interval.Entire
            : isUpper ? new Interval(double.NegativeInfinity, edge)
            : new Interval(edge, double.PositiveInfinity);
        bounds[(int)integer.Bits] = shown.Intersect(bounds.GetValueOrDefault((int)integer.Bits, Interval.Entire));
    }

    private bool IsSmall(Value integer) => RangeOf(Bounded(integer)).Width <= FewValues;

    /// <summary>A condition without its negations, each of which turns <paramref name="isSame"/> round.</summary>
    private int Bare(int node, ref bool isSame)
    {
        for (; formula!.Table.Nodes[node].Op == Op.Not; isSame = !isSame)
            node = formula.Table.Nodes[node].A;

        return node;
    }

    private Interval Ask(Question question, Term term)
    {
        int node = term.IndexIn(formula!);
        IsFixing = question == Question.Integer;
        if (repliesUsed == replies.Count && mayAsk)
        {
            replies.Add((question, node, question switch
            {
                Question.Range => formula!.RangeOf(term),
                Question.Truth => formula!.Decide(new Condition(term)) ? 1 : 0,
                _ => formula!.ToInt64(term),
            }));
        }

        return repliesUsed < replies.Count && replies[repliesUsed++] is var reply
            && (reply.Question, reply.Node) == (question, node)
            ? reply.Reply
            : throw new UnreadableException("goes another way when it is read again") { IsFinal = true };
    }

    private readonly record struct Comparison(Relation Relation, Modes Modes, Value A, Value B, bool IsSame);
}
