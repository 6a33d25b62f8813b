using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>Judges whether code that is run as it stands has effects, following calls wherever their source is visible.</summary>
internal sealed class Effects(Sources sources)
{
    public const string WritesOutside = "it writes to state outside the method";

    /// <summary>The operations that never run any code but their children and their <see cref="Callee"/>.</summary>
    private static readonly HashSet<OperationKind> Plain =
    [
        OperationKind.Block, OperationKind.VariableDeclarationGroup, OperationKind.VariableDeclaration,
        OperationKind.VariableDeclarator, OperationKind.VariableInitializer, OperationKind.ExpressionStatement,
        OperationKind.Return, OperationKind.Throw, OperationKind.Conditional, OperationKind.Loop, OperationKind.Branch,
        OperationKind.Labeled, OperationKind.Empty, OperationKind.LocalFunction, OperationKind.Switch, OperationKind.SwitchCase,
        OperationKind.CaseClause, OperationKind.SwitchExpression, OperationKind.SwitchExpressionArm, OperationKind.IsPattern,
        OperationKind.ConstantPattern, OperationKind.RelationalPattern, OperationKind.BinaryPattern, OperationKind.NegatedPattern,
        OperationKind.DiscardPattern, OperationKind.DeclarationPattern, OperationKind.TypePattern, OperationKind.IsType,
        OperationKind.PropertySubpattern, OperationKind.Literal, OperationKind.DefaultValue, OperationKind.NameOf,
        OperationKind.Discard, OperationKind.Tuple, OperationKind.DeclarationExpression, OperationKind.LocalReference,
        OperationKind.ParameterReference, OperationKind.InstanceReference, OperationKind.PropertyReference,
        OperationKind.ArrayElementReference, OperationKind.ImplicitIndexerReference, OperationKind.InlineArrayAccess,
        OperationKind.Range, OperationKind.Invocation, OperationKind.Argument, OperationKind.Unary, OperationKind.Conversion,
        OperationKind.Coalesce, OperationKind.ConditionalAccess, OperationKind.ConditionalAccessInstance,
        OperationKind.ArrayCreation, OperationKind.ArrayInitializer, OperationKind.ObjectCreation,
        OperationKind.ObjectOrCollectionInitializer, OperationKind.InterpolatedString, OperationKind.InterpolatedStringText,
    ];

    private readonly Dictionary<IMethodSymbol, Obstacle?> ofMethod = new(SymbolEqualityComparer.Default);

    /// <summary>The type's own method that gives so many parts; null if there is none.</summary>
    public static IMethodSymbol? DeconstructorOf(ITypeSymbol? type, int parts) =>
        type?.GetMembers("Deconstruct").OfType<IMethodSymbol>().Where(method => method.Parameters.Length == parts).ToArray()
            is [{ IsStatic: false } only] ? only : null;

    public static IMethodSymbol? Callee(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IPropertyReferenceOperation property => property.Property.GetMethod,
        IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol indexer } => indexer.GetMethod,
        IImplicitIndexerReferenceOperation slice => slice.IndexerSymbol as IMethodSymbol,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        ICompoundAssignmentOperation compound => compound.OperatorMethod,
        IIncrementOrDecrementOperation step => step.OperatorMethod,
        _ => null,
    };

    /// <inheritdoc cref="OfCall(IMethodSymbol, SyntaxNode)"/>
    public Obstacle? OfCall(IInvocationOperation call) =>
        KnownPure.IsSummary(call) ? null : OfCall(call.TargetMethod, call.Syntax);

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

    /// <inheritdoc cref="OfCall(IMethodSymbol, SyntaxNode)"/>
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
                    first ??= new Obstacle(operation.Syntax, $"{Constructs.NameOf(operation)} may have side effects");

                IMethodSymbol? callee = KnownPure.IsSummary(operation) ? null : Callee(operation);
                if (callee is null or { MethodKind: MethodKind.LocalFunction } || IsKnownPure(callee))
                    continue;

                if (sources.BodyOf(callee) is not { } body)
                    first ??= Hidden(callee, operation.Syntax);
                else if (seen.Add(callee.OriginalDefinition))
                    pending.Enqueue(body);
            }
        }

        return first;
    }

    private static Obstacle Hidden(IMethodSymbol method, SyntaxNode call) => method.MethodKind == MethodKind.Constructor
        ? new(call, $"the constructor of '{method.ContainingType.Name}' may have side effects")
        : new(call, $"'{(method.AssociatedSymbol ?? method).Name}' has no source to follow, so it may have side effects");

    /// <summary>Whether turning it into text runs none of the user's code.</summary>
    private static bool IsPlainText(IOperation part) =>
        (part is IConversionOperation { OperatorMethod: null } boxing ? boxing.Operand : part).Type is { } type
        && (type.SpecialType == SpecialType.System_String || TypeNames.Describe(type).IsPrimitive);

    /// <summary>Whether the operation runs no code but its children and its <see cref="Callee"/>.</summary>
    private bool IsUnderstood(IOperation operation) => operation.Type?.TypeKind != TypeKind.Dynamic && operation switch
    {
        IFieldReferenceOperation field => !field.Field.IsVolatile,
        IForEachLoopOperation loop =>
            loop.LoopControlVariable is IVariableDeclaratorOperation && Sequences.LengthOf(Sequences.Of(loop).Type) is not null,
        ICollectionExpressionOperation collection => collection.Type is IArrayTypeSymbol || Sequences.IsSpan(collection.Type),
        IDeconstructionAssignmentOperation deconstruction => deconstruction.Value.Type is { IsTupleType: true },
        IWithOperation copy => copy.CloneMethod is null,
        IRecursivePatternOperation pattern => pattern.DeconstructSymbol is null,
        IInterpolationOperation hole => IsPlainText(hole.Expression),
        IBinaryOperation { Type.SpecialType: SpecialType.System_String } text => text.ChildOperations.All(IsPlainText),
        IBinaryOperation => true,
        ISimpleAssignmentOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation =>
            Writes.TargetsOf(operation).OfType<IPropertyReferenceOperation>().All(target => IsPlainStorage(target.Property)),
        _ => Plain.Contains(operation.Kind) || Writes.IsStackAllocation(operation),
    };

    private bool IsPlainStorage(IPropertySymbol property) =>
        property.ReturnsByRef || (property.SetMethod is { } setter && sources.IsAutomatic(setter));

    private bool IsKnownPure(IMethodSymbol method) => sources.IsVisible(method)
        ? sources.IsAutomatic(method) || PlainData.IsPure(method, sources)
        : KnownPure.Includes(method);
}
