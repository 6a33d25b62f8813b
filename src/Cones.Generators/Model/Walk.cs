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

    /// <summary>Whether the compiler takes it for a constant expression.</summary>
    public static bool IsConstant(this Expression expression) =>
        expression.Descendants().All(node => node is not (Load or Call or Verbatim));

    public static bool Throws(this IEnumerable<Statement> block) => block.Descendants().Any(statement => statement is Throw);

    /// <summary>Whether it never reaches its end.</summary>
    public static bool AlwaysJumps(this IEnumerable<Statement> block) => block.Any(statement =>
        statement is Exit or Throw || (statement is If branch && branch.Then.AlwaysJumps() && branch.Else.AlwaysJumps()));

    /// <summary>Whether it may leave the loop around it.</summary>
    public static bool LeavesLoop(this IEnumerable<Statement> block) =>
        Tree(block, inner => inner is Loop ? [] : inner.Children).Any(inner => inner is Exit);

    /// <summary>Whether it changes with the variables along one path.</summary>
    public static bool DependsOn(this Expression expression, HashSet<Variable> variables) => expression switch
    {
        Load load => variables.Contains(load.Variable),
        Decision or Possibility => false,
        _ => expression.Operands.Any(node => node.DependsOn(variables)),
    };

    /// <summary>Whether this node itself chooses a path: it is a decision, or it asks whether an integer overflows.</summary>
    public static bool Decides(this Expression node, HashSet<Variable> varying) => node is Decision
        || (node is Binary { Type.Kind: ValueKind.Int } or Cast { Type.Kind: ValueKind.Int, Overflow.IsChecked: true }
            && node.DependsOn(varying));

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
