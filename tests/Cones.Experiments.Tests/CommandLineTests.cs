using Experiments;
using Spectre.Console;

namespace Cones.Experiments.Tests;

public class CommandLineTests
{
    [Fact]
    public void TablesHoldOurRowsBesideThePapers()
    {
        (int exitCode, string output, _) = Run("--bumps", "1", "--seed", "1");

        Assert.Equal(0, exitCode);
        Assert.All(
            ["Algorithm 4", "Algorithm 5", "Simpson", "Local", "Minimum", "GaussKronrod", "57 → 88", "chebfun"],
            text => Assert.Contains(text, output));
    }

    [Fact]
    public void EveryGlobalMinimumOfThePublicSetIsFound()
    {
        (int exitCode, string output, _) = Run("minima");

        Assert.Equal(0, exitCode);
        Assert.Matches(@"Global[ |]+18 of 18", output);
    }

    [Theory]
    [InlineData("--bumps", "0")]
    [InlineData("--seed", "x")]
    [InlineData("--method", "Romberg")]
    [InlineData("--fast", "1")]
    public void BadOptionIsNamed(string option, string value)
    {
        (int exitCode, _, string errors) = Run(option, value);

        Assert.Equal(2, exitCode);
        Assert.StartsWith($"'{option} {value}' is not valid", errors);
    }

    private static (int ExitCode, string Output, string Errors) Run(params string[] args)
    {
        using StringWriter output = new(), errors = new();
        IAnsiConsole console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No });
        console.Profile.Width = 160;
        return (CommandLine.Run(args, console, errors), output.ToString(), errors.ToString());
    }
}
