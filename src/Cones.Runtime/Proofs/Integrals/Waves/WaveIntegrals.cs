using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using static Cones.Proofs.WaveGraph;

namespace Cones.Proofs;

/// <summary>Whether the waves on a piece have an integral.</summary>
internal enum Outlook
{
    /// <summary>It cannot be told on this piece, though perhaps on a part of it.</summary>
    Unclear,
    Converges,

    /// <summary>The amplitude of a wave does not fall against its frequency.</summary>
    Persists,
}

/// <summary>Integrates the waves of an expansion, each by proofs of its own on a derived graph.</summary>
internal sealed class WaveIntegrals(Expansion expansion, Meter meter)
{
    // A window spans some 300 radians where the enclosures are tight. Far more means that they will be tighter further out.
    private const double MostRadians = 20_000;

    private const double FarRadians = 2000, Far = 1L << 48;

    private const int LeastBudget = 1500, DecayBudget = 200;

    [ThreadStatic]
    private static bool isNested;

    private readonly WaveGraph graph = expansion.Graph;
    private readonly Body factor = new();
    private SeriesPass? series;
    private Scratch<Quick> quick;
    private int quickCount;

    // The sum of the waves whose phase does not run on, as a node.
    private int slow;

    /// <summary>Whether this thread is within one of these proofs, which must not start another.</summary>
    public static bool IsNested => isNested;

    /// <summary>A rough size of the integrals of the quick waves.</summary>
    public double Size { get; private set; }

    /// <summary>How many of the proofs have found no bound.</summary>
    public int Failures { get; set; }

    /// <summary>Whether rounding has limited one of the proofs.</summary>
    public bool IsNoisy { get; private set; }

    /// <summary>Whether every quick wave is already many windows from where its phase started.</summary>
    public bool IsFarOut { get; private set; }

    /// <summary>Whether the slow part was shown to have an infinite integral.</summary>
    public bool Diverges { get; private set; }

    /// <summary>Sorts the waves into quick and slow ones, and checks that the quick ones have integrals up to the end.</summary>
    public Outlook Survey(double end)
    {
        (quickCount, slow, Size, IsNoisy, Diverges, IsFarOut) = (0, None, 0, false, false, true);
        foreach (ref readonly Wave wave in expansion.Waves)
        {
            Sector slope = expansion.Phases.Slope(wave.Phase, out bool mayBeConstant);
            if (mayBeConstant || (slope.IsKnown && slope.Order.Hi <= -1))
            {
                slow = graph.Add(slow, Build(wave));
                continue;
            }

            Sector cos = graph.Value(wave.Cos), sin = graph.Value(wave.Sin), amplitude = Modulus(cos) + Modulus(sin);
            if (!Ray.Decays(amplitude, slope))
                return Outlook.Unclear;

            if (double.IsInfinity(end) && amplitude.Order.Hi >= slope.Order.Lo)
            {
                // Beside a mean, the series of a later piece may yet show that the integral is infinite.
                if (Outlasts(cos, slope) || Outlasts(sin, slope))
                    return HasMean() ? Outlook.Unclear : Outlook.Persists;

                double q = slope.Order.Lo;
                if (!(IsBelow(wave.Cos, q) && IsBelow(wave.Sin, q)) && (amplitude.Order.Hi > q || !DiesOut(wave, q)))
                    return Outlook.Unclear;
            }

            var ray = new Ray(graph.Start, amplitude, slope);
            quick.Take(++quickCount)[^1] = new Quick(wave, amplitude, slope, ray);
            Size += ray.Size;
            IsFarOut &= slope.Size.Lo * graph.Start >= FarRadians;
        }

        // Slow waves alone are no easier for a derived proof, but a sum in which all waves have cancelled is.
        bool gains = quickCount > 0 || expansion.Waves is [] or [{ Phase.Count: 0 }];
        return gains && double.IsFinite(Size) ? Outlook.Converges : Outlook.Unclear;
    }

    /// <summary>Whether each window for this error is short enough to be worth its samples.</summary>
    public bool AreAffordable(double end, double target)
    {
        foreach (ref readonly Quick wave in quick.Span[..quickCount])
        {
            Window window = Window.For(wave.Ray, Share(end, target) / 2);
            double gentleness = Math.Min(1, 1 + wave.Slope.Order.Hi);
            if (!(Radians(wave, graph.Start, Math.Min(window.End, end)) * gentleness <= MostRadians))
                return false;
        }

        return true;
    }

    /// <summary>Encloses the integral of all the waves, from the sector's apex to the end.</summary>
    public Interval Integrate(double end, double target)
    {
        double share = Share(end, target);
        Interval sum = Prove(slow, graph.Start, end, share, double.PositiveInfinity);
        for (int i = 0; i < quickCount && sum.IsBounded; i++)
        {
            Quick wave = quick.Span[i];
            int node = Build(wave.Wave);
            Window window = Window.For(wave.Ray, share / 2);
            if (window.End >= end)
            {
                sum += Prove(wave, node, graph.Start, end, share);
                continue;
            }

            sum += Onward(wave, node, window, share / 2);
            if (double.IsFinite(end))
                sum -= Onward(wave, node, WindowFrom(end, wave, share / 2), share / 2);
        }

        return sum;
    }

    public void Trim()
    {
        quick.Trim();
        factor.Trim();
        series?.Trim();
    }

    private static Sector Modulus(in Sector a) => a.IsKnown ? Sector.Within(a.Size.Hi, a.Order.Hi) : default;

    private static bool Outlasts(in Sector amplitude, in Sector slope) =>
        amplitude.Sign != 0 && amplitude.Order.Lo >= slope.Order.Hi;

    private bool HasMean()
    {
        bool hasMean = false;
        foreach (ref readonly Wave wave in expansion.Waves)
            hasMean |= wave.Phase.Count == 0;

        return hasMean;
    }

    private double Share(double end, double target) =>
        target / ((slow == None ? 0 : 1) + (double.IsFinite(end) ? 2 : 1) * quickCount);

    private Window WindowFrom(double start, in Quick wave, double target)
    {
        Interval ratio = new Interval(start) / graph.Start;
        Sector amplitude = wave.Amplitude.From(ratio), slope = wave.Slope.From(ratio);
        return Ray.Decays(amplitude, slope)
            ? Window.For(new Ray(start, amplitude, slope), target)
            : new Window(start, 0, start, double.PositiveInfinity);
    }

    /// <summary>About the most that the phase turns by.</summary>
    private double Radians(in Quick wave, double from, double to)
    {
        double power = 1 + wave.Slope.Order.Hi, start = graph.Start;
        return wave.Slope.Size.Hi * start * (Math.Pow(to / start, power) - Math.Pow(from / start, power)) / power;
    }

    /// <summary>The integral from the window's start on.</summary>
    private Interval Onward(in Quick wave, int node, in Window window, double target)
    {
        Interval rest = Interval.Symmetric(window.Error);
        return window.Length == 0
            ? rest
            : rest + Prove(wave, graph.Multiply(node, window.Build(graph)), window.Start, window.End, target);
    }

    /// <summary>A wave needs under two evaluations for each radian. A proof that takes far more is fighting rounding.</summary>
    private Interval Prove(in Quick wave, int node, double lower, double upper, double target) =>
        Prove(node, lower, upper, target, LeastBudget + 3 * Radians(wave, lower, upper));

    private int Build(in Wave wave)
    {
        int phase = expansion.Phases.Build(wave.Phase);
        return phase == None ? wave.Cos : graph.Add(
            wave.Cos == None ? None : graph.Multiply(wave.Cos, graph.Unary(Op.Cos, phase)),
            wave.Sin == None ? None : graph.Multiply(wave.Sin, graph.Unary(Op.Sin, phase)));
    }

    /// <summary>Whether an amplitude has an order below q on the axis. A series sees cancellations that sectors miss.</summary>
    private bool IsBelow(int node, double q)
    {
        if (node == None || !meter.TrySpendOnSeries())
            return node == None;

        // Only the order matters, so the series may start as far out as it likes.
        double start = Math.Max(graph.Start, Far);
        factor.Load(graph.Nodes, node);
        series ??= new SeriesPass(factor);
        series.Run(new Series(new Part(new Order(-1), start), Math.Log(start)), new Interval(start, double.PositiveInfinity));
        Part lead = series.Result.Flatten().Collapse();
        return lead.IsZero || (lead.Coefficient.IsBounded && lead.Order.Log.IsBounded && lead.Order.Power.Lo > -q);
    }

    /// <summary>Whether A/u^q, which is bounded on the sector, tends to 0 there. It does if ∫ (A/u^q)² du/u is finite.</summary>
    private bool DiesOut(in Wave wave, double q)
    {
        int square = graph.Add(graph.Multiply(wave.Cos, wave.Cos), graph.Multiply(wave.Sin, wave.Sin));
        int weight = graph.Binary(Op.Pow, Node.X, graph.Constant(Directed.AddUp(-2 * q, -1)));
        IntegralResult result = Run(graph.Multiply(square, weight), graph.Start, double.PositiveInfinity, 1e300, DecayBudget);
        return double.IsFinite(result.ErrorBound);
    }

    private Interval Prove(int node, double lower, double upper, double target, double budget)
    {
        if (node == None)
            return 0;

        IntegralResult result = Run(node, lower, upper, target, budget < meter.Remaining ? (int)budget : meter.Remaining);
        IsNoisy |= result.Status is ResultStatus.RoundingLimited or ResultStatus.BudgetExceeded;
        IsFarOut &= node != slow || result.MeetsTolerance;
        Diverges |= result.Status == ResultStatus.Divergent && node == slow;
        return double.IsFinite(result.ErrorBound) && double.IsFinite(result.Value)
            ? result.Value + Interval.Symmetric(result.ErrorBound)
            : Interval.Entire;
    }

    private IntegralResult Run(int node, double lower, double upper, double target, int budget)
    {
        using Formula formula = Formula.Rent(lower, upper, Math.Min(budget, meter.Remaining), meter.CancellationToken);
        formula.Paths.Add(new Interval(lower, upper), graph.Nodes, node, isExactOnly: false, joins: false);
        isNested = true;
        try
        {
            IntegralResult result = Prover.Of(formula).Integrate(new Tolerance(Math.Max(target, 1e-300), 0));
            meter.TrySpend(formula.Meter.Spent);
            Failures += double.IsFinite(result.ErrorBound) ? 0 : 1;
            return result;
        }
        finally
        {
            isNested = false;
        }
    }

    /// <summary>A wave whose phase runs on, with the enclosures of its amplitude and of its phase's derivative.</summary>
    private readonly record struct Quick(Wave Wave, Sector Amplitude, Sector Slope, Ray Ray);
}
