using Cones.Framework;
using WeightedIntegral;

// The integrand 1/((1 + x)·√x) is infinite at 0, so no cone holds it. With 1/√x as a weight, only 1/(1 + x) is sampled.
var problem = new RootWeightProblem();
Func<double, double> f = x => 1 / (1 + x);

// f′ rises from −1 to −1/4, so Var(f′) is 3/4. Only the first algorithm needs to be told.
Show("Ball", Solver.OnBall(problem, f, 1e-8, radius: 0.75));
Show("Two-stage", Solver.TwoStage(problem, f, 1e-8, tau: 10));
Show("Multi-stage", Solver.MultiStage(problem, f, 1e-8, tau: 10));

static void Show(string name, Solution<double> solution) =>
    Console.WriteLine($"{name}: {solution}\n  It differs from π/2 by {Math.Abs(solution.Value - Math.PI / 2):G2}.");
