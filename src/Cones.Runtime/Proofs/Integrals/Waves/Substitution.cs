using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Maps u from Start to End onto a piece: by x = Step·u; by x = Pole + Step/u if there is a pole; or if there is an origin, by
/// x = Step·log(e^(Origin/Step)·u).
/// </summary>
internal readonly record struct Substitution(
    double Start, double End, double Step, double Pole = double.NaN, double Origin = double.NaN)
{
    public bool IsLogarithmic => !double.IsNaN(Origin);

    public bool IsInverted => !double.IsNaN(Pole);

    /// <summary>The map of a piece, if it is exact.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="end">The end at which the waves may crowd: a singular point, or else an infinity or NaN.</param>
    public static Substitution? Onto(Interval piece, double end)
    {
        if (!double.IsFinite(end))
            return piece.ContainsZero ? null : new(piece.Mignitude, piece.Magnitude, Math.Sign(piece.Lo));

        Interval step = new Interval(end == piece.Lo ? piece.Hi : piece.Lo) - end;
        return step.IsPoint && (end == piece.Lo || end == piece.Hi) ? new(1, double.PositiveInfinity, step.Lo, end) : null;
    }

    /// <summary>The map of a piece for waves that crowd at a pole outside it. It leaves out a <see cref="Sliver"/>.</summary>
    public static Substitution? Towards(Interval piece, double pole)
    {
        Interval step = new Interval(pole < piece.Lo ? piece.Hi : piece.Lo) - pole;
        return step.IsPoint && !piece.Contains(pole)
            ? new(1, Math.Max(1, Directed.DivideDown(step.Magnitude, Gap(piece, pole).Hi)), step.Lo, pole)
            : null;
    }

    /// <summary>The map of a piece without 0 under which e^(|x|/unit) is a multiple of u. It leaves out a sliver too.</summary>
    public static Substitution Logarithmic(Interval piece, double unit)
    {
        double end = piece.IsBounded ? Math.Max(1, Elementary.Exp(Length(piece) / unit).Lo) : double.PositiveInfinity;
        return new(1, end, piece.Lo > 0 ? unit : -unit, Origin: piece.Lo > 0 ? piece.Lo : piece.Hi);
    }

    /// <summary>The width of what a map leaves out of its piece, since its end had to be a double.</summary>
    public Interval Sliver(Interval piece) =>
        double.IsInfinity(End) ? 0
        : IsInverted ? new Interval(Math.Abs(Step)) / End - Gap(piece, Pole)
        : IsLogarithmic ? Length(piece) - Math.Abs(Step) * Elementary.Log(End)
        : 0;

    /// <summary>Roughly the values of x from u to 2u.</summary>
    public Interval Octave(double u)
    {
        (double near, double far) = IsInverted ? (Pole + Step / u, Pole + Step / u / 2) : (Step * u, Step * u * 2);
        return new Interval(near).Hull(far);
    }

    public int X(WaveGraph graph)
    {
        if (IsLogarithmic)
            return graph.Multiply(graph.Constant(Step), Logarithm(graph));

        if (!IsInverted)
            return Step > 0 ? Node.X : graph.Negate(Node.X);

        int offset = graph.Divide(graph.Constant(Step), Node.X);
        return Pole == 0 ? offset : graph.Add(graph.Constant(Pole), offset);
    }

    /// <summary>x/Step under a logarithmic map.</summary>
    public int Logarithm(WaveGraph graph) => graph.Unary(Op.Log, graph.Multiply(
        graph.Unary(Op.Exp, graph.Divide(graph.Constant(Origin), graph.Constant(Step))), Node.X));

    /// <summary>|dx/du|.</summary>
    public int Stretch(WaveGraph graph) =>
        IsInverted ? graph.Divide(graph.Constant(Math.Abs(Step)), graph.Multiply(Node.X, Node.X))
        : IsLogarithmic ? graph.Divide(graph.Constant(Math.Abs(Step)), Node.X)
        : graph.One;

    private static Interval Length(Interval piece) => new Interval(piece.Hi) - piece.Lo;

    private static Interval Gap(Interval piece, double pole) =>
        (new Interval(pole < piece.Lo ? piece.Lo : piece.Hi) - pole).Abs();
}
