using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>
/// Writes a body over terms, which record it as a formula that the runtime can bound over sets. What is plain on a path runs
/// as it stands. Both sides of any other branch on x are recorded, and what they assign is merged.
/// </summary>
internal sealed class EnclosureForm : TermForm
{
    private readonly Body body;
    private readonly NameScope names;
    private readonly string throws;

    /// <summary>The conditions that are only ever set, and so need no merging, with the depth of their declarations.</summary>
    private readonly Dictionary<Variable, int> latches = [];

    /// <summary>The conditions on x under which the statement being written runs, outermost first.</summary>
    private readonly List<(Code Code, Expression Meaning)> path = [];
    private Dictionary<Variable, Place> places = [];

    public EnclosureForm(CodeWriter writer, Body body, HashSet<Variable> fields, NameScope names, string formula, Folding folding)
        : base(writer, fields, [.. body.Varying], formula, folding)
    {
        (this.body, this.names) = (body, names);
        throws = names.Take("throws");
        foreach (var writes in body.Statements.Descendants().OfType<Assign>().GroupBy(assign => assign.Variable))
        {
            if (Varying.Contains(writes.Key) && writes.All(write => write.Value == Constant.True))
                latches[writes.Key] = 0;
        }
    }

    private Code Path => Conjunction(path.Select(step => step.Code));

    /// <summary>Whether the formula may be undefined at a point where the method throws.</summary>
    public static bool MayRecordThrow(Body body) => body.HasPaths || body.Statements.Throws() || SkipsCode(body);

    public void WriteBody(IReadOnlyList<Variable> coordinates)
    {
        foreach ((Variable coordinate, char axis) in coordinates.Zip("XYZ", (a, b) => (a, b)))
            Declare(coordinate, new Code($"{Formula}.{axis}"));

        bool tracksThrows = SkipsCode(body) || VaryingBranches(body).Any(branch => branch.Children.Throws());
        if (tracksThrows)
            Writer.Line($"{Condition} {throws} = false;");

        Write(body.Statements);
        Code result = Terms(body.Result);
        if (tracksThrows)
            result = Code.Invoke(Term + ".Choose", new Code(throws), new Code(Term + ".Undefined"), result);

        Writer.Line($"return {result};");
    }

    protected override string? NameOf(Variable variable) => places[variable].Name;

    protected override void WritePass(IEnumerable<Statement> loop)
    {
        Writer.Line($"{Formula}.Tick();");
        Write(loop);
    }

    protected override void Write(Statement statement)
    {
        switch (statement)
        {
            case Declare { Variable: var variable, Value: null } when Varying.Contains(variable):
                latches.Remove(variable);
                places[variable] = new Place(null, variable.Name);
                break;
            case Declare { Variable: var variable, Value: { } value } when Varying.Contains(variable):
                Declare(variable, Terms(value));
                break;
            case Assign { Variable: var variable } when latches.TryGetValue(variable, out int depth):
                // Where the latch is set already, it does not matter whether x comes this way.
                Expression isUnset = Unary.Not(new Load(variable));
                Code[] guards = [.. path.Skip(depth).Where(step => step.Meaning != isUnset).Select(step => step.Code)];
                Writer.Line(guards.Length == 0 ? $"{variable.Name} = true;" : $"{variable.Name} |= {Conjunction(guards)};");
                break;
            case Assign assign when Varying.Contains(assign.Variable):
                Set(assign.Variable, Terms(assign.Value));
                break;
            case If branch when branch.Condition.DependsOn(Varying):
                WriteBranch(branch);
                break;
            case Throw:
                Writer.Line(path.Count == 0 ? $"return {Term}.Undefined;" : $"{throws} |= {Path};");
                break;
            default:
                DeclareAhead([statement]);
                base.Write(statement);
                break;
        }
    }

    private static Code Conjunction(IEnumerable<Code> conditions) =>
        conditions.Aggregate((all, next) => Code.Infix(all, "&", next));

    private static IEnumerable<If> VaryingBranches(Body body)
    {
        HashSet<Variable> varying = [.. body.Varying];
        return body.Statements.Descendants().OfType<If>().Where(branch => branch.Condition.DependsOn(varying));
    }

    /// <summary>Whether a branch on x guards code that is not safe to run regardless.</summary>
    private static bool SkipsCode(Body body) => VaryingBranches(body).Any(branch => !branch.Children.IsSafe());

    private static Code ValueAt(Place place, Variable variable) =>
        new(place.Name ?? (variable.Type.Kind == ValueKind.Bool ? "false" : "0.0"));

    /// <summary>Whether the compiler can see that the block gives the variable a value before anything reads it.</summary>
    private bool AssignsFirst(IReadOnlyList<Statement> block, Variable variable) =>
        block.FirstOrDefault(one => Reads([one], variable) || new[] { one }.AssignedOutside().Contains(variable)) switch
        {
            Assign assign => !Reads([assign], variable),
            If branch => !branch.Condition.DependsOn(Varying) && !branch.Condition.Descendants().Loaded().Contains(variable)
                && AssignsFirst(branch.Then, variable) && AssignsFirst(branch.Else, variable),
            _ => false,
        };

    private static bool Reads(Statement[] block, Variable variable) => block.Expressions().Loaded().Contains(variable);

    private IEnumerable<Variable> MergedIn(IEnumerable<Statement> block) =>
        block.AssignedOutside().Where(variable => Varying.Contains(variable) && !latches.ContainsKey(variable));

    private void Declare(Variable variable, Code value)
    {
        if (latches.ContainsKey(variable))
            latches[variable] = path.Count;

        places[variable] = new Place(null, variable.Name);
        Set(variable, value);
    }

    private void Set(Variable variable, Code value)
    {
        Place place = places[variable];
        Writer.Line(place.Fresh is null ? $"{place.Name} = {value};" : $"{TypeOf(variable.Type)} {place.Fresh} = {value};");
        places[variable] = new Place(place.Fresh ?? place.Name, null);
    }

    /// <summary>A local that is declared inside braces would end with them.</summary>
    private void DeclareAhead(IReadOnlyList<Statement> block, bool mayBeSkipped = false)
    {
        foreach (Variable variable in MergedIn(block).Where(variable => places[variable].Fresh is not null))
        {
            if (mayBeSkipped || !AssignsFirst(block, variable))
            {
                Set(variable, ValueAt(places[variable], variable));
                continue;
            }

            Writer.Line($"{TypeOf(variable.Type)} {places[variable].Fresh};");
            places[variable] = new Place(places[variable].Fresh, null);
        }
    }

    private void WriteBranch(If branch)
    {
        Variable[] merged = [.. MergedIn(branch.Children)];
        if (merged is [var only] && branch.Children.IsSafe() && branch.Then.Count <= 1 && branch.Else.Count <= 1
            && branch.Children.All(statement => statement is Assign assign && assign.Variable == only))
        {
            Code Side(EquatableArray<Statement> side) =>
                side is [Assign assign] ? Terms(assign.Value) : ValueAt(places[only], only);
            Merge(only, Terms(branch.Condition), Side(branch.Then), Side(branch.Else));
            return;
        }

        var condition = new Code(names.Take("condition"));
        Writer.Line($"{Condition} {condition} = {Terms(branch.Condition)};");
        var then = WriteSide(branch.Then, condition, branch.Condition, "Then");
        var otherwise = WriteSide(branch.Else, Code.Prefix("!", condition), Unary.Not(branch.Condition), "Else");
        foreach (Variable variable in merged)
            Merge(variable, condition, ValueAt(then[variable], variable), ValueAt(otherwise[variable], variable));
    }

    private void Merge(Variable variable, Code condition, Code whenTrue, Code whenFalse) =>
        Set(variable, Code.Invoke(TypeOf(variable.Type) + ".Choose", condition, whenTrue, whenFalse));

    /// <returns>Where the side leaves its variables.</returns>
    private Dictionary<Variable, Place> WriteSide(
        EquatableArray<Statement> side, Code condition, Expression meaning, string suffix)
    {
        Dictionary<Variable, Place> outer = places, own = new(places);
        foreach (Variable variable in MergedIn(side))
            own[variable] = outer[variable] with { Fresh = names.Take(variable.Name + suffix) };

        places = own;
        path.Add((condition, meaning));
        if (side.IsSafe())
            Write(side);
        else
            WriteGuarded(side);

        path.RemoveAt(path.Count - 1);
        places = outer;
        return own;
    }

    private void WriteGuarded(EquatableArray<Statement> side)
    {
        DeclareAhead(side, mayBeSkipped: true);
        Writer.Block($"if ({Formula}.MayHold({Path}))", () =>
        {
            Writer.Block("try", () => Write(side));
            string exception = new NameScope(names.Taken).Take("exception");
            Writer.Block($"catch ({KnownNames.Exception} {exception}) when ({Formula}.IsFromBody({exception}))", () =>
                Writer.Line($"// The method throws only if x really comes this way.\n{throws} |= {Path};"));
        });
    }

    /// <summary>Where a variable stands. A side of a branch reads the outer local until it writes to one of its own.</summary>
    /// <param name="Name">The local that holds its value; null if it has none yet.</param>
    /// <param name="Fresh">The local that its next assignment declares; null if that goes to the same one.</param>
    private readonly record struct Place(string? Name, string? Fresh);
}
