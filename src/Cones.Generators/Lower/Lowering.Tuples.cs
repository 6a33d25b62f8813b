using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Deconstruction, of tuples and of types with a <c>Deconstruct</c> method.</summary>
internal sealed partial class Lowering
{
    private static BodyType TupleOf(BodyType[] parts, SyntaxNode use) =>
        parts.Length < 2 || parts.Any(part => part.Kind == ValueKind.RefLike)
            ? throw new ObstacleException(use, "these results do not fit in a tuple; compute each in a method of its own")
            : new BodyType(ValueKind.Other, $"({string.Join(", ", parts.Select(part => part.Name))})");

    private static ITupleOperation TupleIn(IOperation targets) =>
        ((targets as IDeclarationExpressionOperation)?.Expression ?? targets) as ITupleOperation ?? throw Unsupported(targets);

    /// <summary>The conversion that a deconstruction or a <c>foreach</c> applies without an operation of its own.</summary>
    private static Expression Widen(Expression value, BodyType type, IOperation use) =>
        value.Type.Name.TrimEnd('?') == type.Name.TrimEnd('?') && value.Type.Kind == type.Kind ? value
        : value.Type.IsNumber && type.Kind == ValueKind.Double ? new Cast(type, value)
        : throw new ObstacleException(use.Syntax, "this implicit conversion is not supported; declare the variable with 'var'");

    /// <summary>Every part is computed before any is stored, so that a swap works.</summary>
    private void LowerDeconstruction(IDeconstructionAssignmentOperation assignment)
    {
        IOperation value = assignment.Value is IConversionOperation { IsImplicit: true, Operand: ITupleOperation literal }
            ? literal
            : assignment.Value;
        if (value is ITupleOperation tuple)
        {
            StoreParts(assignment.Target, [.. LowerAll(tuple.Elements).Select(part => Keep(part))]);
        }
        else if (AngleOfSinCos(value) is { } argument)
        {
            Expression angle = Keep(Lower(argument), "angle");
            StoreParts(assignment.Target, [Keep(Call.OfMath("Sin", angle), "sin"), Keep(Call.OfMath("Cos", angle), "cos")]);
        }
        else
        {
            Deconstruct(assignment.Target, Lower(value), value.Type);
        }
    }

    private void Deconstruct(IOperation targets, Expression whole, ITypeSymbol? type) =>
        StoreParts(targets, PartsOf(whole, type, TupleIn(targets).Elements.Length, targets.Syntax));

    private List<Expression> PartsOf(Expression whole, ITypeSymbol? type, int count, SyntaxNode use)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
            return PartsOf(whole, [.. tuple.TupleElements.Select(part => types.Of(part.Type, use))]);

        IMethodSymbol method = Effects.DeconstructorOf(type, count)
            ?? throw new ObstacleException(use, "this value has no Deconstruct method of its own; read the members one by one");
        types.Of(method, use, type);
        BodyType[] parts = [.. method.Parameters.Select(parameter => types.Of(parameter.Type, use))];

        // A deconstruction into discards is an expression, whose value is the tuple of the parts.
        string format = $"(({string.Join(", ", parts.Select(_ => "_"))}) = {{0}})";
        var call = new Verbatim(TupleOf(parts, use), format, [whole], IsCostly: true);
        return PartsOf(origins.Note(call, Constructs.DependsOnX(use, "'Deconstruct'"), effects.OfCall(method, use)), parts);
    }

    private List<Expression> PartsOf(Expression tuple, IReadOnlyList<BodyType> parts)
    {
        tuple = Keep(tuple, "tuple");
        return [.. parts.Select((part, index) => new Verbatim(part, $"{{0}}.Item{CSharpText.Literal(index + 1L)}", [tuple]))];
    }

    private void StoreParts(IOperation targets, List<Expression> parts)
    {
        foreach ((IOperation target, Expression part) in TupleIn(targets).Elements.Zip(parts, (target, part) => (target, part)))
        {
            if (target is ITupleOperation or IDeclarationExpressionOperation { Expression: ITupleOperation })
                throw new ObstacleException(target.Syntax, "a nested deconstruction is not supported; do it in two steps");

            if (target is not IDiscardOperation || !part.IsSafe())
            {
                Variable variable = TargetOf(target, targets);
                Store(variable, Widen(part, variable.Type, target));
            }
        }
    }
}
