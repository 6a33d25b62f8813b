namespace Cones.Generators.Model;

/// <summary>The types that generated code names. They are written in full, and shortened where nothing hides them.</summary>
internal static class KnownNames
{
    public const string Tool = "Cones.Generators";

    public const string Math = "global::System.Math";
    public const string Exception = "global::System.Exception";
    public const string NotSupportedException = "global::System.NotSupportedException";
    public const string TypeInitializationException = "global::System.TypeInitializationException";
    public const string GeneratedCode = "global::System.CodeDom.Compiler.GeneratedCodeAttribute";
    public const string Vector = "global::System.Numerics.Vector";
    public const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImplAttribute";
    public const string MethodImplOptions = "global::System.Runtime.CompilerServices.MethodImplOptions";
    public const string RuntimeHelpers = "global::System.Runtime.CompilerServices.RuntimeHelpers";
    public const string UnsafeAccessor = "global::System.Runtime.CompilerServices.UnsafeAccessorAttribute";
    public const string UnsafeAccessorKind = "global::System.Runtime.CompilerServices.UnsafeAccessorKind";
    public const string UnsafeAccessorType = "global::System.Runtime.CompilerServices.UnsafeAccessorTypeAttribute";
    public const string CancellationToken = "global::System.Threading.CancellationToken";
    public const string Approximation = "global::Cones.Approximation";
    public const string Antiderivative = "global::Cones.Antiderivative";
    public const string IntegralResult = "global::Cones.IntegralResult";
    public const string MinimumResult = "global::Cones.MinimumResult";
    public const string ResultStatus = "global::Cones.ResultStatus";
    public const string Tolerance = "global::Cones.Tolerance";
    public const string Algorithms = Services + "Algorithms";
    public const string Arguments = Services + "Arguments";
    public const string Condition = Services + "Condition";
    public const string Formula = Services + "Formula";
    public const string IFunction = Services + "IFunction";
    public const string Integers = Services + "Integers";
    public const string IRecordable = Services + "IRecordable";
    public const string IRecordableField = Services + "IRecordableField";
    public const string Lanes = Services + "Lanes";
    public const string Masks = Services + "Masks";
    public const string Proof = Services + "Proof";
    public const string SplineStage = Services + "SplineStage";
    public const string Term = Services + "Term";
    public const string TrapezoidStage = Services + "TrapezoidStage";
    public const string UniformGrid = Services + "UniformGrid";

    private const string Services = "global::Cones.CompilerServices.";

    public static readonly IReadOnlyList<string> All =
    [
        Math, Exception, NotSupportedException, GeneratedCode, Vector, MethodImpl, MethodImplOptions, CancellationToken,
        Approximation, IntegralResult, MinimumResult, ResultStatus, Tolerance, Algorithms, Arguments, Condition, Formula,
        IFunction, Lanes, Proof, SplineStage, Term, TrapezoidStage, UniformGrid, UnsafeAccessor, UnsafeAccessorKind,
        UnsafeAccessorType, Masks, RuntimeHelpers, TypeInitializationException, Integers, IRecordable, IRecordableField,
        Antiderivative,
    ];

    public static string Simple(string name) => name.Substring(name.LastIndexOf('.') + 1);

    public static string Namespace(string name) => name.Substring("global::".Length, name.LastIndexOf('.') - "global::".Length);
}
