using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Calls: a mathematical function, a helper to inline, or a method that is called as it stands.</summary>
internal sealed partial class Lowering
{
    private static IOperation? AngleOfSinCos(IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "SinCos" } method } call && Effects.IsMath(method.ContainingType)
            ? call.Arguments[0].Value
            : null;

    /// <summary>Whether the compiler drops the call, as it does <c>Debug.Assert</c> in a release build.</summary>
    private static bool IsCompiledOut(IInvocationOperation call) =>
        call.TargetMethod.IsConditional
        && call.Syntax.SyntaxTree.GetRoot().GetFirstDirective(directive => directive.IsKind(SyntaxKind.DefineDirectiveTrivia)) is null
        && !call.TargetMethod.GetAttributes().Any(attribute => attribute is { AttributeClass.Name: "ConditionalAttribute", ConstructorArguments: [var symbol] }
            && call.Syntax.SyntaxTree.Options.PreprocessorSymbolNames.Contains(symbol.Value as string));

    private Expression LowerCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        (Expression? receiver, List<Expression> arguments) = LowerArguments(call.Instance, call.Arguments);
        if (method.IsStatic && Effects.IsMath(method.ContainingType) && IsPrimitive(method.ReturnType)
            && method.Parameters.Any(parameter => parameter.Type.SpecialType == SpecialType.System_Double)
            && method.Parameters.All(parameter => IsPrimitive(parameter.Type) && parameter.RefKind == RefKind.None) && !method.IsGenericMethod)
        {
            return LowerMath(method, arguments);
        }

        // Whether a failure matters is not known yet: a helper that is given nothing that depends on x can just be called.
        Obstacle obstacle;
        try
        {
            return Inline(call, receiver, arguments);
        }
        catch (ObstacleException failure) when (method.MethodKind != MethodKind.LocalFunction)
        {
            obstacle = failure.Obstacle;
        }

        return CallAsItStands(call, receiver, arguments, obstacle);
    }

    /// <summary>Lowers in the order written, and returns the arguments in the order of their parameters.</summary>
    private (Expression? Receiver, List<Expression> Arguments) LowerArguments(IOperation? instance, IReadOnlyList<IArgumentOperation> arguments)
    {
        IEnumerable<IOperation> operands = arguments.Select(argument => argument.Value);
        List<Expression> values = LowerAll(instance is null ? operands : [instance, .. operands], operand =>
            operand.Parent is IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument
                ? new Load(TargetOf(operand, argument))
                : Lower(operand));
        int first = instance is null ? 0 : 1;
        int[] order = [.. Enumerable.Range(0, arguments.Count).OrderBy(index => arguments[index].Parameter?.Ordinal)];
        if (!order.SequenceEqual(Enumerable.Range(0, order.Length)))
            values = [.. values.Select(value => value is Load ? value : Keep(value))];

        return (instance is null ? null : values[0], [.. order.Select(index => values[first + index])]);
    }

    private Expression LowerMath(IMethodSymbol method, List<Expression> arguments)
    {
        switch (method.Name)
        {
            case "IsFinite":
                return Binary.Test("<", Call.OfMath("Abs", arguments[0]), Constant.Of(double.PositiveInfinity));
            case "IsInfinity":
                return Binary.Test("==", Call.OfMath("Abs", arguments[0]), Constant.Of(double.PositiveInfinity));
            case "IsPositiveInfinity" or "IsNegativeInfinity":
                return Binary.Test("==", arguments[0], Constant.Of(method.Name[2] == 'P' ? double.PositiveInfinity : double.NegativeInfinity));
            case "Sign":
                arguments[0] = Keep(arguments[0]);
                block.Add(new If(Call.IsNaN(arguments[0]), [new Throw()], []));
                break;
            case "Clamp" or "ClampNative":
                (Expression value, Expression least, Expression most) = (Keep(arguments[0]), Keep(arguments[1], "least"), Keep(arguments[2], "most"));
                if (!(ConstantOf(least)?.Value <= ConstantOf(most)?.Value))
                    block.Add(new If(Binary.Test(">", least, most), [new Throw()], []));

                arguments = [value, least, most];
                if (method.Name == "Clamp")
                {
                    // Min and Max would differ at a NaN bound and at zeros of opposite sign.
                    return new Choice(Binary.Test("<", value, least), least, new Choice(Binary.Test(">", value, most), most, value));
                }

                break;
            case "Pow":
                arguments[1] = ConstantOf(arguments[1]) ?? arguments[1];
                break;
        }

        return new Call(TypeNames.Describe(method.ReturnType), TypeNames.Qualified(method.ContainingType), method.Name, [.. arguments]);
    }

    private Expression Inline(IInvocationOperation call, Expression? receiver, List<Expression> arguments)
    {
        IMethodSymbol method = call.TargetMethod;
        string? refusal = RefusalToInline(method);
        if (refusal is not null || sources.BodyOf(method) is not { } body)
        {
            throw new ObstacleException(
                call.Syntax, $"'{method.Name}' is given a value that depends on x, and {refusal ?? "its source is not visible"}");
        }

        Expression? result = null;
        List<Statement> statements = Collect(() =>
        {
            Frame callee = method.MethodKind == MethodKind.LocalFunction
                ? new Frame(method, frame, frame.Variables, frame.This)
                : new Frame(method, frame, new(SymbolEqualityComparer.Default), receiver is null ? null : Keep(receiver, "self"));
            result = Enter(callee, body, arguments, char.ToLowerInvariant(method.Name[0]) + method.Name.Substring(1));
        });
        block.AddRange(statements);
        return result!;
    }

    private string? RefusalToInline(IMethodSymbol method)
    {
        if (!sources.IsVisible(method))
            return null;

        Frame root = frame;
        for (Frame? active = frame; active is not null; active = active.Caller)
        {
            root = active;
            if (SymbolEqualityComparer.Default.Equals(active.Method.PartialDefinitionPart ?? active.Method, method.PartialDefinitionPart ?? method))
                return "it is recursive";
        }

        INamedTypeSymbol type = method.ContainingType;
        if (!SymbolEqualityComparer.Default.Equals(method, method.OriginalDefinition) || method.IsGenericMethod)
            return "it is generic";

        if (method.MethodKind != MethodKind.LocalFunction && !method.IsStatic && !type.IsValueType)
            return "it is an instance method of a class";

        if (method.IsAsync || method.RefKind != RefKind.None)
            return "it is async or returns a reference";

        // Calling the helper would run that constructor; inlining it might not.
        bool hasStaticConstructor = type.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared);
        return hasStaticConstructor && !SymbolEqualityComparer.Default.Equals(type, root.Method.ContainingType)
            && type.StaticConstructors.Select(sources.BodyOf).OfType<IOperation>().SelectMany(body => body.Descendants()).SelectMany(Writes.TargetsOf)
                .Any(target => target is IMemberReferenceOperation { Instance: null } member && !SymbolEqualityComparer.Default.Equals(member.Member.ContainingType, type))
            ? "the static constructor of its type writes to other types"
            : null;
    }

    private Verbatim CallAsItStands(IInvocationOperation call, Expression? receiver, List<Expression> arguments, Obstacle whenVarying)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out))
        {
            throw sources.IsVisible(method)
                ? new ObstacleException(whenVarying)
                : new ObstacleException(call.Syntax, $"'{method.Name}' writes to an argument; wrap the call in a method that returns the value");
        }

        Obstacle? effect = effects.OfCall(method, call.Syntax);
        string name;
        try
        {
            name = types.Of(method, call.Syntax, call.Instance?.Type);
        }
        catch (ObstacleException) when (sources.IsVisible(method))
        {
            throw new ObstacleException(whenVarying);
        }

        // Without the keyword, an overload that takes the same argument by value would win.
        IEnumerable<string> holes = CSharpText.Holes(receiver is null ? 0 : 1, arguments.Count)
            .Select((hole, index) => method.Parameters[index].RefKind != RefKind.None && arguments[index] is Load ? "in " + hole : hole);
        BodyType type = method.ReturnsVoid ? BodyType.Bool : types.Of(call.Type, call.Syntax);
        var verbatim = new Verbatim(
            type, $"{(receiver is null ? "" : "{0}.")}{name}({string.Join(", ", holes)})", receiver is null ? [.. arguments] : [receiver, .. arguments], IsCostly: true);
        return origins.Note(verbatim, whenVarying, effect);
    }
}
