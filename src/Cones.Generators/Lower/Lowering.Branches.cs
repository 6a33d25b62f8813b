using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Conditional expressions, switches and patterns.</summary>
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
        ReferenceEquals(left, Constant.True) ? right() : Choose(left, right, () => Constant.False, node);

    private Expression Or(Expression left, Func<Expression> right, SyntaxNode node) =>
        ReferenceEquals(left, Constant.False) ? right() : Choose(left, () => Constant.True, right, node);

    /// <summary>A throw where a value is expected. The value is never used.</summary>
    private Constant Throwing(IOperation expression)
    {
        BodyType type = types.Of(expression.Type, expression.Syntax);
        block.Add(new Throw());
        return new Constant(type, $"default({type.Name})", 0);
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
        ISwitchCaseOperation? fallback = choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause is IDefaultCaseClauseOperation));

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

    private Expression Matches(Expression value, IPatternOperation pattern, IOperation? guard) =>
        guard is null ? Matches(value, pattern) : And(Matches(value, pattern), () => Lower(guard), guard.Syntax);

    private Expression Matches(Expression value, IPatternOperation pattern)
    {
        Descend(pattern.Syntax);
        Expression matches = pattern switch
        {
            IDiscardPatternOperation => Constant.True,
            IConstantPatternOperation constant => Compare(value, "==", constant.Value),
            IRelationalPatternOperation relation => Compare(value, OperatorOf(relation.OperatorKind, relation), relation.Value),
            INegatedPatternOperation negated => Unary.Not(Matches(value, negated.Pattern)),
            IBinaryPatternOperation both => Binary.Test(
                both.OperatorKind == BinaryOperatorKind.And ? "&" : "|", Matches(value, both.LeftPattern), Matches(value, both.RightPattern)),
            IDeclarationPatternOperation named when named.MatchesNull
                || (value.Type.Kind <= ValueKind.Number && SymbolEqualityComparer.Default.Equals(named.MatchedType, named.InputType)) => Bind(named),
            _ => throw new ObstacleException(pattern.Syntax, "only constant, relational and var patterns are supported"),
        };
        depth--;
        return matches;

        Constant Bind(IDeclarationPatternOperation named)
        {
            if (named.DeclaredSymbol is { } symbol)
                DeclareLocal(symbol, value.Type, value);

            return Constant.True;
        }
    }

    private Expression Compare(Expression value, string comparison, IOperation constant)
    {
        Expression other = Lower(constant);
        if (value.Type.Kind <= ValueKind.Number && other is Constant)
        {
            // A constant pattern is the one place where NaN equals NaN.
            return constant.ConstantValue.Value is double.NaN or float.NaN
                ? Call.IsNaN(Widen(value, BodyType.Double, constant))
                : Binary.Test(comparison, value, other);
        }

        if (constant.Syntax.IsKind(Microsoft.CodeAnalysis.CSharp.SyntaxKind.NullLiteralExpression))
            return new Verbatim(BodyType.Bool, "({0} is null)", [value]);

        return other is Constant { Text: var text }
            ? new Verbatim(BodyType.Bool, $"({{0}} is {(comparison == "==" ? "" : comparison + " ")}{CSharpText.EscapeFormat(text)})", [value])
            : throw Unsupported(constant);
    }
}
