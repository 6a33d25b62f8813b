using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Judges whether code that is run as it stands has effects, following calls wherever their source is visible.</summary>
internal sealed class Effects(Sources sources)
{
    public const string WritesOutside = "it writes to state outside the method";

    private readonly Dictionary<IMethodSymbol, Obstacle?> ofMethod = new(SymbolEqualityComparer.Default);

    /// <summary>The first thing that may have an effect; null if the call is pure.</summary>
    /// <exception cref="ObstacleException">It visibly writes to outside state, which no form can accept.</exception>
    public Obstacle? OfCall(IMethodSymbol method, SyntaxNode call)
    {
        if (IsKnownPure(method))
            return null;

        if (sources.BodyOf(method) is not { } body)
            return Hidden(method, call);

        if (!ofMethod.TryGetValue(method, out Obstacle? effect))
            ofMethod[method] = effect = Of(body);

        return effect;
    }

    /// <inheritdoc cref="OfCall"/>
    public Obstacle? Of(IOperation code)
    {
        Obstacle? first = null;
        var seen = new HashSet<IMethodSymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<IOperation>([code]);
        while (pending.Count > 0)
        {
            sources.CancellationToken.ThrowIfCancellationRequested();
            IOperation scope = pending.Dequeue();

            // A throw ends the whole run, so what it computes does not matter.
            foreach (IOperation operation in scope.Within(node => node is not IThrowOperation))
            {
                if (Writes.TargetsOf(operation).Any(target => !Writes.StaysInside(target, scope)))
                    throw new ObstacleException(operation.Syntax, WritesOutside);

                if (!IsUnderstood(operation))
                    first ??= new Obstacle(operation.Syntax, "this construct may have side effects");

                if (Callee(operation) is not { MethodKind: not MethodKind.LocalFunction } callee || IsKnownPure(callee))
                    continue;

                if (sources.BodyOf(callee) is not { } body)
                    first ??= Hidden(callee, operation.Syntax);
                else if (seen.Add(callee.OriginalDefinition))
                    pending.Enqueue(body);
            }
        }

        return first;
    }

    public static bool IsMath(INamedTypeSymbol type) => type.SpecialType == SpecialType.System_Double || Name(type) == "System.Math";

    private static string Name(INamedTypeSymbol type) => $"{type.ContainingNamespace}.{type.Name}";

    private static Obstacle Hidden(IMethodSymbol method, SyntaxNode call) =>
        new(call, $"'{(method.AssociatedSymbol ?? method).Name}' has no source that can be followed, so it may have side effects");

    private static IMethodSymbol? Callee(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IPropertyReferenceOperation property => property.Property.GetMethod,
        IImplicitIndexerReferenceOperation { IndexerSymbol: var indexer } => (indexer as IPropertySymbol)?.GetMethod ?? indexer as IMethodSymbol,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        ICompoundAssignmentOperation compound => compound.OperatorMethod,
        IIncrementOrDecrementOperation step => step.OperatorMethod,
        _ => null,
    };

    /// <summary>Whether the operation runs no code but its children and its <see cref="Callee"/>.</summary>
    private static bool IsUnderstood(IOperation operation) => operation.Type?.TypeKind != TypeKind.Dynamic && operation switch
    {
        IFieldReferenceOperation field => !field.Field.IsVolatile,
        IForEachLoopOperation loop => loop.LoopControlVariable is IVariableDeclaratorOperation && Sequences.LengthOf(Sequences.Of(loop).Type) is not null,
        ICollectionExpressionOperation collection => collection.Type is IArrayTypeSymbol or { IsRefLikeType: true, Name: "Span" or "ReadOnlySpan" },
        IDeconstructionAssignmentOperation deconstruction => deconstruction.Value.Type is { IsTupleType: true },
        IBinaryOperation binary => binary.Type?.SpecialType != SpecialType.System_String,
        ISimpleAssignmentOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation =>
            Writes.TargetsOf(operation).All(target => target is not IPropertyReferenceOperation { Property.ReturnsByRef: false }),
        _ => operation.Kind is OperationKind.Block or OperationKind.VariableDeclarationGroup or OperationKind.VariableDeclaration
            or OperationKind.VariableDeclarator or OperationKind.VariableInitializer or OperationKind.ExpressionStatement
            or OperationKind.Return or OperationKind.Throw or OperationKind.Conditional or OperationKind.Loop or OperationKind.Branch
            or OperationKind.Labeled or OperationKind.Empty or OperationKind.LocalFunction or OperationKind.Switch
            or OperationKind.SwitchCase or OperationKind.CaseClause or OperationKind.SwitchExpression or OperationKind.SwitchExpressionArm
            or OperationKind.IsPattern or OperationKind.ConstantPattern or OperationKind.RelationalPattern or OperationKind.BinaryPattern
            or OperationKind.NegatedPattern or OperationKind.DiscardPattern or OperationKind.DeclarationPattern or OperationKind.Literal
            or OperationKind.DefaultValue or OperationKind.NameOf or OperationKind.Discard or OperationKind.Tuple
            or OperationKind.DeclarationExpression or OperationKind.LocalReference or OperationKind.ParameterReference
            or OperationKind.InstanceReference or OperationKind.PropertyReference or OperationKind.ArrayElementReference
            or OperationKind.ImplicitIndexerReference or OperationKind.InlineArrayAccess or OperationKind.Range or OperationKind.Invocation
            or OperationKind.Argument or OperationKind.Unary or OperationKind.Conversion or OperationKind.Coalesce
            or OperationKind.ConditionalAccess or OperationKind.ConditionalAccessInstance or OperationKind.ArrayCreation
            or OperationKind.ArrayInitializer,
    };

    private bool IsKnownPure(IMethodSymbol method)
    {
        if (sources.IsVisible(method))
            return sources.IsAutoGetter(method);

        INamedTypeSymbol type = method.ContainingType;
        bool isRead = method.MethodKind == MethodKind.PropertyGet;
        if (type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double)
            return method.Parameters.All(parameter => parameter.Type is { IsValueType: true, IsRefLikeType: false });

        return Name(type) switch
        {
            "System.Math" or "System.MathF" or "System.Index" or "System.Range" => true,
            "System.Array" => isRead || method.Name == "GetLength",
            "System.Span" or "System.ReadOnlySpan" or "System.Memory" or "System.ReadOnlyMemory" =>
                isRead || method.Name is "Slice" or "op_Implicit",
            "System.MemoryExtensions" => method.Name == "AsSpan",
            "System.Nullable" => isRead || method.Name == "GetValueOrDefault",
            "System.String" or "System.Collections.Generic.List" or "System.Collections.Immutable.ImmutableArray" => isRead,
            "System.ArgumentNullException" or "System.ArgumentOutOfRangeException" => method.IsStatic,
            _ => false,
        };
    }
}
