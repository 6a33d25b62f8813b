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

    public Diagnostic? OfArguments() => call.InvalidArgument() is { } fault ? Descriptors.CannotSucceed.At(location, fault) : null;

    public Diagnostic? Of(Finding finding)
    {
        if (finding.NonFiniteAt is { } x)
        {
            string proof = marked.CouldProve(marking) ? ", or use [ProvenIntegral]" : "";
            return Descriptors.CannotSucceed.At(
                location, $"'{Name}' is not finite at x = {Report.Number(x)}, a node of the first grid; give it a finite value there, or move the limits{proof}");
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
            data[FixData.Provable] = call.Request.Name;

        string proof = data.ContainsKey(FixData.Provable) ? ", or use [ProvenIntegral]" : "";
        string place = Report.Number(Math.Round(norms.Place / Step()) * Step());
        double enough = Report.RoundUp(Margin * norms.LikelyTau), firstNodes = call.Request.FirstGridNodes(enough);
        if (cone.KeepsGrowing || !(firstNodes <= Limits.MaximumBudget / 10))
        {
            return Fixable(
                Descriptors.OutsideCone, data, Name,
                $"fits no cone: the Tau it needs keeps growing with finer sampling near x = {place}, so the answer has no guarantee; keep that point out of the limits{proof}");
        }

        data[FixData.Tau] = CSharpText.Literal((long)enough);
        if (call.Budget < firstNodes)
            data[FixData.Budget] = CSharpText.Literal((long)Report.RoundUp(2 * firstNodes));

        return Fixable(
            Descriptors.OutsideCone, data, Name,
            $"lies outside the cone of Tau = {Report.Number(Tau)}, bending most near x = {place}, so the answer may be wrong without warning; set Tau = {enough:F0}{proof}");

        // Three digits of the length say where to look; more would only show the sampling.
        double Step() => Math.Pow(10, Math.Floor(Math.Log10(Length)) - 3);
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
        string cure = call.Request.IsIntegral ? "loosen the tolerance, or use Simpson's rule or [ProvenIntegral]" : "loosen the tolerance, or use Refinement.Local";
        if (least <= Limits.MaximumBudget && epsilon > 8 * Sample.Unit * cone.Largest)
        {
            data[FixData.Budget] = CSharpText.Literal((long)Math.Min(enough, Limits.MaximumBudget));
            cure = enough <= Limits.MaximumBudget ? $"set Budget = {data[FixData.Budget]}, which is enough, or loosen the tolerance" : $"the largest Budget may be enough, or {cure}";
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
