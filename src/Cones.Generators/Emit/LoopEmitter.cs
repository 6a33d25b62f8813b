using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Writes the multi-stage loop of the paper's Algorithms 4 and 5, which differ only in their stage.</summary>
internal static class LoopEmitter
{
    public static void Emit(CodeWriter writer, Target target, Request request, string name, string function)
    {
        (string number, string stage, string result, string weak, string strong) = request.Algorithm == Algorithm.Trapezoid
            ? ("4", KnownNames.TrapezoidStage, KnownNames.IntegralResult, "‖f′ − f(1) + f(0)‖₁", "Var(f′)")
            : ("5", KnownNames.SplineStage, KnownNames.Approximation, "‖f′ − f(1) + f(0)‖∞", "‖f″‖∞");
        const string Status = KnownNames.ResultStatus;
        const string Math = KnownNames.Math;
        writer.Line($$"""
            /// <summary>
            /// Algorithm {{number}} of "Cones, Not Balls", with the limits mapped to [0, 1]. A grid has m = n − 1 intervals.
            /// </summary>
            {{FileEmitter.AttributesOf(target)}}
            private static {{result}} {{name}}(
                ref {{function}} f, double lower, double upper, {{KnownNames.Tolerance}} tolerance,
                double tau, int firstNodes, long budget, {{KnownNames.CancellationToken}} cancellationToken)
            {
                var success = {{Status}}.Guaranteed;
                var grid = new {{KnownNames.UniformGrid}}(lower, upper, budget, cancellationToken);
                try
                {
                    int m = firstNodes - 1;
                    while (grid.Sample(ref f, m))
                    {
                        // Stage 1. Estimate {{weak}} by F̃ₙ (WeakNorm), and bound {{strong}} from below by Fₙ (StrongNorm).
                        var stage = {{stage}}.Measure(in grid, tolerance);

                        // Stage 2. Check the necessary condition for f to lie in the cone, and widen the cone if it fails.
                        double tauMin = stage.StrongNorm > 0
                            ? stage.StrongNorm / (stage.WeakNorm + stage.StrongNorm / (2.0 * m))
                            : 0;
                        if (tau < tauMin)
                        {
                            tau = 2 * tauMin;
                            success = {{Status}}.TauRaised;
                        }

                        // Stage 3. Check for convergence: the error is at most τ·F̃ₙ/(4m(2m − τ)), plus rounding.
                        double bound = 2.0 * m > tau
                            ? tau * (stage.WeakNorm + stage.WeakNormNoise) / (4.0 * m * (2.0 * m - tau))
                            : double.PositiveInfinity;
                        if (stage.MeetsTolerance(bound))
                            return stage.Result(in grid, bound, tau, success);

                        // Where rounding alone breaks the tolerance, refine only until it is the larger error.
                        double epsilon = stage.Target(bound);
                        bool belowRounding = stage.IsBelowRounding(bound);
                        if (belowRounding && bound <= epsilon)
                            return stage.Result(in grid, bound, tau, {{Status}}.RoundingLimited);

                        // The next grid suits the widened cone, or else has h⁻¹(ε/(τ·F̃ₙ)) nodes, with h(n) = 1/(8m²).
                        double factor = m + 1 < (tau + 1) / 2
                            ? {{Math}}.Ceiling((tau + 1) / (2.0 * m))
                            : {{Math}}.Ceiling({{Math}}.Sqrt(tau * stage.WeakNorm / (8 * epsilon)) / m);

                        // It is a multiple of this one, so every sample is kept: at least double, or all that the budget allows.
                        factor = {{Math}}.Min(factor > 2 ? factor : 2, grid.LargestFactor);
                        if (factor < 2)
                            return stage.Result(in grid, bound, tau, belowRounding ? {{Status}}.RoundingLimited : grid.Obstacle);

                        m *= (int)factor;
                    }

                    return {{stage}}.NonFinite(in grid, tau);
                }
                finally
                {
                    grid.Dispose();
                }
            }
            """);
        writer.Gap();
    }
}
