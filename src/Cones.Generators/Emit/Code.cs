namespace Cones.Generators.Emit;

/// <summary>How tightly C# binds an operator.</summary>
internal enum Precedence
{
    Conditional,
    OrElse,
    AndAlso,
    Or,
    Xor,
    And,
    Equality,
    Relation,
    Shift,
    Sum,
    Product,
    Prefix,
    Primary,
}

/// <summary>The text of an expression, which knows when it needs parentheses to keep its grouping.</summary>
internal readonly record struct Code(string Text, Precedence Precedence = Precedence.Primary)
{
    public static Code Infix(Code left, string @operator, Code right)
    {
        Precedence precedence = @operator switch
        {
            "*" or "/" or "%" => Precedence.Product,
            "+" or "-" => Precedence.Sum,
            "<<" or ">>" or ">>>" => Precedence.Shift,
            "==" or "!=" => Precedence.Equality,
            "&" => Precedence.And,
            "^" => Precedence.Xor,
            "|" => Precedence.Or,
            "&&" => Precedence.AndAlso,
            "||" => Precedence.OrElse,
            _ => Precedence.Relation,
        };

        // Floating-point operators do not associate, so an equal on the right keeps its parentheses.
        return new Code($"{left.AtLeast(precedence)} {@operator} {right.AtLeast(precedence + 1)}", precedence);
    }

    public static Code Prefix(string @operator, Code operand) =>
        new(@operator + operand.AtLeast(Precedence.Primary), Precedence.Prefix);

    public static Code Conditional(Code condition, Code whenTrue, Code whenFalse) => new(
        $"{condition.AtLeast(Precedence.OrElse)} ? {whenTrue.AtLeast(Precedence.OrElse)} : {whenFalse}", Precedence.Conditional);

    public static Code Invoke(string method, params IEnumerable<Code> arguments) =>
        new($"{method}({string.Join(", ", arguments.Select(Argument))})");

    /// <summary>Two comparisons in a list, as in f(a &lt; b, c &gt; (d)), would parse as type arguments.</summary>
    public static string Argument(Code code) =>
        code.Precedence <= Precedence.Relation && code.Text.Contains(" > (") ? $"({code.Text})" : code.Text;

    public string AtLeast(Precedence needed) => Precedence >= needed ? Text : $"({Text})";

    public override string ToString() => Text;
}
