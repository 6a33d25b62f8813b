using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>
/// Writes a body over terms, which record it as a formula that the runtime can bound over sets. What does not depend on x runs
/// as it stands, once. Both sides of a branch on x are recorded, and what they assign is merged.
/// </summary>
internal sealed class EnclosureForm : ScalarForm
{
    private const string Term = KnownNames.Term;
    private const string Condition = KnownNames.Condition;

    private readonly Body body;
    private readonly HashSet<Variable> varying;
    private readonly NameScope names;
    private readonly string formula;
    private readonly string throws;

    /// <summary>Inside a side of a branch, a variable from outside goes by the name of that side's copy.</summary>
    private Dictionary<Variable, string> copies = [];

    /// <summary>The condition on x under which the statement being written runs; null for always.</summary>
    private Code? path;

    public EnclosureForm(CodeWriter writer, Body body, NameScope names, string formula)
        : base(writer, [])
    {
        this.body = body;
        this.names = names;
        this.formula = formula;
        varying = [.. body.Varying];
        throws = names.Take("throws");
    }

    /// <summary>Whether the formula may be undefined at a point where the method throws.</summary>
    public static bool MayRecordThrow(Body body) => body.Statements.Throws() || SkipsCode(body);

    public void WriteBody(Variable x)
    {
        Writer.Line($"{Term} {x.Name} = {formula}.X;");
        bool tracksThrows = SkipsCode(body) || VaryingBranches(body).Any(branch => branch.Children.Throws());
        if (tracksThrows)
            Writer.Line($"{Condition} {throws} = false;");

        Write(body.Statements);
        Code result = Terms(body.Result);
        if (tracksThrows)
            result = Code.Invoke(Term + ".Choose", new Code(throws), new Code(Term + ".Undefined"), result);

        Writer.Line($"return {result};");
    }

    protected override void Write(Statement statement)
    {
        switch (statement)
        {
            case Declare { Variable: var variable, Value: var value } when varying.Contains(variable):
                string initial = variable.Type.Kind == ValueKind.Bool ? "false" : "0.0";
                Writer.Line($"{TypeOf(variable.Type)} {variable.Name} = {(value is null ? initial : Terms(value))};");
                break;
            case Assign assign when varying.Contains(assign.Variable):
                Writer.Line($"{NameOf(assign.Variable)} = {Terms(assign.Value)};");
                break;
            case If branch when branch.Condition.DependsOn(varying):
                WriteBranch(branch);
                break;
            case Throw:
                Writer.Line(path is null ? $"return {Term}.Undefined;" : $"{throws} |= {path};");
                break;
            default:
                base.Write(statement);
                break;
        }
    }

    private static string TypeOf(BodyType type) => type.Kind == ValueKind.Bool ? Condition : Term;

    private static IEnumerable<If> VaryingBranches(Body body)
    {
        HashSet<Variable> varying = [.. body.Varying];
        return body.Statements.Descendants().OfType<If>().Where(branch => branch.Condition.DependsOn(varying));
    }

    /// <summary>Whether a branch on x guards code that is not safe to run regardless.</summary>
    private static bool SkipsCode(Body body) => VaryingBranches(body).Any(branch => !branch.Children.IsSafe());

    private string NameOf(Variable variable) => copies.TryGetValue(variable, out string? name) ? name : variable.Name;

    private void WriteBranch(If branch)
    {
        var condition = new Code(names.Take("condition"));
        Writer.Line($"{Condition} {condition} = {Terms(branch.Condition)};");
        Dictionary<Variable, string> then = WriteSide(branch.Then, condition, "Then");
        Dictionary<Variable, string> otherwise = WriteSide(branch.Else, Code.Prefix("!", condition), "Else");
        foreach (Variable variable in branch.Children.AssignedOutside())
        {
            string name = NameOf(variable);
            string Side(Dictionary<Variable, string> side) => side.TryGetValue(variable, out string? copy) ? copy : name;
            Writer.Line($"{name} = {TypeOf(variable.Type)}.Choose({condition}, {Side(then)}, {Side(otherwise)});");
        }
    }

    /// <returns>The names under which the side leaves its variables.</returns>
    private Dictionary<Variable, string> WriteSide(EquatableArray<Statement> side, Code condition, string suffix)
    {
        (Dictionary<Variable, string> outerCopies, Code? outerPath) = (copies, path);
        Dictionary<Variable, string> own = new(copies);
        foreach (Variable variable in side.AssignedOutside())
            Writer.Line($"{TypeOf(variable.Type)} {own[variable] = names.Take(variable.Name + suffix)} = {NameOf(variable)};");

        (copies, path) = (own, path is { } outer ? Code.Infix(outer, "&", condition) : condition);
        if (side.IsSafe())
        {
            Write(side);
        }
        else
        {
            Writer.Block($"if ({formula}.MayHold({path}))", () =>
            {
                Writer.Block("try", () => Write(side));
                Writer.Block($"catch ({KnownNames.Exception})", () =>
                    Writer.Line($"// The method throws only if x really comes this way.\n{throws} |= {path};"));
            });
        }

        (copies, path) = (outerCopies, outerPath);
        return own;
    }

    /// <summary>A double or a bool converts to a term or a condition by itself.</summary>
    private Code Terms(Expression expression) => expression switch
    {
        _ when !expression.DependsOn(varying) => Scalar(expression),
        Load load => new(NameOf(load.Variable)),
        Cast cast => Terms(cast.Operand),

        // An integer has no negative zero.
        Unary { Type.Kind: ValueKind.Int } unary => Code.Infix(new("0.0"), "-", Terms(unary.Operand)),
        Unary unary => Code.Prefix(unary.Operator, Terms(unary.Operand)),
        Binary { Left.Type.Kind: ValueKind.Bool, Operator: "==" } same => Code.Prefix("!", Terms(same with { Operator = "^" })),
        Binary { Left.Type.Kind: ValueKind.Bool, Operator: "!=" } different => Terms(different with { Operator = "^" }),
        Binary binary => Code.Infix(Terms(binary.Left), binary.Operator, Terms(binary.Right)),
        Choice choice => Code.Invoke(TypeOf(choice.Type) + ".Choose", choice.Operands.Select(Terms)),
        Call { Function.Enclosure: { } format } call =>
            new(CSharpText.Format(format, call.Arguments.Select(argument => Terms(argument).Text))),
        _ => throw new InvalidOperationException($"No enclosure form for {expression.GetType().Name}."),
    };
}
