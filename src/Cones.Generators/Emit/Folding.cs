using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>
/// A variable that depends on x may hold a constant for a while. A function of that must be the double that C# gives, where a
/// term would take it for exact. So such a call goes through a method that looks at its arguments first.
/// </summary>
internal sealed class Folding
{
    private readonly HashSet<Variable> varying;
    private readonly HashSet<Variable> mayBeConstant = [];
    private readonly Dictionary<string, (string Name, Call Call)> methods = [];

    public Folding(Body body, NameScope names, bool hasLanes)
    {
        varying = [.. body.Varying];
        Statement[] statements = [.. body.Statements.Descendants(), new Execute(body.Result)];
        for (int known = -1; known != mayBeConstant.Count;)
        {
            known = mayBeConstant.Count;
            mayBeConstant.UnionWith(statements.Where(statement => statement.Computes is { } value && MayBeConstant(value))
                .Select(statement => statement.Writes).OfType<Variable>());
        }

        foreach (Call call in body.Statements.Append(new Execute(body.Result)).Expressions().OfType<Call>().Where(IsDoubtful))
        {
            if (!methods.ContainsKey(KeyOf(call)))
                methods[KeyOf(call)] = (names.Take(call.Name), call);
        }

        Flag = hasLanes && methods.Count > 0 ? names.Take("hasFolded") : null;
    }

    /// <summary>The field that is set once a call is folded. Lanes might round it otherwise, so it turns them off.</summary>
    public string? Flag { get; }

    /// <summary>The method to call in place of the term's own; null if there is no need.</summary>
    public string? MethodFor(Call call) => IsDoubtful(call) ? methods[KeyOf(call)].Name : null;

    public void EmitMethods(CodeWriter writer)
    {
        foreach ((string name, Call call) in methods.Values.OrderBy(method => method.Name, StringComparer.Ordinal))
        {
            (string Name, bool IsTerm)[] parameters =
                [.. call.Arguments.Select((argument, index) => (((char)('a' + index)).ToString(), argument.DependsOn(varying)))];
            IEnumerable<string> list = parameters.Select(one => $"{(one.IsTerm ? KnownNames.Term : "double")} {one.Name}");
            IEnumerable<string> tests =
                parameters.Where(one => one.IsTerm).Select(one => $"!{one.Name}.TryGetConstant(out double {one.Name}Value)");
            string recorded = CSharpText.Format(call.Function!.Enclosure, parameters.Select(one => one.Name));
            string folded =
                Entry.Call($"{call.Owner}.{call.Name}", parameters.Select(one => one.Name + (one.IsTerm ? "Value" : "")));
            writer.Line("/// <summary>Where x has not reached the argument, the value is the double that C# gives.</summary>");
            writer.Block($"private {(Flag is null ? "static " : "")}{KnownNames.Term} {Entry.Call(name, list)}", () =>
            {
                writer.Block($"if ({string.Join(" || ", tests)})", () => writer.Line($"return {recorded};"));
                writer.Line((Flag is null ? "" : $"{Flag} = true;\n") + $"return {folded};");
            });
        }
    }

    private string KeyOf(Call call) =>
        $"{call.Owner}.{call.Name}:{string.Concat(call.Arguments.Select(argument => argument.DependsOn(varying) ? 't' : 'd'))}";

    private bool IsDoubtful(Call call) => call.Function is { IsExact: false } && call.DependsOn(varying) && MayBeConstant(call);

    private bool MayBeConstant(Expression value) => value switch
    {
        Load load => !varying.Contains(load.Variable) || mayBeConstant.Contains(load.Variable),
        Decision or Possibility => true,
        Choice choice => MayBeConstant(choice.Condition) && (MayBeConstant(choice.WhenTrue) || MayBeConstant(choice.WhenFalse)),
        _ => value.Operands.All(MayBeConstant),
    };
}
