using System.Diagnostics;
using System.Globalization;

namespace Cones.Experiments.Tests;

public class QuickstartTests
{
    [Fact]
    public void ProgramOfTheReadmePrintsBothIntegrals()
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string path = Path.Combine(AppContext.BaseDirectory, "Quickstart.dll");
        var start = new ProcessStartInfo(host, [path]) { RedirectStandardOutput = true };
        using var program = Process.Start(start);

        string[] lines = program.StandardOutput.ReadToEnd().Split('\n');

        // All but e^-13456 of a bell's area √π, and √π·erf(3)/2.
        Assert.Equal(Math.Sqrt(Math.PI), double.Parse(lines[0].Split(' ')[0], CultureInfo.InvariantCulture), 2e-10);
        Assert.Equal(0.8862073482595212, double.Parse(lines[1].Split(' ')[0], CultureInfo.InvariantCulture), 1e-8);
        Assert.Contains("(Proven", lines[0]);
        Assert.Contains("(Guaranteed", lines[1]);
    }
}
