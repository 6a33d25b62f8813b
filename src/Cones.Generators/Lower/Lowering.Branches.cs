using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Conditional expressions and switches.</summary>
internal sealed partial class Lowering
{
    /// <summary>A side that needs statements, or could throw, must not run unless it is taken.</summary>
    private Expression Choose(Expression condition, Func<Expression> whenTrue, Func<Expression> whenFalse, SyntaxNode node)
    {
        Expression? first = null, second = null;
        List<Statement> then = Collect(() => first = whenTrue()), otherwise = Collect(() => second = whenFalse());
        if (then.Count + otherwise.Count > 0 || !first!.IsSafe() || !second!.IsSafe())
        {
            Variable chosen = DeclareMutable("chosen", first!.Type, node);
            block.Add(new If(condition, [.. then, new Assign(chosen, first)], [.. otherwise, new Assign(chosen, second!)]));
            return new Load(chosen);
        }

        return ReferenceEquals(second, Constant.False) ? Binary.Test("&", condition, first!)
            : ReferenceEquals(first, Constant.True) ? Binary.Test("|", condition, second!)
            : new Choice(condition, first!, second!);
    }

    private Expression And(Expression left, Func<Expression> right, SyntaxNode node) =>
        ReferenceEquals(left, Constant.True) ? right() : Choose(left, Surface(right, node), () => Constant.False, node);

    private Expression Or(Expression left, Func<Expression> right, SyntaxNode node) =>
        ReferenceEquals(left, Constant.False) ? right() : Choose(left, () => Constant.True, Surface(right, node), node);

    /// <summary>Makes an operand leave the declarations of its pattern and out variables in the current block.</summary>
    private Func<Expression> Surface(Func<Expression> operand, SyntaxNode node)
    {
        List<Statement> outer = block;
        return () =>
        {
            Expression value = operand();
            for (int i = block.Count - 1; i >= 0; i--)
            {
                if (block[i] is not Declare declare || !inlineDeclared.Contains(declare.Variable))
                    continue;

                CheckCanBeUnassigned(declare.Variable.Type, node);
                outer.Add(declare with { Value = null });
                block.RemoveAt(i);
                if (declare.Value is not null)
                    block.Insert(i, new Assign(declare.Variable, declare.Value));
            }

            return value;
        };
    }

    /// <summary><c>a ?? b</c> for a nullable number, whose right side may depend on x.</summary>
    private Expression LowerCoalesce(ICoalesceOperation coalesce)
    {
        Expression nullable = Keep(Lower(coalesce.Value));
        BodyType held = types.Of(Sequences.ItemOf(coalesce.Value.Type!), coalesce.Syntax);
        BodyType type = types.Of(coalesce.Type, coalesce.Syntax);
        Expression value = new Verbatim(held, "{0}.Value", [nullable]);
        return Choose(
            new Verbatim(BodyType.Bool, "{0}.HasValue", [nullable]),
            () => held == type ? value : new Cast(type, value),
            () => Lower(coalesce.WhenNull),
            coalesce.Syntax);
    }

    /// <summary>A throw where a value is expected. The value is never used.</summary>
    private Constant Throwing(IOperation expression)
    {
        BodyType type = types.Of(expression.Type, expression.Syntax);
        block.Add(new Throw());
        return type.Kind == ValueKind.Bool ? Constant.False : new Constant(type, $"default({type.Name})", 0);
    }

    private Expression LowerSwitch(ISwitchExpressionOperation choice)
    {
        Expression value = Keep(Lower(choice.Value));
        return From(0);

        Expression From(int index)
        {
            if (index == choice.Arms.Length)
                return Throwing(choice);

            ISwitchExpressionArmOperation arm = choice.Arms[index];
            Descend(arm.Syntax);
            Expression matches = Matches(value, arm.Pattern, arm.Guard);
            Expression result = ReferenceEquals(matches, Constant.True)
                ? Lower(arm.Value)
                : Choose(matches, () => Lower(arm.Value), () => From(index + 1), choice.Syntax);
            depth--;
            return result;
        }
    }

    private void LowerSwitch(ISwitchOperation choice)
    {
        Expression value = Keep(Lower(choice.Value));
        int label = frame.Labels[choice.ExitLabel] = ++labels;
        ISwitchCaseOperation? fallback =
            choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause is IDefaultCaseClauseOperation));

        // Every section ends in a jump, so the tests can simply follow one another.
        Scope(label, "matched", choice.Syntax, () =>
        {
            foreach (ISwitchCaseOperation section in choice.Cases)
            {
                Expression matches = section.Clauses.Aggregate(
                    (Expression)Constant.False, (earlier, clause) => Or(earlier, () => Matches(value, clause), clause.Syntax));
                if (!ReferenceEquals(matches, Constant.False))
                    block.Add(new If(matches, [.. Collect(() => LowerSection(section))], []));
            }

            if (fallback is not null)
                LowerSection(fallback);
        });

        void LowerSection(ISwitchCaseOperation section)
        {
            foreach (IOperation statement in section.Body)
                LowerStatement(statement);
        }
    }

    private Expression Matches(Expression value, ICaseClauseOperation clause) => clause switch
    {
        IDefaultCaseClauseOperation => Constant.False,
        ISingleValueCaseClauseOperation single => Compare(value, "==", single.Value),
        IPatternCaseClauseOperation pattern => Matches(value, pattern.Pattern, pattern.Guard),
        _ => throw Unsupported(clause),
    };
}
