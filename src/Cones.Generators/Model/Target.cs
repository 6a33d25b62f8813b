namespace Cones.Generators.Model;

internal enum Algorithm
{
    Trapezoid,
    Simpson,
    UniformSpline,
    LocalSpline,
    Minimum,
    ProvenIntegral,
    ProvenMinimum,
    ProvenApproximation,
    ProvenAntiderivative,
}

/// <summary>What one attribute asks for. Tau is the one that the algorithm starts with, and 0 for a proof.</summary>
internal sealed record Request(Algorithm Algorithm, string Name, double Tau, long Budget, bool Vectorize, int Dimensions)
{
    /// <summary>Whether it is one of the paper's two algorithms, whose loop is generated.</summary>
    public bool IsFromPaper => Algorithm is Algorithm.Trapezoid or Algorithm.UniformSpline;

    public bool IsProof => Algorithm >= Algorithm.ProvenIntegral;

    public bool IsIntegral => Proven == Algorithm.ProvenIntegral;

    /// <summary>The proof that does the same job. It has the name of its attribute.</summary>
    public Algorithm Proven => Algorithm switch
    {
        Algorithm.Trapezoid or Algorithm.Simpson => Algorithm.ProvenIntegral,
        Algorithm.UniformSpline or Algorithm.LocalSpline => Algorithm.ProvenApproximation,
        Algorithm.Minimum => Algorithm.ProvenMinimum,
        _ => Algorithm,
    };

    /// <summary>The method that does that job for a delegate.</summary>
    public string ProveMethod => Proven.ToString().Replace("Proven", "Prove.");

    public bool TakesInfiniteLimits => IsProof && Algorithm != Algorithm.ProvenApproximation;

    public string LoopName => Name + "Loop";

    public string FunctionName => Name + "Function";

    public double FirstGridNodes(double tau) => IsFromPaper ? Limits.FirstGridNodes(tau) : Limits.FirstStencilGridNodes(tau);
}

/// <summary>A parameter of the marked method, under its own name, with the variable that stands for it in the body.</summary>
internal sealed record Parameter(string Name, Variable Variable, bool IsIn)
{
    public string Modifier => IsIn ? "in " : "";
}

/// <summary>What a body is given.</summary>
/// <param name="Parameters">The marked method's parameters.</param>
/// <param name="Dimensions">How many of them, from the first, are variables of the problem.</param>
/// <param name="Self">What stands for <c>this</c>; null in a static method.</param>
internal sealed record Inputs(EquatableArray<Parameter> Parameters, int Dimensions, Variable? Self)
{
    /// <summary>x, and in several variables y and z.</summary>
    public IReadOnlyList<Variable> Coordinates => [.. Parameters.Take(Dimensions).Select(parameter => parameter.Variable)];

    /// <summary>The parameters that a generated method passes on.</summary>
    public IEnumerable<Parameter> Further => Parameters.Skip(Dimensions);

    /// <summary>All that stays the same during one call.</summary>
    public IReadOnlyList<Variable> Fixed =>
        [.. Further.Select(parameter => parameter.Variable).Prepend(Self).OfType<Variable>()];
}

/// <summary>All that one generated file is made from. It holds no symbol or location, so the pipeline can cache it.</summary>
/// <param name="FileName">The hint name.</param>
/// <param name="Namespace">The namespace; null for the global one.</param>
/// <param name="TypeHeaders">The declarations that reopen the method's type, outermost first.</param>
/// <param name="TypeName">The method's type, qualified.</param>
/// <param name="MethodName">The marked method's name, not escaped.</param>
/// <param name="Modifiers">The modifiers of the generated methods.</param>
/// <param name="Marks">Its <c>[Obsolete]</c> and <c>[Experimental]</c> attributes, as source.</param>
/// <param name="Warnings">The diagnostics that naming it, its parameters' types or what its body uses would raise.</param>
/// <param name="Inputs">Its parameters and its instance.</param>
/// <param name="Requests">The methods to generate, all in the same number of variables.</param>
/// <param name="Body">The lowered body, if it is needed and could be lowered.</param>
/// <param name="ScalarReason">Why there is no SIMD form, if one was wanted.</param>
/// <param name="TakenNames">The members of the type that a private generated name might hit.</param>
/// <param name="HiddenTypes">The <see cref="KnownNames"/> whose simple names mean something else here.</param>
internal sealed record Target(
    string FileName,
    string? Namespace,
    EquatableArray<string> TypeHeaders,
    string TypeName,
    string MethodName,
    string Modifiers,
    EquatableArray<string> Marks,
    EquatableArray<string> Warnings,
    Inputs Inputs,
    EquatableArray<Request> Requests,
    Body? Body,
    string? ScalarReason,
    EquatableArray<string> TakenNames,
    EquatableArray<string> HiddenTypes);
