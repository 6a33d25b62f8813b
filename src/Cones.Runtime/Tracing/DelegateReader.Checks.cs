using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using static System.FormattableString;

namespace Cones.Tracing;

// A guard against state, randomness and the reader's own faults: f itself is called, and must agree with what was read.
internal sealed partial class DelegateReader
{
    /// <summary>The calls that test a function which is seen to use what an earlier call left behind.</summary>
    public const int ThoroughCalls = 4096;

    private const int MostStretches = 12, LeastCalls = 2, MostAudits = 64;

    /// <summary>Calls a delegate of one, two or three doubles for real.</summary>
    public double Call(Delegate f, ReadOnlySpan<double> point)
    {
        Calls++;
        return f switch
        {
            Func<double, double> one => one(point[0]),
            Func<double, double, double> two => two(point[0], point[1]),
            _ => ((Func<double, double, double, double>)f)(point[0], point[1], point[2]),
        };
    }

    /// <summary>Calls f, and compares it with a graph whose x, y and z are f's arguments.</summary>
    /// <returns>Unreadable if they differ by more than rounding.</returns>
    public Verdict Compare(Delegate f, ReadOnlySpan<double> point, ReadOnlySpan<Node> graph) => Compare(f, point, graph, point);

    /// <inheritdoc cref="Compare(Delegate, ReadOnlySpan{double}, ReadOnlySpan{Node})"/>
    /// <param name="f">The delegate.</param>
    /// <param name="point">Its arguments.</param>
    /// <param name="graph">The nodes of its value, with the result last.</param>
    /// <param name="variables">The graph's x, y and z there.</param>
    public Verdict Compare(Delegate f, ReadOnlySpan<double> point, ReadOnlySpan<Node> graph, ReadOnlySpan<double> variables)
    {
        double actual = Call(f, point);
        return SpotCheck.Agrees(graph, variables, actual, UsesSingle, out double expected) ? default
            : Differs(point[0], Invariant($"{Name(f)} gave {actual} where the formula read from it gives {expected}"));
    }

    /// <summary>Holds a NonFinite verdict against f. If f throws at the place, that is the caller's to see.</summary>
    /// <returns>Unreadable if f has a value there after all.</returns>
    public Verdict ConfirmUndefined(Delegate f, ReadOnlySpan<double> point) =>
        !double.IsFinite(point[0]) || !double.IsFinite(Call(f, point)) ? default
        : Differs(point[0], $"{Name(f)} has a value where the formula read from it is undefined, as when a NaN is compared");

    private static string Name(Delegate f) => f.Method.DeclaringType == null ? "it" : f.Method.Describe();

    private Verdict Differs(double x, string how) => new(ResultStatus.Unreadable, x, usedChange is { } change
        ? $"f depends on earlier calls, so this is only an estimate: {how}. It uses {change.Describe()}, which it also changes."
        : $"f and its formula disagree, so this is only an estimate: {how}. Check that f gives one value for each x.");

    private Verdict Check(Func<double, double> f, Formula formula)
    {
        ReadOnlySpan<Stretch> stretches = formula.Paths.Stretches;
        bool mayDrift = usesState || machine.RealCalls.MayHideState;
        for (int i = 0; isAuditStale && !mayDrift && i < stretches.Length; i++)
            mayDrift = i == MostAudits || MayDrift(f, formula, [SpotCheck.PointIn(stretches[i].Span, 0.6180339)]);

        if (usesState && changes.Any(change => change.Owner is Random || change.Owner.GetType().DeclaringType == typeof(Random)))
            return Differs(double.NaN, $"{Name(f)} draws from a random generator");

        // Steps of an irrational size visit the stretches out of order, and never the same point.
        int calls = mayDrift ? ThoroughCalls / 2 : Math.Clamp(stretches.Length, LeastCalls, MostStretches);
        for (int i = 1, made = 0; made < calls && i <= 4 * calls; i++)
        {
            double turn = i * 0.7548776662466927 % 1, fraction = 0.02 + 0.96 * (i * 0.5698402909980532 % 1);
            Stretch stretch = stretches[stretches.Length <= calls
                ? stretches.Length - 1 - i % stretches.Length
                : (int)(turn * stretches.Length)];
            if (!mayDrift && (stretch.IsExactOnly || IsNarrow(stretch.Span)))
                continue;

            if (!formula.Meter.TrySpend(mayDrift ? 2 : 1))
            {
                return new Verdict(
                    ResultStatus.BudgetExceeded, double.NaN, "the budget ended while f was being checked. Raise the budget.");
            }

            double x = SpotCheck.PointIn(stretch.Span, fraction);
            formula.Paths.Body.Use(stretch.Path);
            Verdict verdict = mayDrift
                ? Repeat(f, x, stretch, formula.Paths.Body.Nodes)
                : Compare(f, [x], formula.Paths.Body.Nodes);
            if (verdict.IsFinal)
                return verdict;

            made++;
        }

        return default;
    }

    /// <summary>Two calls at one point show a drift that is too small to tell from rounding.</summary>
    private Verdict Repeat(Func<double, double> f, double x, in Stretch stretch, ReadOnlySpan<Node> graph)
    {
        if (IsNarrow(stretch.Span))
            return default;

        double first = Call(f, [x]), second = Call(f, [x]);
        return !first.Equals(second) ? Differs(x, Invariant($"{Name(f)} gave {first} and then {second}"))
            : SpotCheck.Agrees(graph, [x], first, UsesSingle, out double expected) ? default
            : Differs(x, Invariant($"{Name(f)} gave {first} where the formula read from it gives {expected}"));
    }

    /// <summary>Whether rounding may send f down a neighbour's path.</summary>
    private bool IsNarrow(Interval span) =>
        span.IsBounded && span.Width <= (UsesSingle ? 1e-4 : 1e-11) * span.Magnitude + 1e-300;
}
