using System.Globalization;
using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the methods that the user calls, for one attribute.</summary>
internal sealed class EntryEmitter
{
    private const string Arguments = KnownNames.Arguments;

    private readonly CodeWriter writer;
    private readonly Target target;
    private readonly Request request;
    private readonly string function;
    private readonly string loop;
    private readonly NameScope names;
    private readonly string lower, upper, tolerance, token, f;

    public EntryEmitter(CodeWriter writer, Target target, Request request, string function, string loop)
    {
        (this.writer, this.target, this.request, this.function, this.loop) = (writer, target, request, function, loop);

        // Where a user's parameter has one of our names, ours gives way.
        names = new NameScope(target.Further.Select(parameter => parameter.Name));
        (lower, upper, tolerance) = (names.Take("lower"), names.Take("upper"), names.Take("tolerance"));
        (token, f) = (names.Take("cancellationToken"), names.Take("f"));
    }

    private IEnumerable<string> FurtherArguments => target.Further.Select(parameter => CSharpText.Identifier(parameter.Name));

    private string CreateFunction => $"var {f} = {Call(function + ".Create", FurtherArguments)};";

    public void Emit()
    {
        if (request.Algorithm == Algorithm.Proof)
        {
            EmitMethod("with an error bound that is proven from its source. The limits may be infinite.", [], EmitProof);
            return;
        }

        EmitWithFixedSettings();
        EmitWithRunTimeSettings();
    }

    private static string Call(string method, params IEnumerable<string> arguments) =>
        $"{method}({string.Join(", ", arguments)})";

    private void EmitWithFixedSettings()
    {
        (string tau, string budget, string firstNodes) = (names.Take("Tau"), names.Take("Budget"), names.Take("FirstNodes"));
        string width = request.Tau.ToString("G15", CultureInfo.InvariantCulture);
        string nodes = CSharpText.Literal((long)request.FirstGridNodes(request.Tau));
        EmitMethod($"within tolerance if it lies in the cone of Tau = {width}.", [], () =>
        {
            writer.Line($"const double {tau} = {CSharpText.Literal(request.Tau)};");
            if (request.IsFromPaper)
                writer.Line($"const int {firstNodes} = {nodes}; // n₁ = ⌈(τ + 1)/2⌉ + 1");

            writer.Line($"const long {budget} = {CSharpText.Literal(request.Budget)};");
            writer.Gap();
            EmitChecks("CheckFiniteLimit");
            EmitRun(tau, firstNodes, budget);
        });
    }

    private void EmitWithRunTimeSettings()
    {
        (string tau, string budget, string firstNodes) = (names.Take("tau"), names.Take("budget"), names.Take("firstNodes"));
        (string, string, string)[] settings =
            [("double", tau, "The width of the cone."), ("long", budget, "The most evaluations to spend, up to 1,000,000,000.")];
        EmitMethod($"within tolerance if it lies in the cone of <paramref name=\"{tau}\"/>.", settings, () =>
        {
            EmitChecks("CheckFiniteLimit");
            writer.Line($"{tau} = {Arguments}.CheckTau({tau});");
            writer.Line(request.IsFromPaper
                ? $"int {firstNodes} = {Arguments}.CheckBudget({budget}, {tau});"
                : $"{Arguments}.CheckStencilBudget({budget}, {tau});");
            EmitRun(tau, firstNodes, budget);
        });
    }

    private void EmitMethod(string promise, (string Type, string Name, string Text)[] settings, Action body)
    {
        (string verb, string result, string returns) = request.Algorithm switch
        {
            Algorithm.Minimum => ("Finds the global minimum of", KnownNames.MinimumResult, "The minimum, where it was found,"),
            Algorithm.UniformSpline or Algorithm.LocalSpline => ("Approximates", KnownNames.Approximation, "A linear spline,"),
            _ => ("Integrates", KnownNames.IntegralResult, "The integral,"),
        };
        string passedOn = $"Passed on to <c>{target.MethodName}</c>.";
        (string Type, string Name, string Text)[] parameters =
        [
            ("double", lower, "The limit to start from."),
            ("double", upper, "The limit to end at."),
            .. target.Further.Select(own => (own.Modifier + own.Variable.Type.Name, own.Name, passedOn)),
            (KnownNames.Tolerance, tolerance, "The error allowed. A plain number is an absolute tolerance."),
            .. settings,
            (KnownNames.CancellationToken, token, "Stops the computation."),
        ];

        writer.Line($"/// <summary>{verb} <c>{target.MethodName}</c>, {promise}</summary>");
        foreach ((_, string name, string text) in parameters)
            writer.Line($"/// <param name=\"{name}\">{text}</param>");

        writer.Line($"/// <returns>{returns} its error bound and its status.</returns>");
        writer.Line(FileEmitter.AttributesOf(target));
        string header = $"{target.Accessibility} static {result} {CSharpText.Identifier(request.Name)}";
        IEnumerable<string> list = parameters.Select(parameter => $"{parameter.Type} {CSharpText.Identifier(parameter.Name)}");
        writer.Block($"{header}(\n    {string.Join(", ", list)} = default)", body);
    }

    private void EmitChecks(string checkLimit) => writer.Line($"""
        {Arguments}.{checkLimit}({lower});
        {Arguments}.{checkLimit}({upper});
        {Arguments}.CheckTolerance({tolerance});
        """);

    private void EmitIfLimitsAreEqual(string result) =>
        writer.Block($"if ({lower} == {upper})", () => writer.Line($"return {result};"));

    private void EmitRun(string tau, string firstNodes, string budget)
    {
        if (request.IsIntegral)
            EmitIfLimitsAreEqual($"{KnownNames.TrapezoidStage}.Empty({tau})");

        writer.Gap();
        writer.Line(CreateFunction);
        if (request.Algorithm == Algorithm.UniformSpline)
            EmitIfLimitsAreEqual($"{KnownNames.Algorithms}.ApproximatePoint(ref {f}, {lower}, {tau}, {token})");

        string run = request.Algorithm switch
        {
            Algorithm.Simpson => KnownNames.Algorithms + ".Simpson",
            Algorithm.LocalSpline => KnownNames.Algorithms + ".ApproximateLocally",
            Algorithm.Minimum => KnownNames.Algorithms + ".Minimize",
            _ => loop,
        };
        string settings = request.IsFromPaper ? $"{tau}, {firstNodes}, {budget}" : $"{tau}, {budget}";
        writer.Line($"return {Call(run, $"ref {f}", lower, upper, tolerance, settings, token)};");
    }

    private void EmitProof()
    {
        (string budget, string formula) = (names.Take("Budget"), names.Take("formula"));
        (string body, string result) = (names.Take("body"), names.Take("result"));
        writer.Line($"const long {budget} = {CSharpText.Literal(request.Budget)};");
        writer.Gap();
        EmitChecks("CheckLimit");
        EmitIfLimitsAreEqual(KnownNames.Proof + ".Empty");
        writer.Line($"using {KnownNames.Formula} {formula} = {KnownNames.Formula}.Rent({lower}, {upper});");
        writer.Line($"{KnownNames.Term} {body} = {Call(function + ".Record", [formula, .. FurtherArguments])};");
        writer.Line(CreateFunction);
        if (!target.Body!.IsPure)
            writer.Line("\n// The body makes a call that may have effects. Sampling the recorded formula keeps that to once.");

        string sampled = target.Body.IsPure ? $"ref {f}, {formula}" : formula;
        string proof = Call(KnownNames.Proof + ".Integrate", sampled, body, tolerance, budget, token);
        if (!EnclosureForm.MayRecordThrow(target.Body))
        {
            writer.Line($"return {proof};");
            return;
        }

        writer.Line($"{KnownNames.IntegralResult} {result} = {proof};");
        writer.Block($"if ({result}.Status == {KnownNames.ResultStatus}.NonFinite)", () => writer.Line($"""
            // If the method throws at that place, its exception is the answer.
            {f}.Evaluate({result}.Location);
            """));
        writer.Line($"return {result};");
    }
}
