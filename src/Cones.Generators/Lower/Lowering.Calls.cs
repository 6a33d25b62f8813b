using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Calls, their arguments, and the methods that are called as they stand.</summary>
internal sealed partial class Lowering
{
    private Expression LowerCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        CheckCopiesStayFresh(call);
        ExtensionMembers.CheckReceiver(method, call.Syntax);
        (Expression? receiver, List<Expression> arguments) = LowerArguments(call.Instance, call.Arguments);
        if (IsMathFunction(method) || IsIntegerLimit(method) || IsRoundingConversion(method))
            return LowerMath(method, arguments);

        // Whether a failure matters is not known yet: a helper that is given nothing that depends on x can just be called.
        Obstacle obstacle;
        try
        {
            return Inline(method, call.Syntax, receiver, arguments);
        }
        catch (ObstacleException failure) when (method.MethodKind != MethodKind.LocalFunction)
        {
            obstacle = failure.Obstacle;
        }

        return CallAsItStands(call, receiver, arguments, obstacle);
    }

    /// <summary>An extension property or operator, which generated code can only inline or call as a method.</summary>
    private Expression LowerExtension(IMethodSymbol method, IOperation use, Expression? receiver, List<Expression> arguments)
    {
        ExtensionMembers.CheckReceiver(method, use.Syntax);
        try
        {
            return Inline(method, use.Syntax, receiver, arguments);
        }
        catch (ObstacleException notInlined)
        {
            List<Expression> holes = receiver is null ? arguments : [receiver, .. arguments];
            string format = $"{types.Of(method, use.Syntax)}({List(0, holes.Count)})";
            var call = new Verbatim(types.Of(method.ReturnType, use.Syntax), format, [.. holes], IsCostly: true);
            return origins.Note(call, notInlined.Obstacle, effects.OfCall(method, use.Syntax));
        }
    }

    /// <summary>Lowers in the order written, and returns the arguments in the order of their parameters.</summary>
    private (Expression? Receiver, List<Expression> Arguments) LowerArguments(
        IOperation? instance, IReadOnlyList<IArgumentOperation> arguments)
    {
        IEnumerable<IOperation> operands = arguments.Select(argument => argument.Value);
        List<Expression> values = LowerAll(instance is null ? operands : [instance, .. operands], LowerArgument);
        int first = instance is null ? 0 : 1;
        int[] order = [.. Enumerable.Range(0, arguments.Count).OrderBy(index => arguments[index].Parameter?.Ordinal)];
        if (!order.SequenceEqual(Enumerable.Range(0, order.Length)))
            values = [.. values.Select(value => value is Load ? value : Keep(value))];

        return (instance is null ? null : values[0], [.. order.Select(index => values[first + index])]);
    }

    /// <summary>An <c>in</c> parameter refers to a variable only if the argument is just that, and not, say, <c>+y</c>.</summary>
    private Expression LowerArgument(IOperation operand) => (operand.Parent as IArgumentOperation)?.Parameter?.RefKind switch
    {
        null or RefKind.None => Lower(operand),
        RefKind.Ref or RefKind.Out => new Load(TargetOf(operand, operand.Parent!)),
        _ => operand is ILocalReferenceOperation or IParameterReferenceOperation ? Lower(operand) : Keep(Lower(operand)),
    };

    /// <summary>Computing a value writes to no variable, so the call gives its out arguments back in a tuple.</summary>
    private Expression CallAsItStands(
        IInvocationOperation call, Expression? receiver, List<Expression> arguments, Obstacle whenVarying)
    {
        IMethodSymbol method = call.TargetMethod;
        Obstacle? effect = effects.OfCall(call);
        string name = NameToCall(call, whenVarying);
        List<Expression> holes = receiver is null ? [] : [receiver];
        List<(Variable Target, string Name)> outputs = [];
        string[] list = [.. method.Parameters.Select(parameter => Pass(parameter, arguments[parameter.Ordinal]))];
        string format = receiver is null ? $"{name}({string.Join(", ", list)})"
            : ExtensionMembers.IsInBlock(method) ? $"{name}({string.Join(", ", ["{0}", .. list])})"
            : $"{types.ReceiverOf(method, call.Instance!.Type, call.Syntax)}.{name}({string.Join(", ", list)})";
        BodyType type = method.ReturnsVoid ? BodyType.Bool : types.Of(call.Type, call.Syntax);
        if (effect is not null && MayChange(call.Instance, method))
            CheckIsChangedInPlace(call.Instance!, call.Syntax);

        if (outputs.Count == 0)
            return origins.Note(new Verbatim(type, format, [.. holes], IsCostly: true), whenVarying, effect);

        BodyType[] partTypes = [type, .. outputs.Select(output => output.Target.Type)];
        string tuple = $"({format}, {string.Join(", ", outputs.Select(output => output.Name))})";
        var results = new Verbatim(TupleOf(partTypes, call.Syntax), tuple, [.. holes], IsCostly: true);
        List<Expression> parts = PartsOf(origins.Note(results, whenVarying, effect), partTypes);
        for (int i = 0; i < outputs.Count; i++)
            Store(outputs[i].Target, parts[i + 1]);

        return parts[0];

        string Pass(IParameterSymbol parameter, Expression argument)
        {
            if (parameter.RefKind == RefKind.Out && argument is Load { Variable: var target })
            {
                outputs.Add((target, names.Take(parameter.Name)));
                return $"out {target.Type.Name} {outputs[outputs.Count - 1].Name}";
            }

            // Without the keyword, an overload that takes the same argument by value would win.
            holes.Add(argument);
            return (parameter.RefKind != RefKind.None && argument is Load ? "in " : "") + List(holes.Count - 1, 1);
        }
    }

    /// <summary>If a visible method can be neither inlined nor called, what stopped the inlining is the better reason.</summary>
    private string NameToCall(IInvocationOperation call, Obstacle notInlined)
    {
        IMethodSymbol method = call.TargetMethod;
        if (CallSites.MayBeOutranked(call))
            throw new ObstacleException(call.Syntax, $"'{method.Name}' has a preferred overload; pass every argument in order");

        try
        {
            bool writesToArgument = method.Parameters.Any(parameter =>
                parameter.RefKind == RefKind.Ref || (parameter.RefKind == RefKind.Out && method.ReturnsVoid));
            return writesToArgument
                ? throw new ObstacleException(
                    call.Syntax, $"'{method.Name}' writes to an argument; wrap the call in a method that returns the value")
                : types.Of(method, call.Syntax, call.Instance?.Type);
        }
        catch (ObstacleException) when (sources.IsVisible(method))
        {
            throw new ObstacleException(notInlined);
        }
    }

    /// <summary>
    /// A struct receiver, and a struct's field passed by <c>in</c>, are copied where the method has a reference.
    /// </summary>
    private void CheckCopiesStayFresh(IInvocationOperation call)
    {
        IEnumerable<IOperation> fields = call.Arguments
            .Where(argument => argument is { Parameter.RefKind: not RefKind.None, Value: IFieldReferenceOperation })
            .Select(argument => argument.Value);
        foreach (IOperation copied in call.Instance is { Type.IsValueType: true } receiver ? fields.Append(receiver) : fields)
        {
            IOperation root = copied;
            while (root is IFieldReferenceOperation { Instance: { Type.IsValueType: true } owner })
                root = owner;

            if (Writes.VariableOf(root) is { } variable && reassigned.Contains(variable) && MayAssign(variable))
                throw new ObstacleException(copied.Syntax, $"'{variable.Name}' may be assigned while this call refers to it");
        }

        bool MayAssign(ISymbol variable) => Writes.VariablesIn(call).Contains(variable, SymbolEqualityComparer.Default)
            || call.DescendantsAndSelf().OfType<IInvocationOperation>()
                .Any(inner => inner.TargetMethod.MethodKind == MethodKind.LocalFunction);
    }

    private static bool MayChange(IOperation? receiver, IMethodSymbol method) =>
        receiver?.Type is { IsReferenceType: false, IsReadOnly: false } && !method.IsReadOnly;

    /// <summary>Lowering copies and shares structs freely, which shows only if a call changes one.</summary>
    private void CheckIsChangedInPlace(IOperation receiver, SyntaxNode call)
    {
        bool isOwnVariable = receiver is ILocalReferenceOperation { Local: { IsRef: false, IsForEach: false } }
            or IParameterReferenceOperation { Parameter.RefKind: RefKind.None };
        if (frame.Caller is not null || !isOwnVariable)
            throw new ObstacleException(call, "this call may change its struct; copy that to a local of the marked method first");

        stateful.Add(LoadOf(Writes.VariableOf(receiver)!, call).Variable);
    }
}
