using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>Finds the variables that depend on x: through their value, or by being assigned under a branch that does.</summary>
internal static class Dependence
{
    public static HashSet<Variable> Of(IReadOnlyList<Statement> statements, IEnumerable<Variable> coordinates)
    {
        HashSet<Variable> varying = [.. coordinates];
        Spread(statements, varying);
        return varying;
    }

    /// <summary>Adds to <paramref name="varying"/> the variables to which these statements pass the dependence on.</summary>
    public static void Spread(IReadOnlyList<Statement> statements, HashSet<Variable> varying)
    {
        Dictionary<Variable, int> declaredAt = [];

        // A loop can carry dependence backwards, so passes repeat until one adds nothing.
        for (int known = 0; known != varying.Count;)
        {
            known = varying.Count;
            Visit(statements, 0);
        }

        void Visit(IEnumerable<Statement> block, int varyingBranches)
        {
            foreach (Statement statement in block)
            {
                bool varies = statement.Computes?.DependsOn(varying) ?? false;
                switch (statement)
                {
                    case Declare declare:
                        declaredAt[declare.Variable] = varyingBranches;
                        if (varies)
                            varying.Add(declare.Variable);

                        break;
                    case Assign assign when varies || DepthOf(assign.Variable) < varyingBranches:
                        varying.Add(assign.Variable);
                        break;
                    case If or Loop:
                        Visit(statement.Children, varyingBranches + (varies ? 1 : 0));
                        break;
                }
            }
        }

        int DepthOf(Variable variable) => declaredAt.TryGetValue(variable, out int depth) ? depth : 0;
    }
}
