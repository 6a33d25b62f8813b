namespace Cones.Generators.Diagnose;

/// <summary>What analyzers and code fixes must agree on. Both assemblies compile this file.</summary>
internal static class FixData
{
    public const string TauTooSmall = "CONES001";
    public const string NoBudget = "CONES002";
    public const string CannotMark = "CONES004";
    public const string NotPartial = "CONES005";
    public const string OutsideCone = "CONES008";
    public const string BudgetTooSmall = "CONES009";
    public const string CouldBeProven = "CONES012";

    /// <summary>The key of a Tau to set, as a C# literal.</summary>
    public const string Tau = "Tau";

    /// <summary>The key of a Budget to set, as a C# literal.</summary>
    public const string Budget = "Budget";

    /// <summary>Present if the settings are arguments of the call, and not of the attribute in the additional location.</summary>
    public const string IsOnCall = "IsOnCall";

    /// <summary>Present, with the generated method's name, if the attribute can become a proof.</summary>
    public const string Provable = "Provable";

    /// <summary>Present if the method's only fault is that it is not static.</summary>
    public const string NotStatic = "NotStatic";
}
