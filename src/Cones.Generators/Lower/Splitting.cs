using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>
/// Splits a variable that is used before it comes to depend on x, so that its early life stays scalar. Dependence belongs to
/// a variable as a whole, and would otherwise spread to all that was computed from its first value.
/// </summary>
/// <param name="coordinates">x, and in several variables y and z.</param>
/// <param name="captured">The variables that a lambda holds on to, which must stay whole.</param>
/// <param name="names">Names the early halves.</param>
/// <param name="origins">Learns of each node that is rebuilt.</param>
internal sealed class Splitting(IEnumerable<Variable> coordinates, HashSet<Variable> captured, NameScope names, Origins origins)
{
    private readonly HashSet<Variable> varying = [.. coordinates];

    public List<Statement> Split(IEnumerable<Statement> block, int depth = 0)
    {
        List<Statement> done = [];
        HashSet<Variable> declared = [], read = [];
        foreach (Statement original in block)
        {
            Statement statement = original;
            if (statement is Assign or If or Loop)
            {
                read.UnionWith(statement is Assign assign ? assign.Value.Descendants().Loaded() : []);
                foreach (Variable variable in NewlyVarying(statement, declared).Where(read.Contains).Except(captured))
                    statement = SplitBefore(statement, variable, done);
            }

            done.Add(depth < Lowering.MaximumDepth ? SplitInside(statement, depth + 1) : statement);
            Dependence.Spread([done[done.Count - 1]], varying);
            read.UnionWith(new[] { statement }.Expressions().Loaded());
            if (statement is Declare declare)
                declared.Add(declare.Variable);
        }

        return done;
    }

    private IEnumerable<Variable> NewlyVarying(Statement statement, HashSet<Variable> declared)
    {
        Variable[] written = [.. new[] { statement }.AssignedOutside().Where(declared.Contains).Except(varying)];
        if (written.Length == 0)
            return [];

        HashSet<Variable> after = [.. varying];
        Dependence.Spread([statement], after);
        return written.Where(variable => variable.Type.CanVary && after.Contains(variable));
    }

    private Statement SplitInside(Statement statement, int depth) => statement switch
    {
        If branch => branch with { Then = [.. Split(branch.Then, depth)], Else = [.. Split(branch.Else, depth)] },
        Loop loop => new Loop([.. Split(loop.Body, depth)]),
        _ => statement,
    };

    /// <summary>Gives the variable another name in the earlier statements, and declares it anew.</summary>
    private Statement SplitBefore(Statement statement, Variable variable, List<Statement> earlier)
    {
        var renaming = new Renaming(variable, variable with { Name = names.Take(variable.Name + "AtFirst") }, origins);
        for (int i = 0; i < earlier.Count; i++)
            earlier[i] = renaming.Apply(earlier[i]);

        if (statement is Assign assign)
            return new Declare(variable, renaming.Apply(assign.Value));

        earlier.Add(new Declare(variable, new Load(renaming.New)));
        return statement;
    }

    private sealed record Renaming(Variable Old, Variable New, Origins Origins)
    {
        public Statement Apply(Statement statement) => statement switch
        {
            Declare declare => new Declare(Apply(declare.Variable), declare.Value is null ? null : Apply(declare.Value)),
            Assign assign => assign with { Variable = Apply(assign.Variable), Value = Apply(assign.Value) },
            Execute call => new Execute(Apply(call.Value)),
            If branch => new If(Apply(branch.Condition), [.. branch.Then.Select(Apply)], [.. branch.Else.Select(Apply)]),
            Loop loop => new Loop([.. loop.Body.Select(Apply)]),
            _ => statement,
        };

        public Expression Apply(Expression expression) =>
            Origins.Carry(expression, expression is Load load ? new Load(Apply(load.Variable)) : expression.Map(Apply));

        private Variable Apply(Variable variable) => variable == Old ? New : variable;
    }
}
