using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs;
using Cones.Tracing;
using static System.FormattableString;

namespace Cones;

/// <summary>One integral of a delegate of two or three variables. Between curves, the second variable is their t.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed class DelegateField(
    Delegate f, Region region, Func<double, double>? yLower = null, Func<double, double>? yUpper = null)
{
    private const int LeastChecks = 6, MostChecks = 24;

    // What a proof leaves for an estimate, in case it finds no bound.
    private const int EstimateShare = 8;

    private const string BudgetEnded = "the budget ended while f was being checked. Raise the budget.";

    private const string ProductOverflows = "f times the distance between the limits of y overflows. Scale f or y.";

    private InnerLimits inner;

    private int Dimensions => region.Dimensions;

    public IntegralResult Integrate(Tolerance tolerance, long budget, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (region.IsEmpty)
            return Proof.Empty;

        if (yLower != null && yUpper != null)
        {
            double x = SpotCheck.PointIn(region.Side(0), 0.381966);
            inner = new InnerLimits(yLower(x), yUpper(x));

            // Between equal infinities the integrand is recorded as 0, once both are seen to be constant.
            region = inner.From == inner.To ? region : new Region(region.Lower[0], region.Upper[0], inner.From, inner.To);
        }

        IntegralResult result = Prove(tolerance, budget - budget / EstimateShare, cancellationToken);
        if (double.IsFinite(result.ErrorBound) || result.Status is ResultStatus.NonFinite or ResultStatus.Divergent)
            return result;

        var estimate = new NestedEstimate(Evaluate, region, tolerance, cancellationToken);
        return estimate.Run((int)budget - result.Evaluations).Improve(result);
    }

    private IntegralResult Prove(Tolerance tolerance, long budget, CancellationToken cancellationToken)
    {
        using DelegateReader reader = DelegateReader.Rent(cancellationToken);
        using Formula formula = Formula.Rent(region.Lower[0], region.Upper[0], budget - (budget > 1 ? 1 : 0), cancellationToken);
        (reader.MergesAll, formula.RangeOfY, formula.RangeOfZ) = (true, region.Side(1), region.Side(2));

        // The first call runs whatever f sets up lazily, which would otherwise be read on every path.
        if (formula.Meter.TrySpend(1))
            Evaluate(PointIn(region.Side(0), 0));

        var recordable = new Recordable(this, reader);
        Verdict verdict = formula.Record(ref recordable);
        verdict = verdict.IsFinal ? verdict : Check(reader, formula);
        if (verdict.IsFinal)
            return IntegralResult.Failed(verdict, double.NaN, formula.Meter.Spent);

        CubatureProver prover = CubatureProver.Of(formula);
        IntegralResult result = prover.Integrate(region, tolerance);
        if (result.MeetsTolerance)
            return result;

        // Where the formula is undefined, f may throw, which is the caller's to see. One evaluation was kept for this.
        Triple<double> place = prover.Place;
        if (result.Status == ResultStatus.NonFinite && budget > 1)
            result = IntegralResult.Failed(ConfirmUndefined(place, result.Location), double.NaN, result.Evaluations + 1);

        return CubatureText.WithAdvice(result, Describe(place), Dimensions);
    }

    /// <summary>The formula is f times a width, so it may lack a value where f has one.</summary>
    private Verdict ConfirmUndefined(Triple<double> place, double location)
    {
        (double value, double stretch) = Factors(place);
        return double.IsFinite(value * stretch)
                ? Differs(place, "f has a value where the formula read from it is undefined, as when a NaN is compared")
            : double.IsFinite(value) || double.IsInfinity(stretch) ? new Verdict(ResultStatus.Unresolved, location, ProductOverflows)
            : new Verdict(ResultStatus.NonFinite, location);
    }

    private Term Record(DelegateReader reader, Formula formula)
    {
        Term x = formula.X;
        if (yLower == null || yUpper == null)
            return Dimensions == 2 ? reader.Read(f, formula, x, formula.Y) : reader.Read(f, formula, x, formula.Y, formula.Z);

        Term p = CurvePath.Follow(formula, reader.Read(yLower, formula, x));
        Term q = CurvePath.Follow(formula, reader.Read(yUpper, formula, x));
        (Term y, Term stretch) = inner.Record(formula, p, q);

        // Where the limits coincide there is no region, so f need not be defined. The limits must be.
        return inner.From == inner.To ? 0
            : CurvePath.Coincide(formula, p, q) ? 0 * stretch
            : reader.Read(f, formula, x, y) * stretch;
    }

    /// <summary>Calls the delegates for real, and gives the value that the recorded formula should have.</summary>
    private double Evaluate(Triple<double> point)
    {
        (double value, double stretch) = Factors(point);
        return value * stretch;
    }

    private (double Value, double Stretch) Factors(Triple<double> point)
    {
        if (f is Func<double, double, double, double> solid)
            return (solid(point[0], point[1], point[2]), 1);

        (double y, double stretch) = Unfold(point);
        return stretch == 0 || (yLower != null && inner.From == inner.To) ? (0, 1)
            : (double.IsFinite(y) ? ((Func<double, double, double>)f)(point[0], y) : double.NaN, stretch);
    }

    private (double Y, double Stretch) Unfold(Triple<double> point) =>
        yLower == null || yUpper == null ? (point[1], 1) : inner.Place(yLower(point[0]), yUpper(point[0]), point[1]);

    /// <summary>The point in the caller's variables. The curves are not called at a limit of x, where they may throw.</summary>
    private Triple<double> Describe(Triple<double> point)
    {
        if (yLower == null)
            return point;

        (double lo, double hi) = region.Side(0);
        double x = Math.Max(Math.Min(point[0], Math.BitDecrement(hi)), Math.BitIncrement(lo));
        return new(point[0], Unfold(new(x, point[1], 0)).Y, 0);
    }

    /// <summary>Steps of irrational sizes visit the region out of order, and never the same point.</summary>
    private Triple<double> PointIn(Interval x, int index)
    {
        ReadOnlySpan<double> steps = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
        Triple<double> point = default;
        for (int axis = 0; axis < 3; axis++)
            point[axis] = SpotCheck.PointIn(axis == 0 ? x : region.Side(axis), 0.02 + 0.96 * ((index + 1) * steps[axis] % 1));

        return point;
    }

    /// <summary>A guard against state, randomness and the reader's faults: real calls must agree with what was read.</summary>
    private Verdict Check(DelegateReader reader, Formula formula)
    {
        ReadOnlySpan<Stretch> stretches = formula.Paths.Stretches;
        Triple<double> first = PointIn(region.Side(0), 1), own = Describe(first);
        bool mayDrift = reader.MayDrift(f, formula, own[..Dimensions])
            || (yLower != null && yUpper != null
                && (reader.MayDrift(yLower, formula, own[..1]) || reader.MayDrift(yUpper, formula, own[..1])));
        int checks = mayDrift ? DelegateReader.ThoroughCalls / 2 : Math.Clamp(stretches.Length, LeastChecks, MostChecks);
        for (int i = 1; i <= checks; i++)
        {
            // In a sliver, rounding may send f down a neighbour's path.
            Stretch stretch = stretches[(int)(i * 0.7548776662466927 % 1 * stretches.Length)];
            if (stretch.Span.IsBounded && stretch.Span.Width <= (reader.UsesSingle ? 1e-4 : 1e-11) * stretch.Span.Magnitude
                && stretches.Length > 1)
            {
                continue;
            }

            if (!formula.Meter.TrySpend(mayDrift ? 2 : 1))
                return new Verdict(ResultStatus.BudgetExceeded, double.NaN, BudgetEnded);

            Triple<double> point = PointIn(stretch.Span, i);
            double actual = Evaluate(point), again = mayDrift ? Evaluate(point) : actual;
            formula.Paths.Body.Use(stretch.Path);
            if (!actual.Equals(again))
                return Differs(point, Invariant($"f gave {actual} and then {again}"));

            if (!SpotCheck.Agrees(formula.Paths.Body.Nodes, point, actual, reader.UsesSingle, out double expected))
                return Differs(point, Invariant($"f gave {actual} where the formula read from it gives {expected}"));
        }

        return default;
    }

    private Verdict Differs(Triple<double> point, string how) => new(
        ResultStatus.Unreadable,
        point[0],
        $"f and its formula disagree, so this is only an estimate: at {CubatureText.Name(Describe(point), Dimensions)}, {how}. "
            + "Check that f gives one value for each point.");

    private readonly struct Recordable(DelegateField owner, DelegateReader reader) : IRecordable
    {
        public bool IsPure => false;

        public bool IsVectorized => false;

        public Term Record(Formula formula) => owner.Record(reader, formula);

        public double Evaluate(double x) => throw new NotSupportedException("A field needs all its variables.");

        public Vector<double> EvaluateLanes(Vector<double> x) => throw new NotSupportedException("A delegate has no SIMD form.");
    }
}
