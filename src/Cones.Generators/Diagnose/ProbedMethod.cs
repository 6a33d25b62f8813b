using Cones.Generators.Interpret;
using Cones.Generators.Model;
using Cones.Generators.Read;

namespace Cones.Generators.Diagnose;

/// <summary>What sampling found: a node of the first grid where f is not finite, or else the cone's measurements.</summary>
internal sealed record Finding(double? NonFiniteAt, ConeProbe? Cone);

/// <summary>A marked method within one compilation. Calls that sample the same nodes are probed once.</summary>
internal sealed class ProbedMethod(MarkedMethod marked)
{
    /// <summary>The cap on one call's work. A count, unlike a clock, gives the same result on every run.</summary>
    private const long Operations = 6_000_000;

    /// <summary>A first grid beyond this is checked at its ends alone.</summary>
    private const int LargestCheckedGrid = 4096;

    private readonly Dictionary<CallSite, Finding> findings = [];

    public MarkedMethod Marked => marked;

    public Finding Probe(CallSite call, CancellationToken cancellationToken)
    {
        CallSite key = call with { Tolerance = null, Budget = null, SetsTauAndBudget = false };
        lock (findings)
        {
            if (!findings.TryGetValue(key, out Finding? finding))
                findings[key] = finding = Sample(key, cancellationToken);

            return finding;
        }
    }

    private Finding Sample(CallSite call, CancellationToken cancellationToken)
    {
        Algorithm algorithm = call.Request.Algorithm;
        if (call.Request.IsProof || marked.Lower(call.Request).Body is not { HasLanes: true } body
            || call is not { Lower: { } lower, Upper: { } upper } || lower == upper)
        {
            return new Finding(null, null);
        }

        EquatableArray<Parameter> parameters = marked.InputsOf(call.Request).Parameters;
        IEnumerable<(Variable, double)> arguments =
            from index in Enumerable.Range(0, call.Further.Count)
            where call.Further[index] is not null
            select (parameters[index + 1].Variable, call.Further[index]!.Value);
        var f = new Interpreter(body, parameters[0].Variable, arguments, Operations, cancellationToken);
        (double start, double end) = (Math.Min(lower, upper), Math.Max(lower, upper));
        int intervals = call.Tau is { } tau ? (int)Math.Min(call.Request.FirstGridNodes(tau) - 1, int.MaxValue) : 1;
        int checkedIntervals = intervals <= LargestCheckedGrid && !double.IsInfinity(end - start) ? intervals : 1;
        try
        {
            for (int i = 0; i <= checkedIntervals; i++)
            {
                // The same doubles as the runtime's nodes.
                double x = i == 0 ? start : i == checkedIntervals ? end : start + (end - start) * ((double)i / checkedIntervals);
                if (!f.Evaluate(x).IsFinite)
                    return new Finding(x, null);
            }

            long costPerNode = (Operations - f.OperationsLeft) / (checkedIntervals + 1);
            bool hasCone = call.Request.IsFromPaper && call.Tau is not null;
            return new Finding(null, hasCone ? ConeProbe.Run(f, start, end, algorithm, intervals, costPerNode) : null);
        }
        catch (CannotInterpretException)
        {
            return new Finding(null, null);
        }
    }
}
