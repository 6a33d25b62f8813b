using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Cones.CompilerServices;
using Cones.Formulas;

namespace Cones.Tracing;

/// <summary>
/// Reads delegates into a formula, for one call of <see cref="Prove"/>. Use it on one thread, and dispose of it.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed partial class DelegateReader : IDisposable
{
    private const int NodesInEvaluation = 32;

    private static readonly bool HasIL = ProbeForIL();

    // A proof within f finds this empty, and makes a reader of its own.
    [ThreadStatic]
    private static DelegateReader? idle;

    private readonly Machine machine = new();

    private DelegateReader()
    {
    }

    /// <summary>The real calls of delegates so far.</summary>
    public int Calls { get; private set; }

    /// <summary>Whether something that depends on x has been rounded to <see cref="float"/>.</summary>
    public bool UsesSingle => machine.Symbols.UsesSingle;

    /// <summary>Whether x has reached the tests of an adaptive integrator inside f.</summary>
    public bool HasInnerRule => machine.HasInnerRule;

    /// <summary>Whether every branch is merged where it can be. Set it if a condition may depend on y or z.</summary>
    public bool MergesAll
    {
        get => machine.MergesAll;
        set => machine.MergesAll = value;
    }

    /// <summary>Whether the formula may differ from f at single points. Set it for an integral.</summary>
    public bool IgnoresPoints
    {
        get => machine.IgnoresPoints;
        set => machine.IgnoresPoints = value;
    }

    public static DelegateReader Rent(CancellationToken cancellationToken)
    {
        DelegateReader reader = idle ?? new DelegateReader();
        (idle, reader.Calls) = (null, 0);
        reader.machine.CancellationToken = cancellationToken;
        return reader;
    }

    /// <summary>
    /// Records a function of x into a formula that has just been rented, and checks the paths against real calls.
    /// </summary>
    /// <returns>What ended the work early, if anything did. The calls are charged to the formula's meter.</returns>
    public Verdict Record(Func<double, double> f, Formula formula)
    {
        // The first call runs whatever f sets up lazily, which would otherwise be read on every path.
        if (formula.Meter.TrySpend(1))
            Call(f, [SpotCheck.PointIn(formula.Limits, 0.381966)]);

        var recordable = new Recordable(this, f);
        Verdict verdict = formula.Record(ref recordable);
        verdict = verdict.IsFinal ? verdict : Check(f, formula);

        // Such a rule stops on rounding noise, which no bound can follow, and the whole budget would take many minutes.
        if (HasInnerRule)
            formula.Meter.Limit(formula.Meter.Remaining / (1 + formula.Paths.Body.Size / NodesInEvaluation));

        return verdict;
    }

    /// <summary>
    /// Records one path of a delegate that takes these doubles and returns one. Where it throws, it is undefined.
    /// </summary>
    /// <exception cref="RecordingStop">It cannot be followed; the status is Unreadable.</exception>
    public Term Read(Delegate f, Formula formula, params ReadOnlySpan<Term> arguments)
    {
        if (!HasIL)
        {
            throw new RecordingStop(
                ResultStatus.Unreadable, "this program was compiled ahead of time, and has no IL to read. Use [ProvenIntegral].");
        }

        Symbols symbols = machine.Symbols;
        symbols.Start(formula);
        Span<Value> values = stackalloc Value[arguments.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = symbols.Floating(arguments[i]);

        while (true)
        {
            try
            {
                machine.Heap.Clear();
                Term result = machine.Call(f, values) is { } value ? symbols.TermOf(value) : Term.Undefined;
                NoteChanges(f, formula, values);
                return result;
            }
            catch (UnreadableException exception) when (exception.IsOutside && symbols.HasFixed)
            {
                return Term.Undefined;
            }
            catch (RecordingStop stop) when (stop.Status == ResultStatus.Unresolved && machine.Trace.Any())
            {
                throw new RecordingStop(stop.Status, symbols.IsFixing
                    ? $"{Blame(f)} needs a path for each value of an integer that is made from x, and there are too many. Narrow "
                        + "the limits, or keep x a double."
                    : $"{stop.Message} The last branch was in {Blame(f, withCallee: false)}.");
            }
            catch (Exception exception) when (formula.IsFromBody(exception))
            {
                // Whatever else goes wrong is a gap in the reader or in reflection, and must not pass for f's own exception.
                if (exception is UnreadableException { IsFinal: true } || !machine.TryGoAround())
                    throw new RecordingStop(ResultStatus.Unreadable, Explain(f, exception));

                symbols.StartAgain(mayAsk: true);
            }
        }
    }

    public void Dispose()
    {
        machine.Reset();
        (changes, hasRead, usesState, isAuditStale) = (changes.Count > 0 ? [] : changes, false, false, false);
        (usedChange, idle) = (null, this);
    }

    private static bool ProbeForIL()
    {
        try
        {
            return typeof(StandIns).GetMethod(nameof(StandIns.Abs))?.GetMethodBody()?.GetILAsByteArray() != null;
        }
        catch (NotSupportedException)
        {
            return false;
        }
    }

    private string Explain(Delegate f, Exception exception)
    {
        string reason = exception is UnreadableException ? exception.Message : $"could not be followed ({exception.Message})";
        bool isNested =
            machine.Trace.Any(method => method.Owner.Type.FullName is "Cones.Prove" or "Cones.CompilerServices.Proof");
        reason = isNested ? "makes a proof of its own. For a double integral, give Prove.Integral a function of (x, y)" : reason;
        return $"f could not be read, so this is only an estimate: {Blame(f, withCallee: !isNested)} {reason}.";
    }

    /// <summary>Names the innermost method of the program's own, and the one of .NET's that it had called.</summary>
    private string Blame(Delegate f, bool withCallee = true)
    {
        Method[] trace = [.. machine.Trace];
        int own = Array.FindLastIndex(
            trace, method => !method.Owner.IsPlatform && method.Owner.Type.Assembly != typeof(Method).Assembly);
        return own < 0 ? Name(f)
            : withCallee && own + 1 < trace.Length ? $"{trace[own]} calls {trace[own + 1]}, which" : $"{trace[own]}";
    }

    /// <summary>A function of x, as the search for paths takes it.</summary>
    internal readonly struct Recordable(DelegateReader reader, Func<double, double> f) : IRecordable
    {
        public bool IsPure => false;

        public bool IsVectorized => false;

        public Term Record(Formula formula) => reader.Read(f, formula, formula.X);

        public double Evaluate(double x) => f(x);

        public Vector<double> EvaluateLanes(Vector<double> x) => throw new NotSupportedException("A delegate has no SIMD form.");
    }
}
