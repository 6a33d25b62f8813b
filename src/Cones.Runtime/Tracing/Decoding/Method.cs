using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Cones.Tracing;

/// <summary>Stands in for a method. It finds the arguments in the cells, and leaves its result at their start.</summary>
internal delegate void Native(Machine machine, Span<Value> cells);

/// <summary>A method with its type arguments, and how a call of it is followed.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed class Method
{
    public const string BuiltIn = "is built into the JIT compiler";

    private static readonly Cache<MethodBase, Method> Methods = new(info => new Method(info));

    private Routine? routine;
    private string? refusal;
    private Effects? effects;

    private Method(MethodBase info)
    {
        Info = info;
        Owner = Shape.Of(info.DeclaringType ?? typeof(Method));
        (HasThis, IsVirtual) = (!info.IsStatic, info.IsVirtual && !info.IsFinal);
        Parameters = Array.ConvertAll(info.GetParameters(), parameter => Shape.Of(parameter.ParameterType));
        Result = info is MethodInfo { ReturnType: { } type } && type != typeof(void) ? Shape.Of(type) : null;
        ArgumentWidth = (HasThis ? 1 : 0) + Parameters.Sum(parameter => parameter.Width);
        ResultWidth = Result?.Width ?? 0;
        TakesNumbers = !HasThis && Result is { Storage: <= Storage.Double }
            && Parameters.All(parameter => parameter.Storage.IsNumber());
        IsUniform = TakesNumbers && Result!.Storage.IsFloating() && Parameters.Length is 1 or 2 or 3 && info.DeclaringType != null
            && !info.IsAbstract && Parameters.All(parameter => parameter.Storage == Result.Storage);
        IsReflectedCall = Owner.Type == typeof(MethodBase) && info.Name == nameof(MethodBase.Invoke) && Parameters.Length == 2;
        IsInvoke = info.Name == nameof(Action.Invoke) && Owner.Type.IsSubclassOf(typeof(Delegate));
        IsQuadrature = KnownLibraries.IsQuadrature(Owner.Type);
        Native = KnownRuntime.OfDelegate(this) ?? (Owner.IsPlatform ? null : KnownLibraries.Find(this));
        if (Native == null && (Owner.IsPlatform || Owner.IsArray || Owner.Type == typeof(ComplexStandIns)))
            Known.Look(this);

        IsPlain = Native == null && StandIn == null && !PrefersReal && !IsReflectedCall;
    }

    public MethodBase Info { get; }

    public Shape Owner { get; }

    public bool HasThis { get; }

    public bool IsVirtual { get; }

    public Shape[] Parameters { get; }

    public Shape? Result { get; }

    public int ArgumentWidth { get; }

    public int ResultWidth { get; }

    /// <summary>Whether it is static, and takes and returns nothing but numbers.</summary>
    public bool TakesNumbers { get; }

    /// <summary>What is done in its place, unless it is called for real.</summary>
    public Native? Native { get; set; }

    /// <summary>What is read in its place, unless it is called for real.</summary>
    public Method? StandIn { get; set; }

    /// <summary>Whether it is part of .NET that is better called for real, where no argument depends on x.</summary>
    public bool PrefersReal { get; set; }

    /// <summary>Whether it is a function of numbers that a formula has an operation for.</summary>
    public bool IsElementary { get; set; }

    /// <summary>Whether it is <see cref="MethodBase.Invoke(object, object[])"/>.</summary>
    public bool IsReflectedCall { get; }

    /// <summary>Whether it is the method that calls a delegate.</summary>
    public bool IsInvoke { get; }

    /// <summary>Whether it is part of another library's integrator.</summary>
    public bool IsQuadrature { get; }

    /// <summary>Whether the JIT compiler may put code of its own in place of its IL.</summary>
    public bool IsIntrinsic =>
        Owner.IsPlatform && Info.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "IntrinsicAttribute");

    /// <summary>Its real code, if it takes and returns only doubles or only floats; else 0.</summary>
    public nint Entry => field != 0 || !IsUniform ? field : field = Info.MethodHandle.GetFunctionPointer();

    private bool IsUniform { get; }

    /// <summary>Whether nothing is known of it but its IL.</summary>
    public bool IsPlain { get; }

    public Effects Effects => effects ??= Purity.Of(this);

    /// <summary>Its instructions, or null with a <see cref="Refusal"/>.</summary>
    public Routine? Routine => routine ?? (refusal == null ? Decode() : null);

    public string Refusal => refusal ?? "";

    public static Method Of(MethodBase info) => Methods[info];

    public static void Forget() => Methods.Clear();

    public override string ToString() => Info.Describe();

    private Routine? Decode()
    {
        try
        {
            MethodBody? body = Info.DeclaringType == null ? null : Info.GetMethodBody();
            Routine decoded = body?.GetILAsByteArray() is { Length: > 0 } il
                ? new Decoder(this, body, il).Decode()
                : throw new UnreadableException("has no IL");

            // Two decodings may inline differently, and every path of a proof must run the same one.
            Interlocked.CompareExchange(ref routine, decoded, null);
        }
        catch (UnreadableException exception)
        {
            refusal = exception.Message;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            refusal = $"has IL that could not be decoded ({exception.Message})";
        }

        return routine;
    }
}
