using Cones.Generators.Model;

namespace Cones.Generators.Interpret;

/// <summary>
/// Runs a body model on numbers, without loading any of the user's code. The model is turned into closures once, and every
/// value, be it an integer or a truth, is held as a double.
/// </summary>
internal sealed class Interpreter
{
    private readonly Dictionary<Variable, Slot> slots = [];
    private readonly HashSet<Variable> varying;
    private readonly CancellationToken cancellationToken;
    private readonly Slot x;
    private readonly Func<bool> statements;
    private readonly Func<Sample> result;
    private long operationsLeft;

    /// <param name="body">The model.</param>
    /// <param name="x">Its first parameter.</param>
    /// <param name="arguments">The further parameters whose values are known.</param>
    /// <param name="operations">The most operations that all evaluations together may take.</param>
    /// <param name="cancellationToken">Stops an evaluation.</param>
    public Interpreter(
        Body body,
        Variable x,
        IEnumerable<(Variable Parameter, double Value)> arguments,
        long operations,
        CancellationToken cancellationToken)
    {
        varying = [.. body.Varying];
        operationsLeft = operations;
        this.cancellationToken = cancellationToken;
        slots[x] = this.x = new Slot();
        foreach ((Variable parameter, double value) in arguments)
            slots[parameter] = new Slot { Sample = new Sample(value) };

        statements = Compile([.. body.Statements, new Declare(new Variable("", BodyType.Double), body.Result)]);
        result = Compile(new Load(new Variable("", BodyType.Double)));
    }

    public long OperationsLeft => operationsLeft;

    /// <exception cref="CannotInterpretException">The body throws, uses something unknown, or runs too long.</exception>
    public Sample Evaluate(double at)
    {
        x.Sample = new Sample(at);
        statements();
        return result();
    }

    private static Sample Unknown() => throw new CannotInterpretException();

    /// <summary>An integer that leaves its range wraps or throws, and neither is worth following.</summary>
    private static Sample Integer(double value) =>
        value is >= int.MinValue and <= int.MaxValue ? new Sample(Math.Truncate(value) + 0.0) : Unknown();

    private static Func<Sample> Whole(Func<Sample> real) => () => Integer(real().Value);

    /// <returns>A function that runs the block and tells whether it reached its end, as against leaving a loop.</returns>
    private Func<bool> Compile(EquatableArray<Statement> block)
    {
        Func<bool>[] steps = [.. block.Select(Compile)];
        int cost = 1 + block.Sum(statement => statement.Computes?.Descendants().Sum(node => node is Call ? 8 : 1) ?? 1);
        return () =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            if ((operationsLeft -= cost) < 0)
                throw new CannotInterpretException();

            foreach (Func<bool> step in steps)
            {
                if (!step())
                    return false;
            }

            return true;
        };
    }

    private Func<bool> Compile(Statement statement)
    {
        switch (statement)
        {
            case Declare declare:
                Func<Sample> initial = declare.Value is null ? () => default : Compile(declare.Value);
                return Store(slots[declare.Variable] = new Slot(), initial);
            case Assign assign:
                return Store(slots[assign.Variable], Compile(assign.Value));
            case If branch:
                Func<Sample> condition = Compile(branch.Condition);
                Func<bool> then = Compile(branch.Then), otherwise = Compile(branch.Else);
                return () => condition().IsTrue ? then() : otherwise();
            case Loop loop:
                Func<bool> pass = Compile(loop.Body);
                return () =>
                {
                    while (pass())
                    {
                    }

                    return true;
                };
            case Exit:
                return () => false;
            default:
                return () => Unknown().IsTrue;
        }

        static Func<bool> Store(Slot slot, Func<Sample> value) => () =>
        {
            slot.Sample = value();
            return true;
        };
    }

    /// <summary>What does not depend on x is the same at every node, so its rounding is no noise.</summary>
    private Func<Sample> Compile(Expression expression)
    {
        Func<Sample> value = CompileNode(expression);
        return expression is Constant or Load || expression.DependsOn(varying) ? value : () => new Sample(value().Value);
    }

    private Func<Sample> CompileNode(Expression expression)
    {
        Func<Sample>[] operands = [.. expression.Operands.Select(Compile)];
        Func<Sample> a = operands.ElementAtOrDefault(0), b = operands.ElementAtOrDefault(1), c = operands.ElementAtOrDefault(2);
        return expression switch
        {
            Constant { Value: double value } => () => new Sample(value),
            Load load when slots.TryGetValue(load.Variable, out Slot? slot) => () => slot.Sample,
            Verbatim { Meaning: { } meaning } => Compile(meaning),
            Choice => () => a().IsTrue ? b() : c(),
            { Type.CanVary: false } => Unknown,
            Unary { Operator: "!" } => () => Sample.Of(!a().IsTrue),
            Unary { Operator: "-", Type.Kind: ValueKind.Int } => () => Integer(-a().Value),
            Unary { Operator: "-" } => () => Sample.Negation(a()),
            Cast { Type.Kind: ValueKind.Int } => Whole(a),
            Cast => a,
            Binary { Type.Kind: ValueKind.Bool } test => Test(test.Operator, a, b),
            Binary { Type.Kind: ValueKind.Int } whole => Whole(Arithmetic(whole.Operator, a, b)),
            Binary binary => Arithmetic(binary.Operator, a, b),
            Call { Function.Interpret: { } f } => () => Sample.Apply(f, a(), b?.Invoke() ?? default, c?.Invoke() ?? default),
            _ => Unknown,
        };
    }

    private static Func<Sample> Test(string @operator, Func<Sample> a, Func<Sample> b) => @operator switch
    {
        "<" => () => Sample.Of(a().Value < b().Value),
        "<=" => () => Sample.Of(a().Value <= b().Value),
        ">" => () => Sample.Of(a().Value > b().Value),
        ">=" => () => Sample.Of(a().Value >= b().Value),
        "==" => () => Sample.Of(a().Value == b().Value),
        "&" => () => Sample.Of(a().IsTrue && b().IsTrue),
        "|" => () => Sample.Of(a().IsTrue || b().IsTrue),
        _ => () => Sample.Of(a().Value != b().Value),
    };

    private static Func<Sample> Arithmetic(string @operator, Func<Sample> left, Func<Sample> right) => @operator switch
    {
        "+" => () => Sample.Sum(left(), right(), 1),
        "-" => () => Sample.Sum(left(), right(), -1),
        "*" => () => Sample.Product(left(), right()),
        "/" => () => Sample.Quotient(left(), right()),
        "%" => () => Sample.Apply(static (a, b, _) => a % b, left(), right(), default),
        _ => Unknown,
    };

    private sealed class Slot
    {
        public Sample Sample { get; set; }
    }
}

/// <summary>A body or call that cannot be evaluated gets no diagnostic.</summary>
internal sealed class CannotInterpretException : Exception;
