using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Tracing;

/// <summary>Joins cells to the formula: makes terms of values and back, and asks which way the path goes.</summary>
internal sealed class Symbols
{
    private const int MostKept = 1024;

    // What has been decided on this path, by node.
    private Dictionary<int, long> answers = [];

    // All that the formula has said on this path. It expects the same questions in every run, and so must not hear them twice
    // from a run that starts again.
    private List<Interval> replies = [];
    private int repliesUsed;
    private Formula? formula;

    private enum Question
    {
        Range,
        Truth,
        Integer,
    }

    public Formula Formula => formula!;

    /// <summary>Whether both sides of a branch are being tried, so that nothing may be decided.</summary>
    public bool IsMerging { get; set; }

    /// <summary>Whether something that depends on x has been rounded to <see cref="float"/>.</summary>
    public bool UsesSingle { get; set; }

    public void Start(Formula? recorded)
    {
        formula = recorded;
        if (replies.Count > MostKept)
            (answers, replies) = ([], []);

        replies.Clear();
        StartAgain();
    }

    public void StartAgain()
    {
        answers.Clear();
        repliesUsed = 0;
    }

    /// <summary>A number of any kind as a term.</summary>
    public Term TermOf(Value value) => value.Kind switch
    {
        Kind.Term => new Term(formula!, (int)value.Bits),
        Kind.Double or Kind.Single => value.Number,
        Kind.Int32 or Kind.Int64 => (double)value.Bits,
        Kind.Integer or Kind.Truth => Settled(value) is { IsInteger: true } known ? (double)known.Bits : new Term(formula!, (int)value.Bits),
        _ => throw value.Misused(),
    };

    public Value Floating(Term term) => term.IsConstant ? Value.Of(term.Constant) : new(Kind.Term, 0, term.IndexIn(formula!));

    public Value Integer(Term term, bool isLong) =>
        !term.IsConstant ? new(Kind.Integer, isLong ? 64 : 32, term.IndexIn(formula!))
        : isLong ? Value.Of((long)term.Constant)
        : Value.Of((int)term.Constant);

    public Value Truth(Condition condition) =>
        condition.Truth.IsConstant ? Value.Of(condition.Truth.Constant != 0) : new(Kind.Truth, 32, condition.Truth.IndexIn(formula!));

    /// <summary>Where a value is not 0 or null.</summary>
    public Condition ConditionOf(Value value) => value.Kind switch
    {
        Kind.Truth or Kind.Mask => new Condition(new Term(formula!, (int)value.Bits)),
        Kind.Integer => TermOf(value) != 0,
        Kind.Int32 or Kind.Int64 => value.Bits != 0,
        Kind.Object or Kind.Ref or Kind.Pointer => value.Handle != 0,
        _ => throw value.Misused(),
    };

    public Interval RangeOf(Term term) => term.IsConstant ? new Interval(term.Constant) : Ask(Question.Range, term);

    /// <summary>Negates a condition, taking off a negation that it already has.</summary>
    public Condition Negation(Condition condition) =>
        !condition.Truth.IsConstant && formula!.Table.Nodes[condition.Truth.IndexIn(formula)] is { Op: Op.Not } node
            ? new Condition(new Term(formula, node.A))
            : !condition;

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

        Term term = TermOf(value);
        Interval range = Ask(IsMerging ? Question.Range : Question.Integer, term);
        answers[(int)value.Bits] = range.IsPoint ? (long)range.Lo : throw new MergeAbandonedException();
        return Settled(value);
    }

    public long Index(Value value) => value.IsInteger ? value.Bits : Fix(value).Bits;

    public bool TryDecide(Condition condition, out bool holds)
    {
        Term truth = condition.Truth;
        long answer = truth.IsConstant && truth.Constant != 0 ? 1 : 0;
        bool isKnown = truth.IsConstant || answers.TryGetValue(truth.IndexIn(formula!), out answer);
        holds = answer != 0;
        if (isKnown)
            return true;

        Interval range = Ask(Question.Range, truth);
        holds = range.Lo == 1;
        return range.IsPoint;
    }

    public bool Decide(Condition condition)
    {
        if (IsMerging || condition.Truth.IsConstant)
            return TryDecide(condition, out bool holds) ? holds : throw new MergeAbandonedException();

        int node = condition.Truth.IndexIn(formula!);
        if (!answers.TryGetValue(node, out long answer))
            answers[node] = answer = (long)Ask(Question.Truth, condition.Truth).Lo;

        return answer != 0;
    }

    /// <summary>The value that is one or the other, by a condition. That fails for objects, and for integers unless allowed.</summary>
    public bool TryChoose(Condition condition, Value yes, Value no, bool takesIntegers, out Value chosen)
    {
        static bool IsTruth(Value value) => value.Kind == Kind.Truth || (value.Kind == Kind.Int32 && value.Bits is 0 or 1);
        static bool IsShort(Value value) => value.Kind is Kind.Truth or Kind.Int32 || value is { Kind: Kind.Integer, Handle: 32 };

        chosen = yes.IsSame(no) || yes.Kind == Kind.Opaque ? yes
            : no.Kind == Kind.Opaque ? no
            : yes.IsFloating && no.IsFloating ? Floating(Term.Choose(condition, TermOf(yes), TermOf(no)))
            : IsTruth(yes) && IsTruth(no) ? Truth(Choose(condition, ConditionOf(yes), ConditionOf(no)))
            : takesIntegers && IsShort(yes) && IsShort(no) ? Integer(Term.Choose(condition, TermOf(yes), TermOf(no)), false)
            : default;
        UsesSingle |= chosen.Kind == Kind.Term && yes.Kind == Kind.Single;
        return chosen.Kind != Kind.Unloaded;
    }

    private Interval Ask(Question question, Term term)
    {
        if (repliesUsed == replies.Count)
        {
            replies.Add(question switch
            {
                Question.Range => formula!.RangeOf(term),
                Question.Truth => formula!.Decide(new Condition(term)) ? 1 : 0,
                _ => formula!.ToInt64(term),
            });
        }

        return replies[repliesUsed++];
    }

    private Condition Choose(Condition condition, Condition yes, Condition no) =>
        no.Truth.IsConstant ? no.Truth.Constant == 0 ? condition & yes : Negation(condition) | yes
        : yes.Truth.IsConstant ? yes.Truth.Constant == 0 ? Negation(condition) & no : condition | no
        : Condition.Choose(condition, yes, no);
}
