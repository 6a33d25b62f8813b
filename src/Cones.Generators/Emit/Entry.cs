using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>What the generated methods of every attribute share: their names, their signature and their first steps.</summary>
internal sealed class Entry
{
    private readonly CodeWriter writer;
    private readonly Target target;
    private readonly Request request;
    private readonly string function;

    public Entry(CodeWriter writer, Target target, Request request, string function)
    {
        (this.writer, this.target, this.request, this.function) = (writer, target, request, function);

        // Where a user's parameter has one of our names, ours gives way.
        Names = new NameScope(target.Inputs.Further.Select(parameter => parameter.Name));
        IEnumerable<string> wanted = request.Dimensions == 1
            ? ["lower", "upper"]
            : "xyz".Take(request.Dimensions).SelectMany(axis => new[] { axis + "Lower", axis + "Upper" });
        Limits = [.. wanted.Select(Names.Take)];
        (Tolerance, Token, F) = (Names.Take("tolerance"), Names.Take("cancellationToken"), Names.Take("f"));
    }

    public NameScope Names { get; }

    /// <summary>The lower and the upper limit of each variable.</summary>
    public IReadOnlyList<string> Limits { get; }

    public string Tolerance { get; }

    public string Token { get; }

    /// <summary>The local that holds the generated struct.</summary>
    public string F { get; }

    public string ResultType => Job.Type;

    private (string Verb, string Type, string Returns) Job => request.Algorithm switch
    {
        Algorithm.Minimum or Algorithm.ProvenMinimum =>
            ("Finds the global minimum of", KnownNames.MinimumResult, "The minimum, where it was found,"),
        Algorithm.UniformSpline or Algorithm.LocalSpline => ("Approximates", KnownNames.Approximation, "A linear spline,"),
        Algorithm.ProvenApproximation => ("Approximates", KnownNames.Approximation, "A piecewise polynomial,"),
        Algorithm.ProvenAntiderivative =>
            ("Tabulates the running integral of", KnownNames.Antiderivative, "The integral from the first limit to each x,"),
        _ => ("Integrates", KnownNames.IntegralResult, "The integral,"),
    };

    public static string Call(string method, params IEnumerable<string> arguments) => $"{method}({string.Join(", ", arguments)})";

    public void EmitMethod(string promise, (string Type, string Name, string Text)[] settings, Action body)
    {
        string passedOn = $"Passed on to <c>{target.MethodName}</c>.";
        (string Type, string Name, string Text)[] parameters =
        [
            .. Limits.Select((limit, index) => ("double", limit, Describe(index))),
            .. target.Inputs.Further.Select(own => (own.Modifier + own.Variable.Type.Name, own.Name, passedOn)),
            (KnownNames.Tolerance, Tolerance, "The error allowed. A plain number is an absolute tolerance."),
            .. settings,
            (KnownNames.CancellationToken, Token, "Stops the computation."),
        ];

        writer.Line($"/// <summary>{Job.Verb} <c>{target.MethodName}</c>, {promise}</summary>");
        foreach ((_, string name, string text) in parameters)
            writer.Line($"/// <param name=\"{name}\">{text}</param>");

        writer.Line($"/// <returns>{Job.Returns} its error bound and its status.</returns>");
        writer.Line(FileEmitter.AttributesOf(target));
        string header = $"{target.Modifiers} {Job.Type} {CSharpText.Identifier(request.Name)}";
        IEnumerable<string> list = parameters.Select(parameter => $"{parameter.Type} {CSharpText.Identifier(parameter.Name)}");
        writer.Block($"{header}(\n    {string.Join(", ", list)} = default)", body);
    }

    public void EmitChecks()
    {
        string check = request.TakesInfiniteLimits ? "CheckLimit" : request.IsProof ? "CheckTableLimit" : "CheckFiniteLimit";
        foreach (string limit in Limits)
            writer.Line($"{KnownNames.Arguments}.{check}({limit});");

        writer.Line($"{KnownNames.Arguments}.CheckTolerance({Tolerance});");
    }

    public void EmitIfLimitsAreEqual(string result)
    {
        IEnumerable<string> tests =
            Enumerable.Range(0, request.Dimensions).Select(axis => $"{Limits[2 * axis]} == {Limits[2 * axis + 1]}");
        writer.Block($"if ({string.Join(" || ", tests)})", () => writer.Line($"return {result};"));
    }

    public void EmitFunction()
    {
        IEnumerable<string> further = target.Inputs.Further.Select(parameter => CSharpText.Identifier(parameter.Name));
        writer.Line($"var {F} = {Call(function + ".Create", target.Inputs.Self is null ? further : ["this", .. further])};");
    }

    private string Describe(int limit)
    {
        string variable = request.Dimensions == 1 ? "" : $" of <c>{target.Inputs.Parameters[limit / 2].Name}</c>";
        return $"The limit{variable} to {(limit % 2 == 0 ? "start from" : "end at")}.";
    }
}
