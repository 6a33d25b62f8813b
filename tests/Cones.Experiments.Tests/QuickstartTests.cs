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

        // √π·erf(3)/2, and all but 1e-203 of a normal density.
        Assert.Equal(0.8862073482595212, double.Parse(lines[0].Split(' ')[0], CultureInfo.InvariantCulture), 1e-8);
        Assert.Equal(1, double.Parse(lines[1].Split(' ')[0], CultureInfo.InvariantCulture), 1e-10);
        Assert.Contains("(Guaranteed", lines[0]);
        Assert.Contains("(Proven", lines[1]);
    }
}
