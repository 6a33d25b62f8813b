using Microsoft.CodeAnalysis;

namespace Cones.Generators.Diagnose;

/// <summary>Every diagnostic. Each has a section in docs/diagnostics.md.</summary>
internal static class Descriptors
{
    private const string Category = "Cones";

    public static readonly DiagnosticDescriptor TauTooSmall = new(
        FixData.TauTooSmall, "Tau is below 2",
        "Tau = {0} is below the minimum of 2, so its cone holds only straight lines; 2 is used, and you should set 2 or more",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NoBudget = new(
        FixData.NoBudget, "No Budget is set",
        "'{0}' sets no Budget, so one call may spend {1} evaluations; set Budget to what you can afford",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor InvalidSetting = new(
        "CONES003", "A setting is invalid", "Nothing is generated for this attribute, because {0}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CannotMark = new(
        "CONES004", "The method cannot be marked", "'{0}' cannot be marked, because {1}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotPartial = new(
        FixData.NotPartial, "The type is not partial",
        "'{0}' holds the marked method '{1}', so it must be partial to receive generated code",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NameTaken = new(
        "CONES006", "The generated method's name is taken", "The name '{0}' is already taken in '{1}'; set Name to another",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotVectorized = new(
        "CONES007", "This construct keeps the body off the SIMD path",
        "'{0}' is sampled one node at a time, because {1}. Rewrite it for speed, or set Vectorize = false.",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor OutsideCone = new(
        FixData.OutsideCone, "The function lies outside the cone", "On these limits '{0}' {1}",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor BudgetTooSmall = new(
        FixData.BudgetTooSmall, "The Budget cannot reach this tolerance",
        "A Budget of {0} cannot reach this tolerance for '{1}': {2}",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CannotSucceed = new(
        "CONES010", "This call cannot succeed", "This call cannot succeed, because {0}",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CannotProve = new(
        "CONES011", "A proof cannot bound this construct",
        "'{0}' cannot be proven from its source, because {1}. Rewrite it, or pass the method to {2}, which reads it at run time.",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CouldBeProven = new(
        FixData.CouldBeProven, "This body could be proven",
        "The result for '{0}' could be proven with [{1}], which needs no Tau",
        Category, DiagnosticSeverity.Hidden, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CouldProveDelegate = new(
        FixData.CouldProveDelegate, "This integral could be proven",
        "'{0}' sees only samples of the function, and can miss a narrow peak; Prove.Integral reads its code and proves the bound",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);
}
