namespace Cones.Generators.Diagnose;

/// <summary>What analyzers and code fixes must agree on. Both assemblies compile this file.</summary>
internal static class FixData
{
    public const string TauTooSmall = "CONES001";
    public const string NoBudget = "CONES002";
    public const string NotPartial = "CONES005";
    public const string OutsideCone = "CONES008";
    public const string BudgetTooSmall = "CONES009";
    public const string CouldBeProven = "CONES012";
    public const string CouldProveDelegate = "CONES013";

    /// <summary>The key of a Tau to set, as a C# literal.</summary>
    public const string Tau = "Tau";

    /// <summary>The key of a Budget to set, as a C# literal.</summary>
    public const string Budget = "Budget";

    /// <summary>Present if the settings are arguments of the call, and not of the attribute in the additional location.</summary>
    public const string IsOnCall = "IsOnCall";

    /// <summary>Present, with the generated method's name, if the attribute can become a proof.</summary>
    public const string Provable = "Provable";

    /// <summary>The name of that proof's attribute, without its suffix.</summary>
    public const string Attribute = "Attribute";

    /// <summary>Present, as Absolute or Relative, if a call takes its tolerance as a number of that kind.</summary>
    public const string ToleranceKind = "ToleranceKind";
}
