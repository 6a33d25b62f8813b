using Cones.Generators.Tests.Support;
using static System.FormattableString;

namespace Cones.Generators.Tests.Analysis;

/// <summary>The interpreter against the compiled method, seen through CONES010.</summary>
public class InterpreterTests
{
    private const string Arguments = "0.75, 0.5, -1.25, 2";

    [Fact]
    public async Task RandomBodiesHaveTheValuesOfTheirMethods()
    {
        // The interpreter knows no arrays, so the table becomes three numbers.
        const string Parameters = "double x, double a, double c0, double c1, double c2, int n";
        string[] bodies =
            [.. Enumerable.Range(2000, RandomBody.Count).Select(seed => new RandomBody(seed, true).WriteWithoutArrays())];
        string members = RandomBody.Helpers + string.Concat(bodies.Select((body, i) => $$"""
            static double F{{i}}({{Parameters}}) {{body.Replace("M.", "Math.")}}
            static Func<double, double> Make{{i}}() => x => F{{i}}(x, {{Arguments}}, {{i % 4}});

            """));
        Type type = UserProject.WithMembers(members).Load().GetType("C");

        // Each check is finite unless the interpreter finds the method's value, so every call must be reported.
        var random = new Random(9);
        List<string> calls = [];
        for (int i = 0; i < bodies.Length; i++)
        {
            var f = type.Call<Func<double, double>>($"Make{i}");
            members += $$"""
                [GuaranteedMinimum(Tau = 2, Budget = 99)] static double Check{{i}}(double x, double expected) =>
                    Math.Abs(F{{i}}(x, {{Arguments}}, {{i % 4}}) - expected) <= 1e-9 * (1 + Math.Abs(expected)) ? double.NaN : 0;

                """;
            foreach (double x in Enumerable.Range(0, 4).Select(_ => random.NextDouble() * 5 - 2.5))
            {
                if (RandomBody.UnlessThrown(() => f(x)) is { } value && double.IsFinite(value))
                    calls.Add(Invariant($"MinimizeCheck{i}({x:R}, 3, {value:R}, 1e-3)"));
            }
        }

        UserProject project = UserProject.WithMembers($"{members} static object[] Use() => [{string.Join(", ", calls)}];");

        Assert.Equal(calls, (await project.AnalyzeAsync()).Select(found => found.Text()));
        Assert.True(calls.Count > RandomBody.Count);
    }
}
