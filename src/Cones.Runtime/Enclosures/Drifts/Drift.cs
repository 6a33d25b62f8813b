namespace Cones.Enclosures;

/// <summary>Two bounds that both hold: on |computed - true|, and on |log(computed/true)|. One that is NaN is no bound.</summary>
internal record struct Drift(double Absolute, double Logarithmic)
{
    public double Absolute = Absolute;
    public double Logarithmic = Logarithmic;

    public const double None = double.PositiveInfinity;

    public static Drift Unknown => new(None, None);

    /// <summary>The drift after a function with |g′(u)| ≤ 1, |u g′(u)| ≤ 1 and |u g′(u)| ≤ |g(u)|.</summary>
    public readonly Drift ThroughContraction() => new(Logarithmic < Absolute ? Logarithmic : Absolute, Logarithmic);
}
