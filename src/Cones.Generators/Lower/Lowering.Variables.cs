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
        CheckCanBeUnassigned(type, node);
        var variable = new Variable(names.Take(name), type);
        mutable.Add(variable);
        block.Add(new Declare(variable, value));
        return variable;
    }

    private Variable DeclareFixed(string name, Expression value)
    {
        var variable = new Variable(names.Take(name), value.Type);
        if (ConstantOf(value) is { } constant)
            constants[variable] = constant;

        block.Add(new Declare(variable, value));
        return variable;
    }

    /// <summary>An unassigned span has to be declared scoped.</summary>
    private void CheckCanBeUnassigned(BodyType type, SyntaxNode node)
    {
        if (type.Kind == ValueKind.RefLike && sources.Language < LanguageVersion.CSharp11)
            throw new ObstacleException(node, "a choice between spans needs C# 11 or later");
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

    private Expression Keep(Expression value, string name = "value") =>
        IsStable(value) ? value : new Load(DeclareFixed(name, value));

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
            ILocalReferenceOperation { IsDeclaration: true } local => DeclareInline(local),
            ILocalReferenceOperation { Local.IsRef: false } or IParameterReferenceOperation =>
                LoadOf(Writes.VariableOf(target)!, target.Syntax).Variable,
            IFieldReferenceOperation { Instance: null } or IPropertyReferenceOperation { Instance: null } =>
                throw new ObstacleException(write.Syntax, Effects.WritesOutside),
            _ => throw new ObstacleException(
                write.Syntax, "it writes to a field, or to an element of something other than a new table with one name"),
        };
    }

    private Variable DeclareInline(ILocalReferenceOperation local)
    {
        Variable variable = DeclareLocal(local.Local, types.Of(local.Type, local.Syntax), null);
        inlineDeclared.Add(variable);
        return variable;
    }

    private Load Store(Variable variable, Expression value)
    {
        block.Add(new Assign(variable, value));
        return new Load(variable);
    }

    private Load LowerCompound(ICompoundAssignmentOperation compound)
    {
        if (ExtensionMembers.IsInBlock(compound.OperatorMethod))
            throw new ObstacleException(compound.Syntax, "an extension operator stands in a compound assignment; write it out");

        Variable variable = TargetOf(compound.Target, compound);
        List<Expression> operands = LowerAll([compound.Target, compound.Value]);
        string @operator = OperatorOf(compound.OperatorKind, compound);
        if (!variable.Type.IsPrimitive && compound.Type is { IsValueType: true } && compound.OperatorMethod?.IsStatic != false)
        {
            string format = InOverflowContext($"(({variable.Type.Name})({{0}} {@operator} {{1}}))", compound.Syntax);
            return Store(variable, Opaque(compound, format, [operands[0], Keep(operands[1])], compound.OperatorMethod));
        }

        if (compound.OperatorMethod is not null || !variable.Type.IsPrimitive || !operands[1].Type.IsPrimitive)
            throw Unsupported(compound);

        // The right side has been converted to the type of the operation, except in a shift.
        Overflow overflow = OverflowOf(compound.IsChecked, variable.Type);
        BodyType type = @operator is "<<" or ">>" or ">>>" ? variable.Type : operands[1].Type;
        var value = new Binary(type, @operator, operands[0], Shield(operands[1], overflow), overflow);
        origins.Note(value, compound.Syntax);
        return Store(variable, variable.Type.CanVary && type == variable.Type ? value : new Cast(variable.Type, value, overflow));
    }

    private Expression LowerStep(IIncrementOrDecrementOperation step)
    {
        Variable variable = TargetOf(step.Target, step);
        if (!variable.Type.IsNumber || step.OperatorMethod is not null)
            throw Unsupported(step);

        bool givesOldValue = step is { IsPostfix: true, Parent: not IExpressionStatementOperation };
        Expression? before = givesOldValue ? Keep(new Load(variable), variable.Name) : null;
        Overflow overflow = OverflowOf(step.IsChecked, variable.Type);
        Constant one = variable.Type.Kind == ValueKind.Double ? Constant.Of(1.0) : Constant.Of(1);
        string @operator = step.Kind == OperationKind.Increment ? "+" : "-";
        var value = new Binary(variable.Type, @operator, new Load(variable), one, overflow);
        origins.Note(value, step.Syntax);
        Load after = Store(variable, variable.Type.CanVary ? value : new Cast(variable.Type, value, overflow));
        return before ?? after;
    }

    /// <summary>The statement <c>a ??= b</c>.</summary>
    private void LowerCoalesceAssignment(ICoalesceAssignmentOperation assignment)
    {
        Variable variable = TargetOf(assignment.Target, assignment);
        var isNull = new Verbatim(BodyType.Bool, "({0} is null)", [new Load(variable)]);
        block.Add(new If(isNull, [.. Collect(() => Store(variable, Lower(assignment.Value)))], []));
    }
}
