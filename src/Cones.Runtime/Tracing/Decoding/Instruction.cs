namespace Cones.Tracing;

/// <summary>What an instruction does. Unless it says otherwise, its operands start at At, and so does its result.</summary>
internal enum Code : byte
{
    /// <summary>At = A.</summary>
    Move,

    /// <summary>At = A, for B cells.</summary>
    MoveMany,

    // At = A op B.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Compare,

    // At = op A.
    Negate,
    Not,
    Convert,
    CheckFinite,
    Length,

    // To Target, always or depending on A and B.
    Jump,
    JumpIf,
    Switch,

    /// <summary>Where the sides of a branch meet. At is the top of the stack.</summary>
    Join,

    /// <summary>Returns B cells from A.</summary>
    Return,

    /// <summary>At = the address of cell A of the frame.</summary>
    Address,

    /// <summary>At = the field of A that starts at cell Target and is B wide.</summary>
    LoadField,
    StoreField,
    FieldAddress,
    LoadStatic,
    StoreStatic,
    StaticAddress,

    /// <summary>At = A[B].</summary>
    LoadElement,
    StoreElement,
    ElementAddress,
    LoadIndirect,
    StoreIndirect,
    Clear,
    CopyIndirect,
    StackAllocate,
    CopyBytes,
    FillBytes,

    /// <summary>At = an object that the instruction holds.</summary>
    LoadReal,

    /// <summary>At = the cells that the instruction holds.</summary>
    LoadConstants,

    /// <summary>Throws if A is null.</summary>
    CheckNull,

    /// <summary>Runs the static constructor of the type that the instruction holds, ahead of its inlined method.</summary>
    Initialize,
    NewArray,

    /// <summary>Puts a new value, and the this of its constructor, below the B cells of the arguments.</summary>
    New,
    Box,

    /// <summary>Replaces a reference by the object there, boxing a value.</summary>
    BoxIndirect,
    Unbox,
    UnboxValue,
    Cast,
    TryCast,
    VirtualPointer,
    Call,
    CallVirtual,
    CallDelegate,
    CallPointer,
    Throw,

    /// <summary>Runs the finally block at Target, noting in cell A where to come back to.</summary>
    CallFinally,

    /// <summary>Ends the block of clause B, whose notes start at cell A.</summary>
    EndFinally,
    EndFilter,

    /// <summary>Something that cannot be followed, should it be reached.</summary>
    Refuse,
}

internal enum Relation : byte
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>A is not 0 or null.</summary>
    True,
    False,
}

[Flags]
internal enum Modes : byte
{
    None = 0,

    /// <summary>Integers have no sign; a comparison of floating numbers holds if they are unordered.</summary>
    Unsigned = 1,
    Checked = 2,

    /// <summary>Both sides of this branch are short, and touch nothing but the frame.</summary>
    Small = 4,
}

/// <summary>A decoded instruction. The depth of the stack is known everywhere, so operands are cells of the frame.</summary>
internal struct Instruction
{
    /// <summary>The <see cref="Join"/> of a branch whose sides cannot be merged.</summary>
    public const int NoJoin = -1;

    /// <summary>The <see cref="Join"/> of a branch whose sides meet only by returning.</summary>
    public const int AtReturn = int.MaxValue;

    public Code Code;
    public Relation Relation;
    public Storage Storage;
    public Modes Modes;
    public int At;
    public int A;
    public int B;
    public int Target;
    public int Join;
    public object? Data;
}
