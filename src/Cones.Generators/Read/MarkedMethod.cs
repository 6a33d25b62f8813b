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
        "Create", "Prepare", "IsVectorized", "Evaluate", "EvaluateLanes", "Record", "IsPure", "InitializeTypes",
        "areTypesInitialized", "_", .. KnownNames.All.Select(KnownNames.Simple),
    ];

    private readonly CancellationToken cancellationToken;
    private readonly Dictionary<int, LoweredBody> lowered = [];

    private MarkedMethod(IMethodSymbol method, SemanticModel model, CancellationToken cancellationToken)
    {
        this.cancellationToken = cancellationToken;
        Symbol = method;
        Model = model;
        Markings = [.. Attributes.On(method).Select(attribute => new Marking(attribute, method))];
        Fault = Signature.Fault(method, (CSharpCompilation)model.Compilation);
        NonPartialTypes = [.. Signature.NonPartialTypes(method, cancellationToken)];
    }

    public IMethodSymbol Symbol { get; }

    public SemanticModel Model { get; }

    public IReadOnlyList<Marking> Markings { get; }

    /// <summary>Why the method cannot be marked; null if it can.</summary>
    public string? Fault { get; }

    public IReadOnlyList<TypeDeclarationSyntax> NonPartialTypes { get; }

    public TypeMembers Members => TypeMembers.Of(Symbol.ContainingType);

    /// <summary>The attributes that get a generated method.</summary>
    public IEnumerable<Marking> Accepted => Fault is not null || NonPartialTypes.Count > 0
        ? []
        : Markings.Where((marking, index) =>
            marking.IsValid && !IsNameTaken(index) && !(marking.IsProof && Lower(marking.Request).ProofObstacle is not null));

    public static MarkedMethod Judge(IMethodSymbol method, SemanticModel model, CancellationToken cancellationToken) =>
        new(method.PartialDefinitionPart ?? method, model, cancellationToken);

    public Inputs InputsOf(Request request) => InputsOf(request, out _);

    /// <summary>The body, in the request's number of variables. Ask only if there is no <see cref="Fault"/>.</summary>
    public LoweredBody Lower(Request request)
    {
        lock (lowered)
        {
            if (lowered.TryGetValue(request.Dimensions, out LoweredBody? known))
                return known;

            Inputs inputs = InputsOf(request, out NameScope names);
            return lowered[request.Dimensions] = Lowering.Lower(Symbol, inputs, names, new Sources(Model, cancellationToken));
        }
    }

    /// <summary>Whether a cone attribute could become a proof with no change in how often the body's calls run.</summary>
    public bool CouldProve(Marking marking) =>
        !marking.IsProof && Lower(marking.Request) is { ProofObstacle: null, Body.IsPure: true };

    /// <summary>The proof for what a cone attribute asks: an attribute if the body allows, else a method of Prove.</summary>
    public string ProofFor(Marking marking) => CouldProve(marking) ? $"[{marking.Request.Proven}]" : marking.Request.ProveMethod;

    public bool IsNameTaken(int index) => Members.IsTaken(Markings[index].Request.Name, Symbol, index);

    private Inputs InputsOf(Request request, out NameScope names)
    {
        var scope = new NameScope(ReservedNames.Concat(
            Signature.TypesAround(Symbol).SelectMany(type => type.TypeParameters).Select(parameter => parameter.Name)));
        EquatableArray<Parameter> parameters =
        [
            .. Symbol.Parameters.Select(own => new Parameter(own.Name, Declare(own.Name, own.Type), own.RefKind != RefKind.None)),
        ];
        names = scope;
        return new Inputs(parameters, request.Dimensions, Symbol.IsStatic ? null : Declare("self", Symbol.ContainingType));

        Variable Declare(string name, ITypeSymbol type) => new(scope.Take(name), TypeNames.Describe(type));
    }
}
