using Cones.Generators.Lower;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static System.FormattableString;

namespace Cones.Generators.Diagnose;

/// <summary>The arguments of a call of a generated method. One that is not a compile-time constant is null.</summary>
internal sealed record CallSite(
    Request Request, EquatableArray<double?> Ends, EquatableArray<double?> Further, (double Absolute, double Relative)? Tolerance,
    double? Tau, double? Budget, bool SetsTauAndBudget)
{
    public double? Lower => Ends[0];

    public double? Upper => Ends[1];

    public static CallSite Read(IInvocationOperation call, Request request, int furtherCount)
    {
        IOperation[] values = [.. ValuesInOrder(call.Arguments)];
        int limits = 2 * request.Dimensions, tolerance = limits + furtherCount;
        bool setsTau = values.Length == tolerance + 4;
        return new CallSite(
            request,
            Ends: [.. values.Take(limits).Select(Number)],
            Further: [.. values.Skip(limits).Take(furtherCount).Select(Number)],
            ReadTolerance(values[tolerance]),
            Tau: setsTau ? Number(values[tolerance + 1]) : request.Tau,
            Budget: setsTau ? Number(values[tolerance + 2]) : request.Budget,
            setsTau);
    }

    /// <summary>Why the call would throw, with the cure; null if it is not known to.</summary>
    /// <param name="proof">Names the proof that would do the job of a cone attribute.</param>
    public string? InvalidArgument(Func<string> proof)
    {
        if (Ends.Any(limit => limit is double.NaN))
            return "a limit is NaN; pass a number";

        if (!Request.TakesInfiniteLimits && Ends.Any(limit => double.IsInfinity(limit ?? 0)))
        {
            bool isTable = Request.Proven == Algorithm.ProvenApproximation;
            return "a limit is infinite; pass a finite one" + (isTable ? "" : $", or use {proof()}");
        }

        if (Tolerance is var (absolute, relative) && !IsTolerance(absolute, relative))
            return "the tolerance is invalid; pass a positive, finite absolute part, or a relative part between 0 and 1";

        if (!SetsTauAndBudget)
            return null;

        if (Tau is { } tau && !(tau is > 0 and <= double.MaxValue))
            return Invariant($"tau is {tau}; pass a finite width of 2 or more");

        double firstNodes = Request.FirstGridNodes(Tau ?? Limits.MinimumTau);
        if (Budget > Limits.MaximumBudget)
            return $"the budget is above the limit; pass at most {Report.Count(Limits.MaximumBudget)}";

        return Budget < firstNodes
            ? $"the first grid has {Report.Count(firstNodes)} nodes; pass a budget of at least that, or a smaller tau"
            : null;
    }

    private static bool IsTolerance(double absolute, double relative) =>
        absolute is >= 0 and <= double.MaxValue && relative is >= 0 and < 1 && absolute + relative > 0;

    private static IEnumerable<IOperation> ValuesInOrder(IEnumerable<IArgumentOperation> arguments) =>
        arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value);

    private static double? Number(IOperation value) =>
        value.ConstantValue.HasValue ? TypeNames.ExactValue(value.ConstantValue.Value) : null;

    private static (double, double)? ReadTolerance(IOperation value)
    {
        (double? Absolute, double? Relative) parts = value switch
        {
            IDefaultValueOperation or IConversionOperation { Operand: IDefaultValueOperation } => (0, 0),
            IObjectCreationOperation { Arguments: [] } => (0, 0),
            IConversionOperation { OperatorMethod: { } method } conversion when IsOurs(method) => (Number(conversion.Operand), 0),
            IConversionOperation { OperatorMethod: null, Operand: var inner } when ReadTolerance(inner) is { } known => known,
            IInvocationOperation { TargetMethod: var method, Arguments: [var only] } when IsOurs(method) =>
                method.Name == "Absolute" ? (Number(only.Value), 0) : (0, Number(only.Value)),
            IObjectCreationOperation creation when ValuesInOrder(creation.Arguments).ToArray() is [var absolute, var relative] =>
                (Number(absolute), Number(relative)),
            _ => (null, null),
        };
        return parts is ({ } a, { } r) ? (a, r) : null;

        static bool IsOurs(IMethodSymbol method) => TypeNames.Qualified(method.ContainingType) == KnownNames.Tolerance;
    }
}
