using Cones.Generators.Model;

namespace Cones.Generators.Lower;

/// <summary>
/// Removes the jumps to the end of one scope (a return, a continue, a break from a switch), since lanes and sets cannot jump.
/// What follows a branch that always jumps moves into the other branch; any other jump sets a flag.
/// </summary>
internal sealed class ExitFolding(int label, Func<Variable> newFlag, Func<Exception> tooDeep)
{
    private Variable? flag;

    private Variable Flag => flag ??= newFlag();

    public List<Statement> Fold(List<Statement> scope)
    {
        List<Statement> folded = Fold(scope, setsFlag: false, 0);
        return flag is null ? folded : [new Declare(flag, Constant.False), .. folded];
    }

    private bool Jumps(Statement statement) => new[] { statement }.Descendants().OfType<Exit>().Any(exit => exit.Label == label);

    private List<Statement> Fold(IReadOnlyList<Statement> block, bool setsFlag, int depth)
    {
        if (depth > Lowering.MaximumDepth)
            throw tooDeep();

        List<Statement> folded = [.. block.TakeWhile(statement => !Jumps(statement))];
        if (folded.Count == block.Count)
            return folded;

        Statement jumping = block[folded.Count];
        List<Statement> rest = [.. block.Skip(folded.Count + 1)];
        switch (jumping)
        {
            case Exit:
                return setsFlag ? [.. folded, new Assign(Flag, Constant.True)] : folded;
            case If branch when rest.Count == 0 || branch.Then.AlwaysJumps() || branch.Else.AlwaysJumps():
                return [.. folded, new If(branch.Condition, Side(branch.Then), Side(branch.Else))];
            case If branch:
                folded.Add(new If(branch.Condition, Inner(branch.Then, true), Inner(branch.Else, true)));
                break;
            case Loop loop:
                folded.Add(new Loop(BreakInstead(loop.Body)));
                break;
        }

        return rest.Count == 0 ? folded : [.. folded, new If(Unary.Not(new Load(Flag)), Inner(rest, setsFlag), [])];

        EquatableArray<Statement> Inner(IReadOnlyList<Statement> inner, bool flags) => [.. Fold(inner, flags, depth + 1)];

        EquatableArray<Statement> Side(EquatableArray<Statement> side) =>
            Inner(side.AlwaysJumps() ? side : [.. side, .. rest], setsFlag);
    }

    /// <summary>Inside a loop the jump stays, to leave that loop; each loop around it then leaves on seeing the flag.</summary>
    private EquatableArray<Statement> BreakInstead(EquatableArray<Statement> block) =>
    [
        .. block.SelectMany(IEnumerable<Statement> (statement) => statement switch
        {
            _ when !Jumps(statement) => [statement],
            If branch => [new If(branch.Condition, BreakInstead(branch.Then), BreakInstead(branch.Else))],
            Loop loop => [new Loop(BreakInstead(loop.Body)), new If(new Load(Flag), [new Exit(label)], [])],
            _ => [new Assign(Flag, Constant.True), statement],
        }),
    ];
}
