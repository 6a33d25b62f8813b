namespace Experiments.Bumps;

/// <summary>What one method made of one bump.</summary>
/// <param name="Error">The true error.</param>
/// <param name="IsWarned">Whether the method said that it missed the tolerance.</param>
/// <param name="Evaluations">What it cost.</param>
/// <param name="Tau">The final Tau, where the bump's own is known.</param>
internal readonly record struct Trial(double Error, bool IsWarned, int Evaluations, double Tau = double.NaN);

/// <summary>One row of a table.</summary>
/// <param name="Problem">The table that it belongs to.</param>
/// <param name="Name">The algorithm.</param>
/// <param name="Tau">The first Tau; NaN if it has none.</param>
/// <param name="Run">Runs it on a bump.</param>
/// <param name="LeastTau">The least Tau whose cone holds a bump; null where no cone does.</param>
internal sealed record Method(
    string Problem, string Name, double Tau, Func<Bump, Trial> Run, Func<Bump, double>? LeastTau = null);
