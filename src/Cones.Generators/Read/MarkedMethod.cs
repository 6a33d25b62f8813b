using Cones.Generators.Lower;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Read;

/// <summary>The one judgement of a marked method. The generator emits what it accepts; analyzers explain the rest.</summary>
internal sealed class MarkedMethod
{
    /// <summary>What the generated struct declares, and the discard.</summary>
    private static readonly string[] ReservedNames =
    [
        "Create", "Prepare", "IsVectorized", "Evaluate", "EvaluateLanes", "Record", "_",
        .. KnownNames.All.Select(KnownNames.Simple),
    ];

    private readonly Lazy<LoweredBody> lowered;

    private MarkedMethod(IMethodSymbol method, SemanticModel model, CancellationToken cancellationToken)
    {
        Symbol = method;
        Model = model;
        Markings = [.. Attributes.On(method).Select(attribute => new Marking(attribute, method))];
        Fault = Signature.Fault(method, ((CSharpCompilation)model.Compilation).LanguageVersion);
        NonPartialTypes = [.. Signature.NonPartialTypes(method, cancellationToken)];

        var names = new NameScope(ReservedNames.Concat(
            Signature.TypesAround(method).SelectMany(type => type.TypeParameters).Select(parameter => parameter.Name)));
        Variable[] variables =
            [.. method.Parameters.Select(own => new Variable(names.Take(own.Name), TypeNames.Describe(own.Type)))];
        Parameters =
            [.. method.Parameters.Select(own => new Parameter(own.Name, variables[own.Ordinal], own.RefKind != RefKind.None))];
        lowered = new(() => Lowering.Lower(method, variables, names, new Sources(model, cancellationToken)));
    }

    public IMethodSymbol Symbol { get; }

    public SemanticModel Model { get; }

    public IReadOnlyList<Marking> Markings { get; }

    public EquatableArray<Parameter> Parameters { get; }

    /// <summary>Why the method cannot be marked; null if it can.</summary>
    public string? Fault { get; }

    public IReadOnlyList<TypeDeclarationSyntax> NonPartialTypes { get; }

    /// <summary>The body. Ask only if there is no <see cref="Fault"/>.</summary>
    public LoweredBody Lowered => lowered.Value;

    public TypeMembers Members => TypeMembers.Of(Symbol.ContainingType);

    /// <summary>The attributes that get a generated method.</summary>
    public IEnumerable<Marking> Accepted => Fault is not null || NonPartialTypes.Count > 0
        ? []
        : Markings.Where((marking, index) =>
            marking.IsValid && !IsNameTaken(index) && !(marking.IsProof && Lowered.ProofObstacle is not null));

    public static MarkedMethod Judge(IMethodSymbol method, SemanticModel model, CancellationToken cancellationToken) =>
        new(method.PartialDefinitionPart ?? method, model, cancellationToken);

    /// <summary>Whether a cone integral could become a proof with no change in how often the body's calls run.</summary>
    public bool CouldProve(Marking marking) =>
        marking.Request.IsIntegral && !marking.IsProof && Lowered is { ProofObstacle: null, SimdObstacle: null };

    public bool IsNameTaken(int index) => Members.IsTaken(Markings[index].Request.Name, Symbol, index);
}
