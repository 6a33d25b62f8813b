using System.Runtime.CompilerServices;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

/// <summary>Where the nodes of a model came from. It stands beside the model, so that moving code does not change the model.</summary>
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

    public Obstacle? WhenVarying(Verbatim verbatim) => ifVarying.TryGetValue(verbatim, out Obstacle? obstacle) ? obstacle : null;

    public Obstacle? Effect(Verbatim verbatim) => effects.TryGetValue(verbatim, out Obstacle? obstacle) ? obstacle : null;
}
