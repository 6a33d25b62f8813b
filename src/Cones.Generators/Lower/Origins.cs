using System.Runtime.CompilerServices;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

/// <summary>Where a model's nodes came from. It stands beside the model, so that moving code does not change that.</summary>
internal sealed class Origins
{
    private readonly ConditionalWeakTable<object, SyntaxNode> nodes = new();
    private readonly ConditionalWeakTable<Verbatim, Obstacle> ifVarying = new();
    private readonly ConditionalWeakTable<Verbatim, Obstacle> effects = new();

    /// <summary>The first origin stays: it is the innermost construct.</summary>
    public T Note<T>(T model, SyntaxNode node)
        where T : class
    {
        nodes.GetValue(model, _ => node);
        return model;
    }

    public SyntaxNode? Of(object model) => nodes.TryGetValue(model, out SyntaxNode? node) ? node : null;

    /// <summary>Notes what to report if an operand turns out to depend on x, and the effect that the code may have.</summary>
    public Verbatim Note(Verbatim verbatim, Obstacle whenVarying, Obstacle? effect)
    {
        ifVarying.Add(verbatim, whenVarying);
        if (effect is not null)
            effects.Add(verbatim, effect);

        return verbatim;
    }

    /// <summary>Gives a rebuilt node all that is known of the one it replaces.</summary>
    public Expression Carry(Expression old, Expression rebuilt)
    {
        if (old is Verbatim before && rebuilt is Verbatim after && WhenVarying(before) is { } obstacle)
            Note(after, obstacle, Effect(before));

        return Of(old) is { } node ? Note(rebuilt, node) : rebuilt;
    }

    public Obstacle? WhenVarying(Verbatim verbatim) => ifVarying.TryGetValue(verbatim, out Obstacle? obstacle) ? obstacle : null;

    public Obstacle? Effect(Verbatim verbatim) => effects.TryGetValue(verbatim, out Obstacle? obstacle) ? obstacle : null;
}
