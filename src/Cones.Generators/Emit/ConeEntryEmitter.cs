using System.Globalization;
using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the two methods that the user calls for a cone attribute.</summary>
internal sealed class ConeEntryEmitter(CodeWriter writer, Entry entry, Request request, string loop)
{
    private const string Arguments = KnownNames.Arguments;

    private NameScope Names => entry.Names;

    public void Emit()
    {
        EmitWithFixedSettings();
        EmitWithRunTimeSettings();
    }

    private void EmitWithFixedSettings()
    {
        (string tau, string budget, string firstNodes) = (Names.Take("Tau"), Names.Take("Budget"), Names.Take("FirstNodes"));
        string width = request.Tau.ToString("G15", CultureInfo.InvariantCulture);
        string nodes = CSharpText.Literal((long)request.FirstGridNodes(request.Tau));
        entry.EmitMethod($"within tolerance if it lies in the cone of Tau = {width}.", [], () =>
        {
            writer.Line($"const double {tau} = {CSharpText.Literal(request.Tau)};");
            if (request.IsFromPaper)
                writer.Line($"const int {firstNodes} = {nodes}; // n₁ = ⌈(τ + 1)/2⌉ + 1");

            writer.Line($"const long {budget} = {CSharpText.Literal(request.Budget)};");
            writer.Gap();
            entry.EmitChecks();
            EmitRun(tau, firstNodes, budget);
        });
    }

    private void EmitWithRunTimeSettings()
    {
        (string tau, string budget, string firstNodes) = (Names.Take("tau"), Names.Take("budget"), Names.Take("firstNodes"));
        (string, string, string)[] settings =
            [("double", tau, "The width of the cone."), ("long", budget, "The most evaluations to spend, up to 1,000,000,000.")];
        entry.EmitMethod($"within tolerance if it lies in the cone of <paramref name=\"{tau}\"/>.", settings, () =>
        {
            entry.EmitChecks();
            writer.Line($"{tau} = {Arguments}.CheckTau({tau});");
            writer.Line(request.IsFromPaper
                ? $"int {firstNodes} = {Arguments}.CheckBudget({budget}, {tau});"
                : $"{Arguments}.CheckStencilBudget({budget}, {tau});");
            EmitRun(tau, firstNodes, budget);
        });
    }

    private void EmitRun(string tau, string firstNodes, string budget)
    {
        if (request.IsIntegral)
            entry.EmitIfLimitsAreEqual($"{KnownNames.TrapezoidStage}.Empty({tau})");

        writer.Gap();
        entry.EmitFunction();
        string f = $"ref {entry.F}";
        if (request.Algorithm == Algorithm.UniformSpline)
            entry.EmitIfLimitsAreEqual($"{KnownNames.Algorithms}.ApproximatePoint({f}, {entry.Limits[0]}, {tau}, {entry.Token})");

        string run = request.Algorithm switch
        {
            Algorithm.Simpson => KnownNames.Algorithms + ".Simpson",
            Algorithm.LocalSpline => KnownNames.Algorithms + ".ApproximateLocally",
            Algorithm.Minimum => KnownNames.Algorithms + ".Minimize",
            _ => loop,
        };
        string settings = request.IsFromPaper ? $"{tau}, {firstNodes}, {budget}" : $"{tau}, {budget}";
        writer.Line($"return {Entry.Call(run, [f, .. entry.Limits, entry.Tolerance, settings, entry.Token])};");
    }
}
