using System.Runtime.Intrinsics;

namespace Cones.Tracing;

/// <summary>What a cell holds.</summary>
internal enum Kind
{
    /// <summary>A cell of a real object that has not been read yet.</summary>
    Unloaded,
    Int32,

    /// <summary>Native integers too.</summary>
    Int64,
    Single,
    Double,
    Object,

    /// <summary>A managed reference: a block, and a cell in it.</summary>
    Ref,

    /// <summary>An unmanaged pointer: a block, and a byte in it.</summary>
    Pointer,

    /// <summary>An unmanaged pointer to a variable or field: a block, and a cell in it. It allows no arithmetic.</summary>
    Loose,

    /// <summary>A double or float that depends on x.</summary>
    Term,

    /// <summary>An integer that depends on x.</summary>
    Integer,

    /// <summary>A 0 or 1 that depends on x.</summary>
    Truth,

    /// <summary>A lane that has all its bits set where a condition holds, and none elsewhere.</summary>
    Mask,

    /// <summary>Twice the gap between doubles at a term. It can only be compared with that term.</summary>
    TwoGaps,

    /// <summary>Not known. It may be stored and computed with, but must not reach a branch or the result.</summary>
    Opaque,
}

/// <summary>Why a value is not known.</summary>
internal enum Unknown
{
    Text,
    Clock,
    Random,
    State,
    Address,
    Exception,
}

/// <summary>
/// One number or reference. A struct is a run of them. Objects are handles, so that copying one is a single move.
/// </summary>
internal readonly struct Value
{
    private readonly Vector128<long> halves;

    public Value(Kind kind, int handle, long bits) => halves = Vector128.Create((long)kind | ((long)handle << 32), bits);

    public static Value Null => new(Kind.Object, 0, 0);

    public Kind Kind => (Kind)halves.AsInt32().ToScalar();

    /// <summary>The block of an object, reference or pointer; the number of bits in an integer that depends on x.</summary>
    public int Handle => halves.AsInt32().GetElement(1);

    /// <summary>An integer, extended by its sign; a place in a block; or a node.</summary>
    public long Bits => halves.GetElement(1);

    public double Number => halves.AsDouble().GetElement(1);

    public bool IsInteger => Kind is Kind.Int32 or Kind.Int64;

    public bool IsFloating => Kind is Kind.Single or Kind.Double or Kind.Term;

    public bool IsAddress => Kind is Kind.Ref or Kind.Pointer or Kind.Loose;

    /// <summary>Whether it is a number that does not depend on x.</summary>
    public bool IsConstant => Kind is >= Kind.Int32 and <= Kind.Double;

    public bool IsSymbolic => Kind >= Kind.Term;

    public static Value Of(int number) => new(Kind.Int32, 0, number);

    public static Value Of(bool truth) => new(Kind.Int32, 0, truth ? 1 : 0);

    public static Value Of(long number) => new(Kind.Int64, 0, number);

    public static Value Of(float number) => new(Kind.Single, 0, BitConverter.DoubleToInt64Bits(number));

    public static Value Of(double number) => new(Kind.Double, 0, BitConverter.DoubleToInt64Bits(number));

    public static Value Object(int handle) => new(Kind.Object, handle, 0);

    public static Value Ref(int handle, long cell) => new(Kind.Ref, handle, cell);

    public static Value Opaque(Unknown why) => new(Kind.Opaque, (int)why, 0);

    public bool IsSame(Value other) => halves == other.halves;

    /// <summary>The failure for a use that this value does not allow.</summary>
    public UnreadableException Misused() => new(Kind != Kind.Opaque ? "reinterprets the bits of a value" : (Unknown)Handle switch
    {
        Unknown.Text => "uses text that is made from x",
        Unknown.Clock => "uses the time",
        Unknown.Random => "uses a random number",
        Unknown.State => "uses state that changes from call to call",
        Unknown.Address => "uses unmanaged memory",
        _ => "uses the contents of an exception",
    })
    {
        IsFinal = Kind == Kind.Opaque && (Unknown)Handle is Unknown.Clock or Unknown.Random,
        Cause = this,
    };
}
