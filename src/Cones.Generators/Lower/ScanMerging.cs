using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>
/// Rewrites a scan, a counted loop that changes nothing until it leaves at a row that depends on x, to run to its bound. It
/// is then one formula of n rows, which a proof prunes in n log n. As n paths of up to n rows each, it would cost n².
/// </summary>
internal sealed class ScanMerging(List<Statement> body, HashSet<Variable> varying, NameScope names, Func<Exception> tooDeep)
{
    /// <summary>Lowering numbers its labels from 1.</summary>
    private const int EndOfPass = 0;

    private readonly ILookup<Variable, Variable> loads = body.Expressions().Loaded().ToLookup(variable => variable);

    public List<Statement> Apply() => Apply(body, 0);

    private static bool WritesOnlyToLeave(IReadOnlyList<Statement> block, HashSet<Variable> outer) =>
        block.AlwaysJumps() || block.All(statement => statement is If branch
            ? WritesOnlyToLeave(branch.Then, outer) && WritesOnlyToLeave(branch.Else, outer)
            : !new[] { statement }.AssignedOutside().Any(outer.Contains));

    private static IEnumerable<Statement> NoteLeaving(IEnumerable<Statement> block, Variable left) =>
        block.SelectMany(IEnumerable<Statement> (statement) => statement switch
        {
            Exit => [new Assign(left, Constant.True), new Exit(EndOfPass)],
            If branch => [new If(branch.Condition, [.. NoteLeaving(branch.Then, left)], [.. NoteLeaving(branch.Else, left)])],
            _ => [statement],
        });

    private List<Statement> Apply(IReadOnlyList<Statement> block, int depth)
    {
        if (depth > Lowering.MaximumDepth)
            throw tooDeep();

        return [.. block.SelectMany(IEnumerable<Statement> (statement) => statement switch
        {
            If branch => [new If(branch.Condition, [.. Apply(branch.Then, depth + 1)], [.. Apply(branch.Else, depth + 1)])],
            Loop loop when IsScan(loop, block) => Merge(loop),
            Loop loop => [new Loop([.. Apply(loop.Body, depth + 1)])],
            _ => [statement],
        })];
    }

    /// <summary>The counter runs on after the row is found, so nothing else may see it.</summary>
    private bool IsScan(Loop loop, IReadOnlyList<Statement> around)
    {
        if (loop.Body is not [If { Then: [Exit], Else: [] } head, _, .., Assign { IsElement: false } step])
            return false;

        Statement[] pass = PassOf(loop);
        Variable counter = step.Variable;
        HashSet<Variable> written = [.. pass.AssignedOutside()];
        return head.Condition is Unary { Operand: Binary { Operator: "<" or "<=" or ">" or ">=" } test }
            && test.DependsOn([counter]) && step.Value is Binary { Operator: "+" or "-", Left: Load, Right: Constant }
            && !new[] { test, step.Value }.Any(part => part.DependsOn(varying) || part.DependsOn(written))
            && around.Any(statement => statement is Declare declare && declare.Variable == counter)
            && loads[counter].Count() == loop.Body.Expressions().Loaded().Count(variable => variable == counter)
            && pass.Descendants().OfType<If>().Any(branch => branch.Condition.DependsOn(varying) && branch.Children.LeavesLoop())
            && WritesOnlyToLeave(pass, written);
    }

    private static Statement[] PassOf(Loop loop) => [.. loop.Body.Take(loop.Body.Count - 1).Skip(1)];

    private Statement[] Merge(Loop loop)
    {
        var left = new Variable(names.Take("hasLeft"), BodyType.Bool);
        var folding = new ExitFolding(EndOfPass, () => new Variable(names.Take("isLeaving"), BodyType.Bool), tooDeep);
        Expression goesOn = Unary.Not(new Load(left));
        Statement[] pass =
        [
            new If(goesOn, [.. folding.Fold([.. NoteLeaving(PassOf(loop), left)])], []),
            new If(Unary.Not(new Possibility(goesOn)), [new Exit(EndOfPass)], []),
        ];
        return [new Declare(left, Constant.False), new Loop([loop.Body[0], .. pass, loop.Body[loop.Body.Count - 1]])];
    }
}
