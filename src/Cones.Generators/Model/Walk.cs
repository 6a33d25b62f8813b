namespace Cones.Generators.Model;

/// <summary>Questions about a piece of a body.</summary>
internal static class Walk
{
    public static IEnumerable<Expression> Descendants(this Expression expression) => Tree([expression], node => node.Operands);

    public static IEnumerable<Statement> Descendants(this IEnumerable<Statement> block) => Tree(block, node => node.Children);

    public static IEnumerable<Expression> Expressions(this IEnumerable<Statement> block) =>
        Tree(block.Descendants().Select(statement => statement.Computes).OfType<Expression>(), node => node.Operands);

    public static IEnumerable<Variable> Loaded(this IEnumerable<Expression> expressions) =>
        expressions.OfType<Load>().Select(load => load.Variable);

    public static IEnumerable<Variable> Declared(this IEnumerable<Statement> block) =>
        block.Descendants().OfType<Declare>().Select(declare => declare.Variable);

    /// <summary>The variables from outside the block that it writes to.</summary>
    public static IEnumerable<Variable> AssignedOutside(this IEnumerable<Statement> block) =>
        block.Descendants().OfType<Assign>().Select(assign => assign.Variable).Except(block.Declared());

    /// <summary>Whether it can be computed where the method would have skipped it.</summary>
    public static bool IsSafe(this Expression expression) => !expression.Descendants().Any(node => node.MayThrow);

    /// <summary>Whether it can be run where the method would have skipped it. A loop might not end there.</summary>
    public static bool IsSafe(this IEnumerable<Statement> block) =>
        !block.Descendants().Any(statement => statement is Loop) && !block.Expressions().Any(node => node.MayThrow);

    public static bool Throws(this IEnumerable<Statement> block) => block.Descendants().Any(statement => statement is Throw);

    public static bool DependsOn(this Expression expression, HashSet<Variable> variables) =>
        expression is Load load ? variables.Contains(load.Variable) : expression.Operands.Any(node => node.DependsOn(variables));

    /// <summary>The nodes of some trees, parents first and in order, without recursion.</summary>
    public static IEnumerable<T> Tree<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> children)
    {
        var pending = new Stack<T>(roots.Reverse());
        while (pending.Count > 0)
        {
            T node = pending.Pop();
            yield return node;
            foreach (T child in children(node).Reverse())
                pending.Push(child);
        }
    }
}
