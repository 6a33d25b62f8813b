using Cones.Generators.Lower;
using Cones.Generators.Model;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Diagnose;

/// <summary>Turns the judgement of one marked method into diagnostics.</summary>
internal sealed class MethodVerdict(MarkedMethod marked)
{
    private string Name => marked.Symbol.Name;

    public IEnumerable<Diagnostic> Diagnostics() => marked.Markings.SelectMany(OfSettings)
        .Concat(marked.Fault is { } fault ? OfFault(fault) : marked.Markings.SelectMany(OfRequest).Concat(OfBody()));

    private IEnumerable<Diagnostic> OfSettings(Marking marking)
    {
        foreach ((string setting, string problem) in marking.Faults)
            yield return Descriptors.InvalidSetting.At(marking.LocationOf(setting), problem);

        Location attribute = marking.Syntax.GetLocation();
        if (marking is { WrittenTau: > 0 and < Limits.MinimumTau, Request.IsFromPaper: true })
        {
            yield return Descriptors.TauTooSmall.WithFix(
                marking.LocationOf(Marking.Tau), attribute, new() { [FixData.Tau] = "2" }, Report.Number(marking.WrittenTau));
        }

        if (!marking.IsProof && !marking.Sets(Marking.Budget))
        {
            Dictionary<string, string?> data = new() { [FixData.Budget] = CSharpText.Literal(Limits.DefaultBudget) };
            yield return Descriptors.NoBudget.WithFix(attribute, attribute, data, Name, Report.Count(Limits.DefaultBudget));
        }
    }

    private IEnumerable<Diagnostic> OfFault(string fault)
    {
        // The compiler reports a type that does not bind.
        IMethodSymbol method = marked.Symbol;
        IEnumerable<ITypeSymbol> types = method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType);
        if (types.SelectMany(TypeNames.Parts).Any(type => type is IErrorTypeSymbol))
            return [];

        return [Descriptors.CannotMark.At(method.Locations[0], Name.Length > 0 ? Name : "lambda", fault)];
    }

    private IEnumerable<Diagnostic> OfRequest(Marking marking, int index)
    {
        if (!marking.IsValid)
            yield break;

        string generated = marking.Request.Name;
        if (marked.IsNameTaken(index))
            yield return Descriptors.NameTaken.At(marking.LocationOf(Marking.Name), generated, marked.Symbol.ContainingType.Name);

        Location attribute = marking.Syntax.GetLocation();
        if (marked.CouldProve(marking))
        {
            string proof = marking.Request.Proven.ToString();
            Dictionary<string, string?> data = new() { [FixData.Provable] = generated, [FixData.Attribute] = proof };
            yield return Descriptors.CouldBeProven.WithFix(attribute, attribute, data, Name, proof);
        }
    }

    private IEnumerable<Diagnostic> OfBody()
    {
        Request[] requests = [.. marked.Markings.Select(marking => marking.Request)];
        if (requests.FirstOrDefault(request => !request.IsProof && request.Vectorize) is { } cone
            && marked.Lower(cone).SimdObstacle is { IsCompileError: false } scalar)
        {
            yield return Descriptors.NotVectorized.At(scalar.Node.GetLocation(), Name, scalar.Reason);
        }

        foreach (Request proof in requests.Where(one => one.IsProof).GroupBy(one => one.Dimensions).Select(same => same.First()))
        {
            if (marked.Lower(proof).ProofObstacle is { IsCompileError: false } unbounded)
                yield return Descriptors.CannotProve.At(unbounded.Node.GetLocation(), Name, unbounded.Reason, proof.ProveMethod);
        }
    }
}
