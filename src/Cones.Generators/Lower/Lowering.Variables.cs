using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Variables, assignments, and the temporaries that keep the order of evaluation.</summary>
internal sealed partial class Lowering
{
    private Variable DeclareLocal(ISymbol symbol, BodyType type, Expression? value)
    {
        var variable = new Variable(names.Take(symbol.Name), type);
        if (value is null || reassigned.Contains(symbol))
            mutable.Add(variable);
        else if (ConstantOf(value) is { } constant)
            constants[variable] = constant;

        block.Add(new Declare(variable, value));
        return frame.Variables[symbol] = variable;
    }

    private Variable DeclareMutable(string name, BodyType type, SyntaxNode node, Expression? value = null)
    {
        // An unassigned span has to be declared scoped.
        if (type.Kind == ValueKind.RefLike && sources.Compilation is CSharpCompilation { LanguageVersion: < LanguageVersion.CSharp11 })
            throw new ObstacleException(node, "a choice between spans needs C# 11 or later");

        var variable = new Variable(names.Take(name), type);
        mutable.Add(variable);
        block.Add(new Declare(variable, value));
        return variable;
    }

    private Constant? ConstantOf(Expression value) => value switch
    {
        Constant constant => constant,
        Load load when constants.TryGetValue(load.Variable, out Constant? constant) => constant,
        Cast { Type.Kind: ValueKind.Double } cast when ConstantOf(cast.Operand)?.Value is { } number => Constant.Of(number),
        _ => null,
    };

    /// <summary>Whether it can be used later, or twice, with the same meaning and no cost.</summary>
    private bool IsStable(Expression value) => value is Constant || (value is Load load && !mutable.Contains(load.Variable));

    private Expression Keep(Expression value, string name = "value")
    {
        if (IsStable(value))
            return value;

        var variable = new Variable(names.Take(name), value.Type);
        block.Add(new Declare(variable, value));
        return new Load(variable);
    }

    private Load LoadOf(ISymbol symbol, SyntaxNode use) => frame.Variables.TryGetValue(symbol, out Variable? variable)
        ? new Load(variable)
        : throw new ObstacleException(use, $"'{symbol.Name}' is declared where generated code cannot reach it");

    /// <summary>Lowers from left to right. An operand that needs statements makes those before it be computed first.</summary>
    private List<Expression> LowerAll(IEnumerable<IOperation> operands, Func<IOperation, Expression>? lower = null)
    {
        List<Expression> values = [];
        HashSet<int> byReference = [];
        foreach (IOperation operand in operands)
        {
            Expression? value = null;
            List<Statement> needed = Collect(() => value = (lower ?? Lower)(operand));
            for (int i = 0; needed.Count > 0 && i < values.Count; i++)
                values[i] = byReference.Contains(i) && values[i] is Load ? values[i] : Keep(values[i]);

            if (operand.Parent is IArgumentOperation { Parameter.RefKind: not RefKind.None })
                byReference.Add(values.Count);

            block.AddRange(needed);
            values.Add(value!);
        }

        return values;
    }

    /// <summary>The variable that an assignment writes to, declaring it if the target does.</summary>
    private Variable TargetOf(IOperation target, IOperation write)
    {
        while (target is IDeclarationExpressionOperation declaration)
            target = declaration.Expression;

        return target switch
        {
            IDiscardOperation => DeclareMutable("discarded", types.Of(target.Type, target.Syntax), target.Syntax),
            ILocalReferenceOperation { IsDeclaration: true } local => DeclareLocal(local.Local, types.Of(local.Type, target.Syntax), null),
            ILocalReferenceOperation { Local.IsRef: false } or IParameterReferenceOperation => LoadOf(Writes.VariableOf(target)!, target.Syntax).Variable,
            IFieldReferenceOperation { Instance: null } or IPropertyReferenceOperation { Instance: null } =>
                throw new ObstacleException(write.Syntax, Effects.WritesOutside),
            _ => throw new ObstacleException(write.Syntax, "it writes to a field or an element, where only plain locals may be assigned"),
        };
    }

    private Load Store(Variable variable, Expression value)
    {
        block.Add(new Assign(variable, value));
        return new Load(variable);
    }

    private Load LowerCompound(ICompoundAssignmentOperation compound)
    {
        Variable variable = TargetOf(compound.Target, compound);
        List<Expression> operands = LowerAll([compound.Target, compound.Value]);
        if (compound.OperatorMethod is not null || variable.Type.Kind > ValueKind.Number || operands[1].Type.Kind > ValueKind.Number)
            throw Unsupported(compound);

        // The right side has been converted to the type of the operation, except in a shift.
        Overflow overflow = OverflowOf(compound.IsChecked, variable.Type);
        BodyType type = compound.OperatorKind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift ? variable.Type : operands[1].Type;
        var value = new Binary(type, OperatorOf(compound.OperatorKind, compound), operands[0], operands[1], overflow);
        origins.Note(value, compound.Syntax);
        return Store(variable, variable.Type.CanVary && type == variable.Type ? value : new Cast(variable.Type, value, overflow));
    }

    private Expression LowerStep(IIncrementOrDecrementOperation step)
    {
        Variable variable = TargetOf(step.Target, step);
        if (!variable.Type.IsNumber)
            throw Unsupported(step);

        Expression? before = step.IsPostfix && step.Parent is not IExpressionStatementOperation ? Keep(new Load(variable), variable.Name) : null;
        Overflow overflow = OverflowOf(step.IsChecked, variable.Type);
        Constant one = variable.Type.Kind == ValueKind.Double ? Constant.Of(1.0) : Constant.Of(1);
        var value = new Binary(variable.Type, step.Kind == OperationKind.Increment ? "+" : "-", new Load(variable), one, overflow);
        origins.Note(value, step.Syntax);
        Load after = Store(variable, variable.Type.CanVary ? value : new Cast(variable.Type, value, overflow));
        return before ?? after;
    }

    /// <summary>Every part is computed before any is stored, so that a swap works.</summary>
    private void LowerDeconstruction(IDeconstructionAssignmentOperation assignment)
    {
        IOperation value = assignment.Value is IConversionOperation { IsImplicit: true, Operand: ITupleOperation literal } ? literal : assignment.Value;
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
            StoreParts(assignment.Target, PartsOf(Lower(value), value.Type, assignment));
        }
    }

    private List<Expression> PartsOf(Expression tuple, ITypeSymbol? type, IOperation use)
    {
        if (type is not INamedTypeSymbol { IsTupleType: true } named)
            throw new ObstacleException(use.Syntax, "only a tuple can be deconstructed; read the members one by one");

        tuple = Keep(tuple, "tuple");
        return [.. named.TupleElements.Select(part => new Verbatim(types.Of(part.Type, use.Syntax), $"{{0}}.{part.CorrespondingTupleField!.Name}", [tuple]))];
    }

    private void StoreParts(IOperation targets, List<Expression> parts)
    {
        if (((targets as IDeclarationExpressionOperation)?.Expression ?? targets) is not ITupleOperation tuple || tuple.Elements.Length != parts.Count)
            throw Unsupported(targets);

        foreach ((IOperation target, Expression part) in tuple.Elements.Zip(parts, (target, part) => (target, part)))
        {
            if (target is not IDiscardOperation || !part.IsSafe())
            {
                Variable variable = TargetOf(target, targets);
                Store(variable, Widen(part, variable.Type, target));
            }
        }
    }

    /// <summary>The conversion that a deconstruction or a <c>foreach</c> applies without an operation of its own.</summary>
    private static Expression Widen(Expression value, BodyType type, IOperation use) =>
        value.Type.Name.TrimEnd('?') == type.Name.TrimEnd('?') && value.Type.Kind == type.Kind ? value
        : value.Type.IsNumber && type.Kind == ValueKind.Double ? new Cast(type, value)
        : throw new ObstacleException(use.Syntax, "this implicit conversion is not supported; declare the variable with 'var'");
}
