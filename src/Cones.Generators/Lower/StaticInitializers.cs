using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>
/// Finds the static initialisers that a body sets off and that may change other state. Inlining would skip one, and hoisting
/// would put it among the reads of that state, so generated code runs them before anything else.
/// </summary>
internal sealed class StaticInitializers(Sources sources, TypeNames types)
{
    private static readonly SymbolEqualityComparer Same = SymbolEqualityComparer.Default;

    private readonly Reach reach = new(sources);
    private readonly Dictionary<INamedTypeSymbol, IOperation[]> code = new(Same);

    /// <summary>The initialisers in the order in which the body meets them.</summary>
    /// <exception cref="ObstacleException">One changes what the body reads, and cannot be run first.</exception>
    public List<Initializer> Of(IBlockOperation body)
    {
        Reach.Step[] steps = [.. reach.From([body])];
        HashSet<ISymbol> read = new(steps.Select(step => StaticRootOf(step.Operation)).OfType<ISymbol>(), Same);
        List<Initializer> needed = [];
        foreach (IGrouping<ISymbol?, Reach.Step> uses in steps.GroupBy(step => TriggeredBy(step.Operation), Same))
        {
            // Entering the generated method has run the constructor of its own type.
            if (uses.Key is not INamedTypeSymbol type || (Same.Equals(type, types.Home) && HasConstructor(type)))
                continue;

            INamedTypeSymbol[] all = WithThoseItTriggers(type);
            if (!all.All(IsHarmless) && Plan(type, [.. uses], all.SelectMany(WrittenElsewhereBy).Where(read.Contains)) is { } one)
                needed.Add(one);
        }

        return needed;
    }

    /// <summary>Without one, the runtime is free to run the initialisers at any time before the first use.</summary>
    private static bool HasConstructor(INamedTypeSymbol type) =>
        type.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared);

    private static ISymbol? StaticRootOf(IOperation? place)
    {
        while (place is IArrayElementReferenceOperation or IMemberReferenceOperation { Instance: not null })
            place = place.ChildOperations.First();

        return (place as IMemberReferenceOperation)?.Member.OriginalDefinition;
    }

    private Initializer? Plan(INamedTypeSymbol type, Reach.Step[] uses, IEnumerable<ISymbol> changed)
    {
        SyntaxNode use = uses[0].Operation.Syntax;
        bool isCertain = uses.Any(step => step.IsCertain), canBeNamed = types.CanName(type);
        if (changed.FirstOrDefault() is { } member && (!canBeNamed || (!isCertain && HasConstructor(type))))
        {
            string cure = canBeNamed ? "use that type before any branch" : "make that type internal";
            throw new ObstacleException(use, $"initialising '{type.Name}' changes '{member.Name}', which the body reads; {cure}");
        }

        return canBeNamed ? new Initializer(types.Of(type, use).Name.TrimEnd('?'), isCertain) : null;
    }

    /// <summary>The type that this operation may initialise. The framework's types change nothing of a user's.</summary>
    private INamedTypeSymbol? TriggeredBy(IOperation operation)
    {
        ISymbol? member = operation is IFieldReferenceOperation { Field: { IsStatic: true, IsConst: false } field }
            ? field
            : Effects.Callee(operation);
        INamedTypeSymbol? type = member is null ? null : ExtensionMembers.OwnerOf(member);
        bool triggers = member is { IsStatic: true } or IMethodSymbol { MethodKind: MethodKind.Constructor }
            || type is { IsValueType: true } or { IsStatic: true };
        return triggers && type is not null && (sources.IsVisible(type) || !KnownPure.IsFramework(type)) ? type : null;
    }

    private INamedTypeSymbol[] WithThoseItTriggers(INamedTypeSymbol type)
    {
        HashSet<INamedTypeSymbol> seen = new(Same) { type.OriginalDefinition };
        return [.. Walk.Tree([type.OriginalDefinition], Triggered)];

        IEnumerable<INamedTypeSymbol> Triggered(INamedTypeSymbol first) => CodeOf(first)
            .Select(operation => TriggeredBy(operation)?.OriginalDefinition).OfType<INamedTypeSymbol>().Where(seen.Add);
    }

    private IOperation[] CodeOf(INamedTypeSymbol type) => code.TryGetValue(type, out IOperation[]? known)
        ? known
        : code[type] = [.. reach.From(reach.InitializersOf(type)).Select(step => step.Operation)];

    private IEnumerable<ISymbol> WrittenElsewhereBy(INamedTypeSymbol type) => CodeOf(type).SelectMany(Writes.TargetsOf)
        .Select(StaticRootOf).OfType<ISymbol>().Where(member => !Same.Equals(member.ContainingType, type));

    /// <summary>Whether it only gives the type's own fields their values, so that no one can tell when it ran.</summary>
    private bool IsHarmless(INamedTypeSymbol type)
    {
        return sources.IsVisible(type) && CodeOf(type).All(operation =>
            operation is not (IThrowOperation or IDynamicInvocationOperation or IForEachLoopOperation or IUsingOperation)
            && (Effects.Callee(operation) is not { } callee || IsFollowed(callee))
            && Writes.TargetsOf(operation).All(IsOwn));

        bool IsFollowed(IMethodSymbol callee) =>
            sources.BodyOf(callee) is not null || sources.IsAutomatic(callee) || KnownPure.Includes(callee);

        bool IsOwn(IOperation target) => target is IFieldReferenceOperation { Instance: null, Field: var field }
            ? Same.Equals(field.ContainingType.OriginalDefinition, type)
            : Writes.StaysInside(target, target.Ancestors().Last());
    }
}
