namespace Cones.Generators.Model;

/// <summary>What the model knows of a type. Only the first three kinds can depend on x.</summary>
internal enum ValueKind
{
    Double,
    Bool,
    Int,

    /// <summary>Any other primitive number, or an enum.</summary>
    Number,
    Other,
    RefLike,
}

/// <summary>A type, with its name as generated code writes it.</summary>
internal sealed record BodyType(ValueKind Kind, string Name)
{
    public static readonly BodyType Double = new(ValueKind.Double, "double");
    public static readonly BodyType Bool = new(ValueKind.Bool, "bool");
    public static readonly BodyType Int = new(ValueKind.Int, "int");
    public static readonly BodyType Long = new(ValueKind.Number, "long");

    public bool CanVary => Kind <= ValueKind.Int;

    public bool IsPrimitive => Kind <= ValueKind.Number;

    public bool IsNumber => Kind is ValueKind.Double or ValueKind.Int or ValueKind.Number;
}

/// <summary>A parameter, local or temporary. Its name is unique in the body and ready to be written.</summary>
internal sealed record Variable(string Name, BodyType Type);

/// <summary>How an integer operation treats overflow. Only a departure from the project's setting has to be written.</summary>
internal readonly record struct Overflow(bool IsChecked, bool IsExplicit);

/// <summary>A value. Computing one writes to no variable.</summary>
internal abstract record Expression(BodyType Type)
{
    public virtual IEnumerable<Expression> Operands => [];

    /// <summary>Whether this node itself, apart from its operands, may throw.</summary>
    public virtual bool MayThrow => false;

    public virtual Expression Map(Func<Expression, Expression> map) => this;
}

/// <summary>A constant, with its value as a double where that is exact.</summary>
internal sealed record Constant(BodyType Type, string Text, double? Value) : Expression(Type)
{
    public static readonly Constant True = new(BodyType.Bool, "true", 1);
    public static readonly Constant False = new(BodyType.Bool, "false", 0);

    public static Constant Of(double value) => new(BodyType.Double, CSharpText.Literal(value), value);

    public static Constant Of(int value) => new(BodyType.Int, CSharpText.Literal(value), value);
}

internal sealed record Load(Variable Variable) : Expression(Variable.Type);

/// <summary>A built-in prefix operator.</summary>
internal sealed record Unary(string Operator, Expression Operand, Overflow Overflow = default) : Expression(Operand.Type)
{
    public override IEnumerable<Expression> Operands => [Operand];

    public override bool MayThrow => Overflow.IsChecked;

    public static Expression Not(Expression condition) =>
        condition is Unary { Operator: "!" } negation ? negation.Operand : new Unary("!", condition);

    public override Expression Map(Func<Expression, Expression> map) => this with { Operand = map(Operand) };
}

/// <summary>A built-in operator. Both operands are computed: what must be short-circuited is an <see cref="If"/>.</summary>
internal sealed record Binary(BodyType Type, string Operator, Expression Left, Expression Right, Overflow Overflow = default)
    : Expression(Type)
{
    public override IEnumerable<Expression> Operands => [Left, Right];

    public override bool MayThrow => Overflow.IsChecked || (Type.Kind != ValueKind.Double && Operator is "/" or "%");

    public static Binary Test(string @operator, Expression left, Expression right) => new(BodyType.Bool, @operator, left, right);

    public override Expression Map(Func<Expression, Expression> map) => this with { Left = map(Left), Right = map(Right) };
}

/// <summary>A conversion between primitive numbers or enums.</summary>
internal sealed record Cast(BodyType Type, Expression Operand, Overflow Overflow = default) : Expression(Type)
{
    public override IEnumerable<Expression> Operands => [Operand];

    public override bool MayThrow => Overflow.IsChecked;

    public override Expression Map(Func<Expression, Expression> map) => this with { Operand = map(Operand) };
}

/// <summary>A choice between two values that are both safe to compute.</summary>
internal sealed record Choice(Expression Condition, Expression WhenTrue, Expression WhenFalse) : Expression(WhenTrue.Type)
{
    public override IEnumerable<Expression> Operands => [Condition, WhenTrue, WhenFalse];

    public override Expression Map(Func<Expression, Expression> map) => new Choice(map(Condition), map(WhenTrue), map(WhenFalse));
}

/// <summary>A call of a <c>Math</c> or <c>double</c> function, named as the user spelled it.</summary>
internal sealed record Call(BodyType Type, string Owner, string Name, EquatableArray<Expression> Arguments) : Expression(Type)
{
    /// <summary>Its row in the table. A function with no row is called lane by lane, and has no enclosure.</summary>
    public Function? Function => TakesDoubles || IsExtreme ? Functions.Find(Name, Arguments.Count) : null;

    public override IEnumerable<Expression> Operands => Arguments;

    /// <summary>Lowering guards the bad doubles; what is left is a bad digit count, mode or pair of bounds.</summary>
    public override bool MayThrow => (!TakesDoubles && !IsExtreme) || Name == "ClampNative";

    private bool TakesDoubles => Arguments.All(argument => argument.Type.Kind == ValueKind.Double);

    /// <summary>These give the same for integers that are held as doubles.</summary>
    private bool IsExtreme => Name is "Min" or "Max";

    public static Call OfMath(string name, params EquatableArray<Expression> arguments) =>
        new(BodyType.Double, KnownNames.Math, name, arguments);

    public static Call Test(string name, Expression value) => new(BodyType.Bool, "double", name, [value]);

    public static Call IsNaN(Expression value) => Test("IsNaN", value);

    public override Expression Map(Func<Expression, Expression> map) => this with { Arguments = [.. Arguments.Select(map)] };
}

/// <summary>A condition or a number that depends on x, as the plain truth value or integer that it is on one path.</summary>
/// <param name="Type">A truth value, an int or a long.</param>
/// <param name="Operand">What to decide, or to convert.</param>
/// <param name="Overflow">How the conversion is written if the operand turns out to be plain.</param>
internal sealed record Decision(BodyType Type, Expression Operand, Overflow Overflow = default) : Expression(Type)
{
    public override IEnumerable<Expression> Operands => [Operand];

    public override Expression Map(Func<Expression, Expression> map) => this with { Operand = map(Operand) };
}

/// <summary>A plain truth value that is false only if the condition holds for no x.</summary>
internal sealed record Possibility(Expression Condition) : Expression(BodyType.Bool)
{
    public override IEnumerable<Expression> Operands => [Condition];

    public override Expression Map(Func<Expression, Expression> map) => new Possibility(map(Condition));
}

/// <summary>C# that the model does not look into, so none of its operands may depend on x.</summary>
/// <param name="Type">The type of its value.</param>
/// <param name="Format">A primary expression, as a composite format string over <paramref name="Holes"/>.</param>
/// <param name="Holes">The operands.</param>
/// <param name="IsCostly">Whether it calls or allocates, and is not a mere read.</param>
/// <param name="Meaning">What the interpreter may take for it: the initialiser of a static readonly field.</param>
internal sealed record Verbatim(
    BodyType Type, string Format, EquatableArray<Expression> Holes, bool IsCostly = false, Expression? Meaning = null)
    : Expression(Type)
{
    public override IEnumerable<Expression> Operands => Holes;

    public override bool MayThrow => true;

    public override Expression Map(Func<Expression, Expression> map) => this with { Holes = [.. Holes.Select(map)] };
}
