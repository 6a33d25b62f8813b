using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Patterns, as conditions on a value that is already computed.</summary>
internal sealed partial class Lowering
{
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
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
                And(Matches(value, both.LeftPattern), () => Matches(value, both.RightPattern), both.Syntax),
            IBinaryPatternOperation either =>
                Or(Matches(value, either.LeftPattern), () => Matches(value, either.RightPattern), either.Syntax),
            IDeclarationPatternOperation { MatchesNull: true } named when AreSame(named.InputType, named.NarrowedType) =>
                Bind(named.DeclaredSymbol, value, named.Syntax),
            IDeclarationPatternOperation named => Narrow(value, named, part => Bind(named.DeclaredSymbol, part, named.Syntax)),
            ITypePatternOperation => Narrow(value, pattern, _ => Constant.True),
            IRecursivePatternOperation parts => Narrow(value, parts, whole => MatchesParts(whole, parts)),
            _ => throw new ObstacleException(pattern.Syntax, "this kind of pattern is not supported"),
        };
        depth--;
        return matches;
    }

    /// <summary>Tests the type, and only then looks at the value as one of that type.</summary>
    private Expression Narrow(Expression value, IPatternOperation pattern, Func<Expression, Expression> matches)
    {
        BodyType type = types.Of(pattern.NarrowedType.WithNullableAnnotation(NullableAnnotation.NotAnnotated), pattern.Syntax);
        if (pattern.NarrowedType.IsValueType && value.Type == type && AreSame(pattern.InputType, pattern.NarrowedType))
            return matches(value);

        // Through object, no conversion of the user's can take the place of the type test's.
        bool isNullable = pattern.InputType.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        string test = isNullable || AreSame(pattern.InputType, pattern.NarrowedType) ? "{{ }}" : type.Name;
        var narrowed = new Verbatim(type, $"(({type.Name}){(isNullable ? "" : "(object)")}{{0}})", [value]);
        return And(new Verbatim(BodyType.Bool, $"({{0}} is {test})", [value]), () => matches(narrowed), pattern.Syntax);
    }

    private Expression MatchesParts(Expression whole, IRecursivePatternOperation pattern)
    {
        whole = Keep(whole);
        Expression matches = Bind(pattern.DeclaredSymbol, whole, pattern.Syntax);
        int count = pattern.DeconstructionSubpatterns.Length;
        List<Expression> parts = count == 0 ? [] : PartsOf(whole, pattern.NarrowedType, count, pattern.Syntax);
        foreach ((Expression part, IPatternOperation inner) in parts.Zip(pattern.DeconstructionSubpatterns, (a, b) => (a, b)))
            matches = And(matches, () => Matches(Keep(part), inner), inner.Syntax);

        foreach (IPropertySubpatternOperation member in pattern.PropertySubpatterns)
            matches = And(matches, () => Matches(Keep(Read(member.Member)), member.Pattern), member.Syntax);

        return matches;

        Expression Read(IOperation member) => member switch
        {
            IPropertyReferenceOperation property => ReadProperty(property, whole, []),
            IFieldReferenceOperation { Field: { IsVolatile: false } field } =>
                Opaque(member, "{0}." + types.Of(field.CorrespondingTupleField ?? field, member.Syntax), [whole]),
            _ => throw Unsupported(member),
        };
    }

    private Constant Bind(ISymbol? symbol, Expression value, SyntaxNode pattern)
    {
        if (symbol is ILocalSymbol local)
        {
            BodyType type = types.Of(local.Type, pattern);
            if (type.Name.TrimEnd('?') != value.Type.Name.TrimEnd('?'))
                throw new ObstacleException(pattern, "this pattern variable needs its type; write that in place of 'var'");

            inlineDeclared.Add(DeclareLocal(local, value.Type, value));
        }

        return Constant.True;
    }

    private Expression Compare(Expression value, string comparison, IOperation constant)
    {
        if (constant.Syntax.IsKind(SyntaxKind.NullLiteralExpression))
            return new Verbatim(BodyType.Bool, "({0} is null)", [value]);

        Expression other = Lower(constant);
        if (value.Type.IsPrimitive && other is Constant)
        {
            // A constant pattern is the one place where NaN equals NaN.
            return constant.ConstantValue.Value is double.NaN or float.NaN
                ? Call.IsNaN(Widen(value, BodyType.Double, constant))
                : Binary.Test(comparison, value, other);
        }

        string pattern = other is Constant { Text: var text }
            ? (comparison == "==" ? "" : comparison + " ") + CSharpText.EscapeFormat(text)
            : throw Unsupported(constant);
        return new Verbatim(BodyType.Bool, $"({{0}} is {pattern})", [value]);
    }
}
