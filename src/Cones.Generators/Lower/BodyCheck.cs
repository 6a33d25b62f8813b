using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

/// <summary>Once it is known what depends on x, finds the first construct that each form cannot express.</summary>
internal sealed class BodyCheck(HashSet<Variable> varying, Origins origins, SyntaxNode method)
{
    private readonly HashSet<Variable> inScope = [];

    /// <summary>The first call that may have effects. It rules out the SIMD form alone.</summary>
    public Obstacle? Effect { get; private set; }

    public Obstacle? ProofObstacle { get; private set; }

    /// <exception cref="ObstacleException">Neither form can express the body.</exception>
    public void Check(IEnumerable<Variable> parameters, IReadOnlyList<Statement> statements, Expression result)
    {
        inScope.UnionWith(parameters);
        Check([.. statements, new Execute(result)], new Place(0, false, false));
    }

    private void Check(IReadOnlyList<Statement> block, Place place)
    {
        if (place.Depth > Lowering.MaximumDepth)
            throw Lowering.TooDeep(method);

        foreach (Statement statement in block)
        {
            bool varies = statement.Computes is { } value && Check(value, method);
            switch (statement)
            {
                case Declare declare:
                    inScope.Add(declare.Variable);
                    break;
                case Assign assign when varying.Contains(assign.Variable) && !assign.Variable.Type.CanVary:
                    throw CannotVary(origins.Of(assign.Value) ?? method);
                case Assign assign:
                    CheckScope(assign.Variable, origins.Of(assign.Value) ?? method);
                    break;
                case Execute { Value: Verbatim call } when place.IsUnderVaryingBranch && origins.Effect(call) is { } effect:
                    ProofObstacle ??= effect with { Reason = "whether this call runs depends on x, and it is made only for its effect" };
                    break;
                case If branch:
                    Place inside = varies ? new Place(place.Depth + 1, true, true) : place with { Depth = place.Depth + 1 };
                    Check(branch.Then, inside);
                    Check(branch.Else, inside);
                    break;
                case Loop loop:
                    Check(loop.Body, place with { Depth = place.Depth + 1, VariesWithinLoop = false });
                    break;
                case Exit when place.VariesWithinLoop:
                    throw new ObstacleException(origins.Of(statement) ?? method, "the course of this loop depends on x");
            }
        }

        inScope.ExceptWith(block.OfType<Declare>().Select(declare => declare.Variable));
    }

    /// <returns>Whether the expression depends on x.</returns>
    private bool Check(Expression expression, SyntaxNode around)
    {
        SyntaxNode node = origins.Of(expression) ?? around;
        bool varies = expression.Operands.Aggregate(false, (any, operand) => Check(operand, node) | any);
        switch (expression)
        {
            case Load load:
                CheckScope(load.Variable, node);
                return varying.Contains(load.Variable);
            case Verbatim verbatim when varies:
                throw origins.WhenVarying(verbatim) is { } obstacle ? new ObstacleException(obstacle) : CannotVary(node);
            case Verbatim verbatim:
                Effect ??= origins.Effect(verbatim);
                break;
            case Call { Function: null } call when varies:
                ProofObstacle ??= new Obstacle(node, $"there is no enclosure for this form of '{call.Name}'");
                break;
            case Unary { Operator: "-", Operand: Call { Name: "Sign" } }:
                break;
            case Unary or Binary or Cast when varies && expression.Type.Kind == ValueKind.Int:
                throw new ObstacleException(node, "it computes an integer that depends on x; keep the value a double");
        }

        return varies && !expression.Type.CanVary ? throw CannotVary(node) : varies;
    }

    private static ObstacleException CannotVary(SyntaxNode node) =>
        new(node, "a value of this type depends on x, where only doubles and conditions may");

    /// <summary>C# lets a pattern variable, or a local of a switch section, outlive the branch that lowering gives it.</summary>
    private void CheckScope(Variable variable, SyntaxNode node)
    {
        if (!inScope.Contains(variable))
            throw new ObstacleException(node, "this variable is declared inside another branch; declare it before the branch");
    }

    private readonly record struct Place(int Depth, bool IsUnderVaryingBranch, bool VariesWithinLoop);
}
