namespace Experiments.Bumps;

/// <summary>A row of Table 2 or 3 of the paper, in percent. 0.5 stands for its "&lt;1", and NaN for a cell it lacks.</summary>
internal sealed record Published(
    string Name, double Tau, double InFirstCone, double InFinalCone, double Success, double WarnedSuccess, double Failure,
    double WarnedFailure)
{
    private const double None = double.NaN;

    public static IReadOnlyList<Published> Algorithms { get; } =
    [
        new("Algorithm 4", 10, 0, 25, 25, 0.5, 75, None),
        new("Algorithm 4", 100, 23, 58, 56, 2, 42, None),
        new("Algorithm 4", 1000, 57, 88, 68, 20, 12, None),
        new("Algorithm 5", 10, 0, 26, 26, 0.5, 74, 0.5),
        new("Algorithm 5", 100, 33, 57, 56, 1, 43, 1),
        new("Algorithm 5", 1000, 67, 88, 75, 5, 12, 8),
    ];

    /// <summary>The MATLAB integrators that the paper compares with.</summary>
    public static IReadOnlyList<Published> Rivals { get; } =
    [
        new("quad", None, None, None, 8, None, 92, None),
        new("integral", None, None, None, 19, None, 81, None),
        new("chebfun", None, None, None, 29, None, 71, None),
    ];

    public static Published? For(Method method) =>
        Algorithms.FirstOrDefault(row => row.Name == method.Name && row.Tau == method.Tau);

    /// <summary>The largest difference between a rate of this row and ours, in points. A missing rate is 0.</summary>
    public double Distance(Tally ours) => new[]
    {
        Success - ours.Success, WarnedSuccess - ours.WarnedSuccess, Failure - ours.Failure,
        (double.IsNaN(WarnedFailure) ? 0 : WarnedFailure) - ours.WarnedFailure,
    }.Max(Math.Abs);
}
