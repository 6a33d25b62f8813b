using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>Finds the variables that depend on x: through their value, or by being assigned under a branch that does.</summary>
internal static class Dependence
{
    public static HashSet<Variable> Find(IReadOnlyList<Statement> statements, Variable x)
    {
        HashSet<Variable> varying = [x];
        Dictionary<Variable, int> declaredAt = [];

        // A loop can carry dependence backwards, so passes repeat until one adds nothing.
        for (int known = 0; known != varying.Count;)
        {
            known = varying.Count;
            Visit(statements, 0);
        }

        return varying;

        void Visit(IReadOnlyList<Statement> block, int varyingBranches)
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
                    case Assign assign when varies || (declaredAt.TryGetValue(assign.Variable, out int at) && at < varyingBranches):
                        varying.Add(assign.Variable);
                        break;
                    case If or Loop:
                        Visit([.. statement.Children], varyingBranches + (varies ? 1 : 0));
                        break;
                }
            }
        }
    }
}
