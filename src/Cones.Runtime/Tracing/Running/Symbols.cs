using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Tracing;

/// <summary>Joins cells to the formula: makes terms of values, and values of terms.</summary>
internal sealed partial class Symbols
{
    private Formula? formula;

    public Formula Formula => formula!;

    /// <summary>Whether something that depends on x has been rounded to <see cref="float"/>.</summary>
    public bool UsesSingle { get; set; }

    public static bool IsTruth(Value value) => value.Kind == Kind.Truth || (value.Kind == Kind.Int32 && value.Bits is 0 or 1);

    /// <summary>A number of any kind as a term.</summary>
    public Term TermOf(Value value) => value.Kind switch
    {
        Kind.Term => new Term(formula!, (int)value.Bits),
        Kind.Double or Kind.Single => value.Number,
        Kind.Int32 or Kind.Int64 => (double)value.Bits,
        Kind.Integer or Kind.Truth when answers.TryGetValue((int)value.Bits, out long answer) => (double)answer,
        Kind.Integer => new Term(formula!, (int)value.Bits),
        Kind.Truth => Term.Choose(ConditionOf(value), 1, 0),
        _ => throw value.Misused(),
    };

    public Value Floating(Term term) => term.IsConstant ? Value.Of(term.Constant) : new(Kind.Term, 0, term.IndexIn(formula!));

    public Value Integer(Term term, bool isLong) =>
        !term.IsConstant ? new(Kind.Integer, isLong ? 64 : 32, term.IndexIn(formula!))
        : isLong ? Value.Of((long)term.Constant)
        : Value.Of((int)term.Constant);

    public Value Truth(Condition condition) => condition.Truth.IsConstant
        ? Value.Of(condition.Truth.Constant != 0)
        : new(Kind.Truth, 32, condition.Truth.IndexIn(formula!));

    /// <summary>Where a value is not 0 or null.</summary>
    public Condition ConditionOf(Value value) => value.Kind switch
    {
        Kind.Truth or Kind.Mask => new Condition(new Term(formula!, (int)value.Bits)),
        Kind.Integer => TermOf(value) != 0,
        Kind.Int32 or Kind.Int64 => value.Bits != 0,
        Kind.Object or Kind.Ref or Kind.Pointer or Kind.Loose => value.Handle != 0,
        _ => throw value.Misused(),
    };

    public Interval RangeOf(Term term) => term.IsConstant ? new Interval(term.Constant) : Ask(Question.Range, term);

    /// <summary>Negates a condition, taking off a negation that it already has.</summary>
    public Condition Negation(Condition condition) =>
        !condition.Truth.IsConstant && formula!.Table.Nodes[condition.Truth.IndexIn(formula)] is { Op: Op.Not } node
            ? new Condition(new Term(formula, node.A))
            : !condition;

    /// <summary>The value that is one or the other. That fails for objects, and for integers unless they are allowed.</summary>
    public bool TryChoose(Condition condition, Value yes, Value no, bool takesIntegers, out Value chosen)
    {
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

    private Condition Choose(Condition condition, Condition yes, Condition no) =>
        no.Truth.IsConstant ? no.Truth.Constant == 0 ? condition & yes : Negation(condition) | yes
        : yes.Truth.IsConstant ? yes.Truth.Constant == 0 ? Negation(condition) & no : condition | no
        : Condition.Choose(condition, yes, no);
}
