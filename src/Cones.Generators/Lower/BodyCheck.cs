using Cones.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Lower;

/// <summary>Once it is known what depends on x, finds the first construct that each form cannot express.</summary>
/// <remarks>Lanes have no integer arithmetic. A formula has what <see cref="Pathing"/> leaves of it.</remarks>
internal sealed class BodyCheck(
    Inputs inputs, HashSet<Variable> varying, HashSet<Variable> stateful, Origins origins, SyntaxNode method, bool allowsIntegers)
{
    private readonly HashSet<Variable> inScope = [.. inputs.Coordinates, .. inputs.Fixed];

    /// <summary>The variables that may refer to an object that each run of the method makes afresh.</summary>
    private readonly HashSet<Variable> ownObjects = [.. stateful];

    /// <summary>The first call that may have effects. It rules out the SIMD form alone.</summary>
    public Obstacle? Effect { get; private set; }

    public Obstacle? ProofObstacle { get; private set; }

    public bool HasPaths { get; private set; }

    /// <exception cref="ObstacleException">Neither form can express the statements.</exception>
    public void Check(IReadOnlyList<Statement> statements)
    {
        Check(statements, new Place(0, false, false));
        if (HasPaths && Effect is not null)
            ProofObstacle ??= Effect with { Reason = $"{Effect.Reason}, and this body runs once for each path that x takes" };
    }

    private void Check(IReadOnlyList<Statement> block, Place place)
    {
        if (place.Depth > Lowering.MaximumDepth)
            throw Lowering.TooDeep(method);

        foreach (Statement statement in block)
        {
            bool varies = statement.Computes is { } value && Check(value, method);
            CheckOwnObjects(statement, place);
            switch (statement)
            {
                case Declare declare:
                    inScope.Add(declare.Variable);
                    break;
                case Assign assign when varying.Contains(assign.Variable) && !assign.Variable.Type.CanVary:
                    throw assign.IsElement
                        ? new ObstacleException(origins.Of(assign.Value) ?? method, "what this table holds depends on x")
                        : CannotVary(origins.Of(assign.Value) ?? method);
                case Assign assign:
                    CheckScope(assign.Variable, origins.Of(assign.Value) ?? method);
                    break;
                case Execute { Value: Verbatim call } when place.IsUnderVaryingBranch && origins.Effect(call) is { } effect:
                    ProofObstacle ??= effect with { Reason = "this call is made only for its effect, and only at some x" };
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

    /// <summary>
    /// A proof runs both sides of a branch on x, one after the other. If one side changed an object of the body's own, such
    /// as a queue, what follows would see the change at every x.
    /// </summary>
    private void CheckOwnObjects(Statement statement, Place place)
    {
        if (statement.Computes is not { } value)
            return;

        Expression[] nodes = [.. value.Descendants()];
        Variable? target = statement.Writes;
        if (target is { Type.IsPrimitive: false } && target.Type.Name.TrimEnd('?') != "string" && nodes.Any(IsOwn))
            ownObjects.Add(target);

        foreach (Verbatim call in place.IsUnderVaryingBranch ? nodes.OfType<Verbatim>() : [])
        {
            if (origins.Effect(call) is { } effect && call.Descendants().Loaded().Any(ownObjects.Contains))
                ProofObstacle ??= effect with { Reason = "this call may change a local object at some x only; move it out" };
        }

        bool IsOwn(Expression node) =>
            node is Verbatim { IsCostly: true } || (node is Load load && ownObjects.Contains(load.Variable));
    }

    /// <returns>Whether the expression depends on x.</returns>
    private bool Check(Expression expression, SyntaxNode around)
    {
        SyntaxNode node = origins.Of(expression) ?? around;
        bool varies = expression.Operands.Aggregate(false, (any, operand) => Check(operand, node) | any);
        HasPaths |= expression.Decides(varying);
        switch (expression)
        {
            case Decision or Possibility:
                return false;
            case Load load:
                CheckScope(load.Variable, node);
                return varying.Contains(load.Variable);
            case Verbatim verbatim when varies:
                throw origins.WhenVarying(verbatim) is { } obstacle ? new ObstacleException(obstacle) : CannotVary(node);
            case Verbatim verbatim:
                Effect ??= origins.Effect(verbatim);
                break;
            case Call { Function: null } call when varies:
                ProofObstacle ??= new Obstacle(node, $"a proof has no rule for this call of '{call.Name}'");
                break;
            case Unary { Operator: "-", Operand: Call { Name: "Sign" } }:
                break;
            case Unary or Binary or Cast when varies && expression.Type.Kind == ValueKind.Int && !allowsIntegers:
                throw new ObstacleException(node, "it computes an integer that depends on x; keep the value a double");
        }

        return varies && !expression.Type.CanVary ? throw CannotVary(node) : varies;
    }

    private static ObstacleException CannotVary(SyntaxNode node) =>
        new(node, "a value of this type depends on x, where only doubles, integers and conditions may");

    /// <summary>C# lets a local of a switch section outlive the branch that lowering gives it.</summary>
    private void CheckScope(Variable variable, SyntaxNode node)
    {
        if (!inScope.Contains(variable))
            throw new ObstacleException(node, "this variable is declared inside another branch; declare it before the branch");
    }

    private readonly record struct Place(int Depth, bool IsUnderVaryingBranch, bool VariesWithinLoop);
}
