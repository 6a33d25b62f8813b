using Cones.Generators.Interpret;
using Cones.Generators.Model;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Diagnose;

/// <summary>Turns what is known of one call into at most one diagnostic. Each is reported only where it is certain.</summary>
internal sealed class CallVerdict(CallSite call, MarkedMethod marked, Marking marking, Location location)
{
    /// <summary>Room above the sampled Tau for what the samples missed.</summary>
    private const double Margin = 1.25;

    private string Name => marked.Symbol.Name;

    private double Tau => Math.Max(call.Tau!.Value, Limits.MinimumTau);

    private double Length => Math.Abs(call.Upper!.Value - call.Lower!.Value);

    /// <summary>The last of the cures.</summary>
    private string OrProve => $", or use {marked.ProofFor(marking)}";

    public Diagnostic? OfArguments() =>
        call.InvalidArgument(() => marked.ProofFor(marking)) is { } fault ? Descriptors.CannotSucceed.At(location, fault) : null;

    public Diagnostic? Of(Finding finding)
    {
        if (finding.NonFiniteAt is { } x)
        {
            string cause = $"'{Name}' is not finite at x = {Report.Number(x)}, a node of the first grid";
            string cure = $"give it a finite value there, or move the limits{OrProve}";
            return Descriptors.CannotSucceed.At(location, $"{cause}; {cure}");
        }

        return finding.Cone is { } cone ? OfCone(cone) ?? OfBudget(cone) : null;
    }

    private Diagnostic? OfCone(ConeProbe cone)
    {
        SampledNorms norms = cone.Norms;
        if (!(norms.LeastTau > Tau * (1 + 1e-6) || (cone.KeepsGrowing && norms.LikelyTau > 4 * Tau)))
            return null;

        Dictionary<string, string?> data = FixPlace();
        if (marked.CouldProve(marking))
            (data[FixData.Provable], data[FixData.Attribute]) = (call.Request.Name, call.Request.Proven.ToString());

        // Three digits of the length say where to look; more would only show the sampling.
        double step = Math.Pow(10, Math.Floor(Math.Log10(Length)) - 3);
        string place = Report.Number(Math.Round(norms.Place / step) * step);
        double enough = Report.RoundUp(Margin * norms.LikelyTau), firstNodes = call.Request.FirstGridNodes(enough);
        if (cone.KeepsGrowing || !(firstNodes <= Limits.MaximumBudget / 10))
        {
            string growth = $"fits no cone: the Tau it needs keeps growing with finer sampling near x = {place}";
            string other = OrProve + (call.Request.IsIntegral ? "" : " or Refinement.Local, which puts its nodes where f bends");
            return OutsideCone($"{growth}, so the answer has no guarantee; keep that point out of the limits{other}");
        }

        data[FixData.Tau] = CSharpText.Literal((long)enough);
        if (call.Budget < firstNodes)
            data[FixData.Budget] = CSharpText.Literal((long)Report.RoundUp(2 * firstNodes));

        string bend = $"lies outside the cone of Tau = {Report.Number(Tau)}, bending most near x = {place}";
        return OutsideCone($"{bend}, so the answer may be wrong without warning; set Tau = {data[FixData.Tau]}{OrProve}");

        Diagnostic OutsideCone(string text) => Fixable(Descriptors.OutsideCone, data, Name, text);
    }

    private Diagnostic? OfBudget(ConeProbe cone)
    {
        if (call is not { Tolerance: var (absolute, relative), Budget: { } budget })
            return null;

        // The loosest tolerance and the smallest semi-norm that the samples allow give a cost that is certain.
        SampledNorms norms = cone.Norms;
        double epsilon = Math.Max(call.Request.IsIntegral ? absolute / Length : absolute, relative * cone.Size);
        double weak = norms.Weak - norms.WeakNoise;
        if (!(weak > 0))
            return null;

        double least = CostFormulas.LeastCost(weak, Tau, epsilon);
        if (!(least > budget))
            return null;

        Dictionary<string, string?> data = FixPlace();
        double enough = Report.RoundUp(1.01 * CostFormulas.GreatestCost(norms.Weak + norms.WeakNoise, Tau, epsilon));
        string need = double.IsInfinity(least) ? "it can never be met" : $"it needs at least {Report.Count(least)} evaluations";
        string cure = $"loosen the tolerance{OrProve} or {(call.Request.IsIntegral ? "Simpson's rule" : "Refinement.Local")}";
        if (least <= Limits.MaximumBudget && epsilon > 8 * Sample.Unit * cone.Largest)
        {
            data[FixData.Budget] = CSharpText.Literal((long)Math.Min(enough, Limits.MaximumBudget));
            cure = enough <= Limits.MaximumBudget
                ? $"set Budget = {data[FixData.Budget]}, which is enough, or loosen the tolerance"
                : $"the largest Budget may be enough, or {cure}";
        }
        else
        {
            cure = "no Budget is enough, so " + cure;
        }

        return Fixable(Descriptors.BudgetTooSmall, data, Report.Count(budget), Name, $"{need}; {cure}");
    }

    private Dictionary<string, string?> FixPlace() => call.SetsTauAndBudget ? new() { [FixData.IsOnCall] = "" } : [];

    private Diagnostic Fixable(DiagnosticDescriptor descriptor, Dictionary<string, string?> data, params object[] arguments) =>
        descriptor.WithFix(location, marking.Syntax.GetLocation(), data, arguments);
}
