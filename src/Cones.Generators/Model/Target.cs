namespace Cones.Generators.Model;

internal enum Algorithm
{
    Trapezoid,
    Simpson,
    UniformSpline,
    LocalSpline,
    Minimum,
    Proof,
}

/// <summary>What one attribute asks for. Tau is the one that the algorithm starts with, and 0 for a proof.</summary>
internal sealed record Request(Algorithm Algorithm, string Name, double Tau, long Budget, bool Vectorize)
{
    /// <summary>Whether it is one of the paper's two algorithms, whose loop is generated.</summary>
    public bool IsFromPaper => Algorithm is Algorithm.Trapezoid or Algorithm.UniformSpline;

    public bool IsIntegral => Algorithm is Algorithm.Trapezoid or Algorithm.Simpson or Algorithm.Proof;

    public string LoopName => Name + "Loop";

    public string FunctionName => Name + "Function";

    public double FirstGridNodes(double tau) => IsFromPaper ? Limits.FirstGridNodes(tau) : Limits.FirstStencilGridNodes(tau);
}

/// <summary>A parameter of the marked method, under its own name, with the variable that stands for it in the body.</summary>
internal sealed record Parameter(string Name, Variable Variable, bool IsIn)
{
    public string Modifier => IsIn ? "in " : "";
}

/// <summary>All that one generated file is made from. It holds no symbol or location, so the pipeline can cache it.</summary>
/// <param name="FileName">The hint name.</param>
/// <param name="Namespace">The namespace; null for the global one.</param>
/// <param name="TypeHeaders">The declarations that reopen the method's type, outermost first.</param>
/// <param name="TypeName">The method's type, qualified.</param>
/// <param name="MethodName">The marked method's name, not escaped.</param>
/// <param name="Accessibility">Its access modifiers.</param>
/// <param name="Marks">Its <c>[Obsolete]</c> and <c>[Experimental]</c> attributes, as source.</param>
/// <param name="Warnings">The diagnostics that naming it, its parameters' types or what its body uses would raise.</param>
/// <param name="Parameters">Its parameters; the first is x.</param>
/// <param name="Requests">The methods to generate.</param>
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
    string Accessibility,
    EquatableArray<string> Marks,
    EquatableArray<string> Warnings,
    EquatableArray<Parameter> Parameters,
    EquatableArray<Request> Requests,
    Body? Body,
    string? ScalarReason,
    EquatableArray<string> TakenNames,
    EquatableArray<string> HiddenTypes)
{
    public Variable X => Parameters[0].Variable;

    public IEnumerable<Parameter> Further => Parameters.Skip(1);
}
