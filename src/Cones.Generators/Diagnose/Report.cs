using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Diagnose;

/// <summary>Makes diagnostics, and the figures in them.</summary>
internal static class Report
{
    public static Diagnostic At(this DiagnosticDescriptor descriptor, Location location, params object[] arguments) =>
        Diagnostic.Create(descriptor, location, arguments);

    /// <summary>A diagnostic that tells a code fix what to do, and which attribute to do it to.</summary>
    public static Diagnostic WithFix(
        this DiagnosticDescriptor descriptor,
        Location location,
        Location? attribute,
        Dictionary<string, string?> data,
        params object[] arguments) =>
        Diagnostic.Create(descriptor, location, attribute is null ? [] : [attribute], data.ToImmutableDictionary(), arguments);

    public static string Count(double count) => count.ToString(count < 1e15 ? "N0" : "G2", CultureInfo.InvariantCulture);

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>Rounds up to two digits and a whole number, as a person would write a setting.</summary>
    public static double RoundUp(double value)
    {
        double step = Math.Max(1, Math.Pow(10, Math.Floor(Math.Log10(value)) - 1));
        return Math.Ceiling(value / step) * step;
    }
}
