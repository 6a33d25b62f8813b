using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>
/// Arranges for what does not depend on x to be computed once per call. What is safe anywhere, or certain to run, moves to
/// the prologue. The rest stays in place behind a flag, so that it runs only if the method would have reached it.
/// </summary>
internal sealed class Hoisting
{
    private readonly HashSet<Variable> varying;
    private readonly NameScope names;
    private readonly bool movesLoops;
    private readonly List<Statement> prologue = [];

    /// <summary>The variables that hold their final value once the prologue has run.</summary>
    private readonly HashSet<Variable> early;

    /// <summary>Those, and the ones that hold it from their first use on.</summary>
    private readonly HashSet<Variable> settled;

    /// <summary>The arrays that the body fills. Each run of the filling must start from a new one.</summary>
    private readonly HashSet<Variable> tables;

    public Hoisting(Body body, IEnumerable<Variable> further, NameScope names, bool movesLoops)
    {
        varying = [.. body.Varying];
        (this.names, this.movesLoops) = (names, movesLoops);
        early = [.. further];
        settled = [.. early];
        IEnumerable<Assign> assignments = body.Statements.Descendants().OfType<Assign>();
        tables = [.. assignments.Where(assign => assign.IsElement).Select(assign => assign.Variable)];

        // The result rides along as a last statement, so that its parts are hoisted too.
        var last = new Assign(new Variable("", BodyType.Double), body.Result);
        List<Statement> rest = Hoist([.. body.Statements, last], isCertain: true);
        Result = rest[rest.Count - 1].Computes!;
        Statements = [.. rest.Take(rest.Count - 1)];
        IEnumerable<Variable> used = rest.Expressions().Loaded().Concat(rest.Declared());
        Fields = [.. used.Where(settled.Contains).Except(further)];
    }

    public IReadOnlyList<Statement> Prologue => prologue;

    public IReadOnlyList<Statement> Statements { get; }

    public Expression Result { get; }

    /// <summary>The variables that must outlive one evaluation.</summary>
    public IReadOnlyList<Variable> Fields { get; }

    /// <summary>Whether keeping it saves more than a test of a flag costs.</summary>
    private static bool IsCostly(Expression expression) =>
        expression.Descendants().Any(node => node is Call or Binary { Operator: "/" or "%" } or Verbatim { IsCostly: true });

    private static Variable[] WrittenBy(Statement statement) =>
        statement is Declare declare ? [declare.Variable] : [.. new[] { statement }.AssignedOutside()];

    private static Variable[] ReadBy(Statement statement) =>
        [.. new[] { statement }.Expressions().Loaded().Except(statement.Children.Declared())];

    /// <summary>Whether it may throw, or leave the loop around it.</summary>
    private static bool Jumps(Statement statement) => new[] { statement }.Throws() || new[] { statement }.LeavesLoop();

    private bool CanMove(Statement[] statement, bool isCertain) =>
        statement.IsSafe() || (isCertain && (movesLoops || !statement.Descendants().Any(inner => inner is Loop)));

    private List<Statement> Hoist(EquatableArray<Statement> block, bool isCertain)
    {
        int certain = isCertain ? block.TakeWhile(statement => !new[] { statement }.Throws()).Count() : -1;
        HashSet<int> moved = Settle(block, early, [], index => CanMove([block[index]], index < certain));
        settled.UnionWith(early);
        HashSet<int> once = Settle(block, settled, moved, _ => true);

        List<Statement> rest = [];
        for (int i = 0; i < block.Count; i++)
        {
            if (moved.Contains(i))
                prologue.Add(block[i]);
            else if (!once.Contains(i))
                rest.Add(HoistParts(block[i], i <= certain, rest));
            else if (!once.Contains(i - 1))
                rest.Add(Once([.. block.Skip(i).TakeWhile((_, offset) => once.Contains(i + offset))]));
        }

        return rest;
    }

    /// <summary>
    /// Finds the statements that do the same on every evaluation and need not run again, and adds their variables to
    /// <paramref name="known"/>. A variable qualifies only if all that write it do, and no other statement sees it unfinished.
    /// </summary>
    private HashSet<int> Settle(
        EquatableArray<Statement> block, HashSet<Variable> known, HashSet<int> done, Func<int, bool> isAllowed)
    {
        Variable[][] writes = [.. block.Select(WrittenBy)], reads = [.. block.Select(ReadBy)];
        HashSet<Variable> candidates =
        [
            .. block.OfType<Declare>().Select(declare => declare.Variable).Where(variable =>
                !varying.Contains(variable) && !known.Contains(variable) && variable.Type.Kind != ValueKind.RefLike),
        ];
        HashSet<int> chosen =
            [.. Enumerable.Range(0, block.Count).Where(i => !done.Contains(i) && !Jumps(block[i]) && isAllowed(i))];
        for (int before = -1; before != chosen.Count + candidates.Count;)
        {
            before = chosen.Count + candidates.Count;
            HashSet<Variable> seenByOthers = [];
            for (int i = 0; i < block.Count; i++)
            {
                if (!reads[i].All(variable => known.Contains(variable) || candidates.Contains(variable))
                    || !writes[i].All(variable => candidates.Contains(variable) && !seenByOthers.Contains(variable)))
                {
                    chosen.Remove(i);
                }

                if (!chosen.Contains(i))
                {
                    candidates.ExceptWith(writes[i]);
                    seenByOthers.UnionWith(reads[i]);
                }
            }
        }

        known.UnionWith(candidates);
        return chosen;
    }

    private Statement HoistParts(Statement statement, bool isCertain, List<Statement> before)
    {
        return statement switch
        {
            Declare declare when tables.Contains(declare.Variable) => declare,
            Declare { Value: { } value } declare => declare with { Value = Lift(value) },
            Assign assign => assign with { Value = Lift(assign.Value) },
            If branch => new If(Lift(branch.Condition), [.. Hoist(branch.Then, false)], [.. Hoist(branch.Else, false)]),
            Loop loop => new Loop([.. Hoist(loop.Body, false)]),
            _ => statement,
        };

        Expression Lift(Expression expression)
        {
            if (expression is Constant or Load)
                return expression;

            Variable[] reads = [.. expression.Descendants().Loaded()];
            bool isEarly = reads.All(early.Contains) && (isCertain || expression.IsSafe());
            if (expression.Type.Kind == ValueKind.RefLike || !(isEarly || (reads.All(settled.Contains) && IsCostly(expression))))
                return expression.Map(Lift);

            var declare = new Declare(new Variable(names.Take("constant"), expression.Type), expression);
            settled.Add(declare.Variable);
            if (isEarly)
                prologue.Add(declare);
            else
                before.Add(Once([declare]));

            return new Load(declare.Variable);
        }
    }

    private If Once(IEnumerable<Statement> statements)
    {
        var isReady = new Variable(names.Take("isReady"), BodyType.Bool);
        settled.Add(isReady);
        return new If(Unary.Not(new Load(isReady)), [.. statements, new Assign(isReady, Constant.True)], []);
    }
}
