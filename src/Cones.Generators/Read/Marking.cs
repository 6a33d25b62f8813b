using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static System.FormattableString;

namespace Cones.Generators.Read;

/// <summary>One attribute on a method: what it asks for, and which of its settings are invalid.</summary>
internal sealed class Marking
{
    public const string Tau = "Tau";
    public const string Budget = "Budget";
    public const string Name = "Name";
    public const string Dimensions = "Dimensions";

    private const int MostDimensions = 3;

    private readonly AttributeData attribute;
    private readonly List<(string Setting, string Problem)> faults = [];

    public Marking(AttributeData attribute, IMethodSymbol method)
    {
        this.attribute = attribute;
        (Algorithm algorithm, string verb) = attribute.AttributeClass!.Name switch
        {
            Attributes.Integral => (Pick("Rule", "IntegrationRule", Algorithm.Trapezoid, Algorithm.Simpson), "Integrate"),
            Attributes.Approximation =>
                (Pick("Refinement", "Refinement", Algorithm.UniformSpline, Algorithm.LocalSpline), "Approximate"),
            Attributes.Minimum => (Algorithm.Minimum, "Minimize"),
            Attributes.ProvenMinimum => (Algorithm.ProvenMinimum, "Minimize"),
            Attributes.ProvenApproximation => (Algorithm.ProvenApproximation, "Approximate"),
            Attributes.ProvenAntiderivative => (Algorithm.ProvenAntiderivative, "Accumulate"),
            _ => (Algorithm.ProvenIntegral, "Integrate"),
        };
        IsProof = algorithm >= Algorithm.ProvenIntegral;
        int dimensions = ReadDimensions(method);
        long proofBudget = dimensions > 1 ? Limits.DefaultBudget : Limits.DefaultProofBudget;
        WrittenTau = Setting(Tau) as double? ?? Limits.DefaultTau;
        Request = new Request(
            algorithm,
            Setting(Name) as string ?? verb + method.Name,
            IsProof ? 0 : Math.Max(WrittenTau, Limits.MinimumTau),
            Setting(Budget) as long? ?? (IsProof ? proofBudget : Limits.DefaultBudget),
            Setting("Vectorize") as bool? ?? true,
            dimensions);
        CheckSettings();
    }

    public Request Request { get; }

    public bool IsProof { get; }

    public double WrittenTau { get; }

    public IReadOnlyList<(string Setting, string Problem)> Faults => faults;

    public bool IsValid => faults.Count == 0;

    public AttributeSyntax Syntax => (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax();

    public bool Sets(string setting) => ArgumentOf(setting) is not null;

    /// <summary>The setting as written, or else the whole attribute.</summary>
    public Location LocationOf(string setting) => (ArgumentOf(setting) as SyntaxNode ?? Syntax).GetLocation();

    private AttributeArgumentSyntax? ArgumentOf(string setting) =>
        Syntax.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == setting);

    private object? Setting(string name)
    {
        TypedConstant value = attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;
        return value.Kind == TypedConstantKind.Array ? null : value.Value;
    }

    private Algorithm Pick(string setting, string type, Algorithm usual, Algorithm other)
    {
        int value = Setting(setting) as int? ?? 0;
        if (value is not (0 or 1))
            faults.Add((setting, Invariant($"{setting} is {value}, which is no member of {type}; use one of its named values")));

        return value == 1 ? other : usual;
    }

    /// <returns>1 for a setting that is at fault.</returns>
    private int ReadDimensions(IMethodSymbol method)
    {
        int wanted = Setting(Dimensions) as int? ?? 1;
        int doubles = method.Parameters.TakeWhile(parameter => parameter.Type.SpecialType == SpecialType.System_Double).Count();
        string? cure = wanted is < 1 or > MostDimensions ? "set it to 1, 2 or 3"
            : wanted > Math.Max(doubles, 1) ? Invariant($"the first {wanted} parameters of '{method.Name}' must then be doubles")
            : null;
        if (cure is not null)
            faults.Add((Dimensions, Invariant($"Dimensions is {wanted}; {cure}")));

        return cure is null ? wanted : 1;
    }

    private void CheckSettings()
    {
        double firstNodes = IsProof ? 1 : Request.FirstGridNodes(WrittenTau);
        string first = IsProof ? "the first pass" : "the first grid";
        if (!(WrittenTau > 0) || double.IsInfinity(WrittenTau))
            faults.Add((Tau, Invariant($"Tau is {WrittenTau}; set it to a finite width of 2 or more, such as 100")));
        else if (firstNodes > Limits.MaximumBudget)
            faults.Add((Tau, Invariant($"Tau is {WrittenTau}, whose first grid is larger than any Budget allows; lower it")));
        else if (Request.Budget < firstNodes)
            faults.Add((Budget, Invariant($"Budget is {Request.Budget:N0}, but {first} needs {firstNodes:N0}; raise it")));

        if (Request.Budget > Limits.MaximumBudget)
            faults.Add((Budget, Invariant($"Budget is {Request.Budget:N0}; set it to at most {Limits.MaximumBudget:N0}")));

        // The compiler drops formatting characters from a name, which could hide a clash.
        if (Setting(Name) is string name
            && !(SyntaxFacts.IsValidIdentifier(name) && SyntaxFactory.ParseToken(name).ValueText == name))
        {
            faults.Add((Name, $"Name is {SymbolDisplay.FormatLiteral(name, quote: true)}; set it to a C# identifier"));
        }
    }
}
