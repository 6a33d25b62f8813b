using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>
/// Puts a <see cref="Decision"/> wherever a proof needs a plain value that depends on x: an index, the end of a loop, an
/// argument. Other branches stay merged. A decision can make more values plain, or need more decisions, so passes repeat.
/// </summary>
/// <remarks>
/// An integer that is converted from a double stays a term until it is needed. By then a guard or a clamp has narrowed it,
/// and without them a wide range would have a path for each of 2³² values.
/// </remarks>
internal sealed class Pathing(IReadOnlyList<Variable> coordinates, NameScope names, Origins origins, Func<Exception> tooDeep)
{
    /// <summary>The variables that must hold plain values.</summary>
    private readonly HashSet<Variable> plain = [];

    /// <summary>The integers that hold a converted double as a term.</summary>
    private readonly HashSet<Variable> converted = [];
    private HashSet<Variable> varying = [];
    private HashSet<Variable> reassigned = [];
    private bool hasPaths;
    private bool isChanged;

    public List<Statement> Apply(List<Statement> body)
    {
        body = new ScanMerging(body, Dependence.Of(body, coordinates), names, tooDeep).Apply();
        reassigned = [.. body.Descendants().OfType<Assign>().Select(assign => assign.Variable)];
        do
        {
            varying = Dependence.Of(body, coordinates);
            hasPaths = body.Expressions().Any(node => node.Decides(varying));
            FindConverted(body);
            isChanged = false;
            body = Rewrite(body);
        }
        while (isChanged);

        return body;
    }

    private void FindConverted(List<Statement> body)
    {
        converted.Clear();
        for (int known = -1; known != converted.Count;)
        {
            known = converted.Count;
            converted.UnionWith(body.Descendants().Where(statement => statement.Computes is { } value && IsConverted(value))
                .Select(statement => statement.Writes).OfType<Variable>());
        }
    }

    private bool IsConverted(Expression value) => value.Type.Kind == ValueKind.Int && Varies(value)
        && (value is Load load ? converted.Contains(load.Variable) : value is Cast || value.Operands.Any(IsConverted));

    private bool Varies(Expression value) => value.DependsOn(varying);

    private bool Decides(Expression value) => value.Descendants().Any(node => node.Decides(varying));

    private bool MustBePlain(Variable variable) => !variable.Type.CanVary || plain.Contains(variable);

    /// <summary>Goes backwards, as the need for a plain value does.</summary>
    private List<Statement> Rewrite(IReadOnlyList<Statement> block)
    {
        List<Statement> done = [];
        foreach (Statement statement in block.Reverse())
        {
            if (statement is Declare { Variable: var variable } && converted.Contains(variable) && IsNeededAtOnce(variable, done))
                isChanged |= plain.Add(variable);

            done.Insert(0, Rewrite(statement));
        }

        return done;
    }

    private bool IsNeededAtOnce(Variable variable, List<Statement> next) => !reassigned.Contains(variable)
        && Walk.Tree(
                next.Take(next.TakeWhile(statement => statement is not (If or Loop)).Count() + 1)
                    .Select(statement => statement.Computes).OfType<Expression>(),
                node => node is Choice ? [] : node.Operands)
            .Any(node => node is Decision { Operand: Load load } && load.Variable == variable);

    private Statement Rewrite(Statement statement)
    {
        switch (statement)
        {
            case Declare { Value: { } value } declare:
                return declare with { Value = ValueFor(declare.Variable, value) };
            case Assign assign:
                return assign with { Value = ValueFor(assign.Variable, assign.Value) };
            case Execute call:
                return new Execute(Rewrite(call.Value));
            case Loop loop:
                return new Loop([.. Rewrite(loop.Body)]);
            case If branch:
                branch = new If(Rewrite(branch.Condition), [.. Rewrite(branch.Then)], [.. Rewrite(branch.Else)]);
                bool mustDecide = Varies(branch.Condition) && !CanMerge(branch);
                return mustDecide ? branch with { Condition = Plain(branch.Condition) } : branch;
            default:
                return statement;
        }
    }

    private Expression ValueFor(Variable variable, Expression value) =>
        MustBePlain(variable) ? Plain(Rewrite(value)) : Rewrite(value);

    /// <summary>
    /// A merged side is recorded for every x, so it may decide nothing. Nor may a merged throw let x go on to a decision. The
    /// test for NaN that guards <c>Math.Sign</c> is harmless there, and can seldom be decided.
    /// </summary>
    private bool CanMerge(If branch) => !branch.Children.LeavesLoop() && !branch.Children.AssignedOutside().Any(MustBePlain)
        && !branch.Children.Expressions().Any(node => node.Decides(varying))
        && !(hasPaths && branch.Children.Any(statement => statement is Throw) && branch.Condition is not Call { Name: "IsNaN" });

    private Expression Rewrite(Expression original)
    {
        Expression value = origins.Carry(original, original.Map(Rewrite));
        return value switch
        {
            Decision { Operand: var operand } decision when !Varies(operand) =>
                operand.Type == decision.Type ? operand : new Cast(decision.Type, operand, decision.Overflow),
            Possibility { Condition: var condition } when !Varies(condition) => condition,
            Binary { Type.Kind: ValueKind.Bool, Operator: "&" } both when both.Right.IsSafe() && Decides(both.Right) =>
                new Choice(Plain(both.Left), both.Right, Constant.False),
            Binary { Type.Kind: ValueKind.Bool, Operator: "|" } either when either.Right.IsSafe() && Decides(either.Right) =>
                new Choice(Plain(either.Left), Constant.True, either.Right),
            _ when !Varies(value) => value,
            Choice choice when !choice.Type.CanVary || Decides(choice.WhenTrue) || Decides(choice.WhenFalse) =>
                origins.Carry(value, choice with { Condition = Plain(choice.Condition) }),
            Cast { Operand.Type.Kind: ValueKind.Double, Type.Kind: ValueKind.Number } cast => ToOtherInteger(cast),
            Unary { Operator: "-", Operand: Call { Name: "Sign" } } => value,
            Binary { Type.Kind: ValueKind.Int, Operator: "+" or "-" } when IsConverted(value) => value,
            Unary or Binary when value.Type.Kind == ValueKind.Int => WithPlainOperands(value),
            Verbatim or Call { Function: null } or { Type.CanVary: false } => WithPlainOperands(value),
            _ => value,
        };
    }

    /// <summary>A long holds the whole part of every double that a narrower integer tells apart from its neighbours.</summary>
    private Expression ToOtherInteger(Cast cast) => cast.Type.Name switch
    {
        "long" when !cast.Overflow.IsChecked => Decide(BodyType.Long, cast.Operand, cast.Overflow),
        "uint" or "short" or "ushort" or "byte" or "sbyte" =>
            cast with { Operand = new Cast(BodyType.Double, Decide(BodyType.Long, cast.Operand, cast.Overflow)) },
        _ => WithPlainOperands(cast),
    };

    /// <summary>The value as it is on one path. A double that x itself flows into is left for the check to find.</summary>
    private Expression Plain(Expression value)
    {
        switch (value)
        {
            case var _ when !Varies(value):
                return value;
            case Unary { Operator: "!" } negation:
                return Unary.Not(Plain(negation.Operand));
            case { Type.Kind: ValueKind.Bool }:
                return Decide(BodyType.Bool, value);
            case Load load when !converted.Contains(load.Variable):
                isChanged |= plain.Add(load.Variable);
                return value;
            case Cast { Type.Kind: ValueKind.Int, Overflow.IsChecked: false } cast:
                return Decide(BodyType.Int, cast.Operand, cast.Overflow);
            case (Load or Cast or Call { Function: not null }) and { Type.Kind: ValueKind.Int }:
                return Decide(BodyType.Int, value);
            default:
                return WithPlainOperands(value);
        }
    }

    private Expression WithPlainOperands(Expression value) => origins.Carry(value, value.Map(Plain));

    private Decision Decide(BodyType type, Expression operand, Overflow overflow = default)
    {
        isChanged = true;
        return new Decision(type, operand, overflow);
    }
}
