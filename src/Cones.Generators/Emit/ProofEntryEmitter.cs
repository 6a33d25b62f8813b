using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the method that the user calls for a proof.</summary>
internal sealed class ProofEntryEmitter(CodeWriter writer, Entry entry, Request request, Body body)
{
    public void Emit()
    {
        string limits = request.TakesInfiniteLimits && request.Dimensions < 3 ? " The limits may be infinite." : "";
        entry.EmitMethod("with an error bound that is proven from its source." + limits, [], EmitProof);
    }

    private void EmitProof()
    {
        (string budget, string result) = (entry.Names.Take("Budget"), entry.Names.Take("result"));
        writer.Line($"const long {budget} = {CSharpText.Literal(request.Budget)};");
        writer.Gap();
        entry.EmitChecks();
        if (request.IsIntegral)
            entry.EmitIfLimitsAreEqual(KnownNames.Proof + ".Empty");

        string job = request.Algorithm switch
        {
            Algorithm.ProvenMinimum => "Minimize",
            Algorithm.ProvenApproximation => "Approximate",
            Algorithm.ProvenAntiderivative => "Accumulate",
            _ => "Integrate",
        };
        string proof =
            Entry.Call($"{KnownNames.Proof}.{job}", [$"ref {entry.F}", .. entry.Limits, entry.Tolerance, budget, entry.Token]);
        writer.Gap();
        entry.EmitFunction();
        if (request.Dimensions > 1 || !EnclosureForm.MayRecordThrow(body))
        {
            writer.Line($"return {proof};");
            return;
        }

        writer.Line($"{entry.ResultType} {result} = {proof};");
        writer.Block($"if ({result}.Status == {KnownNames.ResultStatus}.NonFinite)", () => writer.Line($"""
            // If the method throws at that place, its exception is the answer.
            {entry.F}.Evaluate({result}.Location);
            """));
        writer.Line($"return {result};");
    }
}
