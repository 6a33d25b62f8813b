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

    /// <summary>The initialisers in the order in which the body meets them.</summary>
    /// <exception cref="ObstacleException">One changes what the body reads, and cannot be run first.</exception>
    public List<Initializer> Of(IBlockOperation body)
    {
        Reach.Step[] steps = [.. new Reach(sources).From([body])];
        HashSet<ISymbol> read = new(steps.Select(step => TypeInitializer.StaticRootOf(step.Operation)).OfType<ISymbol>(), Same);
        List<Initializer> needed = [];
        foreach (var uses in steps.GroupBy(step => TypeInitializer.TriggeredBy(step.Operation, sources), Same))
        {
            // Entering the generated method has run the constructor of its own type.
            if (uses.Key is not INamedTypeSymbol type || (Same.Equals(type, types.Home) && HasConstructor(type)))
                continue;

            TypeInitializer[] all = WithThoseItTriggers(type);
            IEnumerable<ISymbol> changed = all.SelectMany(one => one.Changes).Where(read.Contains);
            if (!all.All(one => one.IsHarmless) && Plan(type, [.. uses], changed) is { } initializer)
                needed.Add(initializer);
        }

        return needed;
    }

    /// <summary>Without one, the runtime is free to run the initialisers at any time before the first use.</summary>
    private static bool HasConstructor(INamedTypeSymbol type) =>
        type.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared);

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

    private TypeInitializer[] WithThoseItTriggers(INamedTypeSymbol type)
    {
        HashSet<ISymbol> seen = new(Same) { type.OriginalDefinition };
        return [.. Walk.Tree([TypeInitializer.Of(type, sources)], Triggered)];

        IEnumerable<TypeInitializer> Triggered(TypeInitializer first) =>
            first.Triggers.Where(next => seen.Add(next.OriginalDefinition)).Select(next => TypeInitializer.Of(next, sources));
    }
}
