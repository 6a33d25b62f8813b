using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>What the static initialisers of one type do. All marked methods share it, to cost linear time.</summary>
/// <param name="Triggers">The types that it may initialise in turn.</param>
/// <param name="Changes">The static members of other types that it visibly writes to.</param>
/// <param name="IsHarmless">Whether it only sets the type's own fields, so that no one can tell when it ran.</param>
internal sealed record TypeInitializer(INamedTypeSymbol[] Triggers, ISymbol[] Changes, bool IsHarmless)
{
    private static readonly SymbolEqualityComparer Same = SymbolEqualityComparer.Default;
    private static readonly ConditionalWeakTable<Compilation, ConcurrentDictionary<ISymbol, TypeInitializer>> Cache = new();

    public static TypeInitializer Of(INamedTypeSymbol type, Sources sources) =>
        Cache.GetValue(sources.Compilation, static _ => new(Same))
            .GetOrAdd(type.OriginalDefinition, _ => Read(type.OriginalDefinition, sources));

    /// <summary>The type that this operation may initialise. The framework's types change nothing of a user's.</summary>
    public static INamedTypeSymbol? TriggeredBy(IOperation operation, Sources sources)
    {
        ISymbol? member = operation is IFieldReferenceOperation { Field: { IsStatic: true, IsConst: false } field }
            ? field
            : Effects.Callee(operation);
        INamedTypeSymbol? type = member is null ? null : ExtensionMembers.OwnerOf(member);
        bool triggers = member is { IsStatic: true } or IMethodSymbol { MethodKind: MethodKind.Constructor }
            || type is { IsValueType: true } or { IsStatic: true };
        return triggers && type is not null && (sources.IsVisible(type) || !KnownPure.IsFramework(type)) ? type : null;
    }

    /// <summary>The static member that a chain of members and elements starts from, if it does.</summary>
    public static ISymbol? StaticRootOf(IOperation place)
    {
        while (place is IArrayElementReferenceOperation or IMemberReferenceOperation { Instance: not null })
            place = place.ChildOperations.First();

        return (place as IMemberReferenceOperation)?.Member.OriginalDefinition;
    }

    private static TypeInitializer Read(INamedTypeSymbol type, Sources sources)
    {
        var reach = new Reach(sources);
        IOperation[] code = [.. reach.From(reach.InitializersOf(type)).Select(step => step.Operation)];
        IOperation[] targets = [.. code.SelectMany(Writes.TargetsOf)];
        return new TypeInitializer(
            [.. code.Select(step => TriggeredBy(step, sources)).OfType<INamedTypeSymbol>().Distinct<INamedTypeSymbol>(Same)],
            [.. targets.Select(StaticRootOf).OfType<ISymbol>().Where(member => !Same.Equals(member.ContainingType, type))],
            sources.IsVisible(type) && code.All(IsFollowed) && targets.All(IsOwn));

        bool IsFollowed(IOperation operation) =>
            operation is not (IThrowOperation or IDynamicInvocationOperation or IForEachLoopOperation or IUsingOperation)
            && (Effects.Callee(operation) is not { } callee
                || KnownPure.Includes(callee) || sources.BodyOf(callee) is not null || sources.IsAutomatic(callee));

        bool IsOwn(IOperation target) => target is IFieldReferenceOperation { Instance: null, Field: var field }
            ? Same.Equals(field.ContainingType.OriginalDefinition, type)
            : Writes.StaysInside(target, target.Ancestors().Last());
    }
}
