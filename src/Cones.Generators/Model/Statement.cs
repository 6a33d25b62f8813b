namespace Cones.Generators.Model;

/// <summary>A step of a body. There is no return: a body ends by reaching its end.</summary>
internal abstract record Statement
{
    /// <summary>The expression that this statement itself computes.</summary>
    public virtual Expression? Computes => null;

    /// <summary>The variable that this statement itself gives a value.</summary>
    public virtual Variable? Writes => null;

    public virtual IEnumerable<Statement> Children => [];
}

/// <summary>Declares a variable, with the default of its type if there is no value.</summary>
internal sealed record Declare(Variable Variable, Expression? Value) : Statement
{
    public override Variable? Writes => Variable;

    public override Expression? Computes => Value;
}

/// <summary>Changes a variable. To change an element of the table in it, the value is the whole assignment.</summary>
internal sealed record Assign(Variable Variable, Expression Value, bool IsElement = false) : Statement
{
    public override Variable? Writes => Variable;

    public override Expression? Computes => Value;
}

/// <summary>Calls a method that returns nothing, such as an argument check.</summary>
internal sealed record Execute(Expression Value) : Statement
{
    public override Expression? Computes => Value;
}

internal sealed record If(Expression Condition, EquatableArray<Statement> Then, EquatableArray<Statement> Else) : Statement
{
    public override Expression? Computes => Condition;

    public override IEnumerable<Statement> Children => Then.Concat(Else);
}

/// <summary>Repeats until an <see cref="Exit"/>. Its course depends on x only through a <see cref="Decision"/>.</summary>
internal sealed record Loop(EquatableArray<Statement> Body) : Statement
{
    public override IEnumerable<Statement> Children => Body;
}

/// <summary>While lowering, a jump to the end of a labelled scope. In a finished body, it leaves the innermost loop.</summary>
internal sealed record Exit(int Label) : Statement;

/// <summary>The method throws here. Only the method itself can say what, so each form hands the point back to it.</summary>
internal sealed record Throw : Statement;
