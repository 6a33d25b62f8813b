using Cones.Generators.Model;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.Generators.Lower;

/// <summary>
/// Turns the compiler's typed operations into the body model. Lowering an expression appends the statements that it needs to
/// the current block and returns what is left. This part holds the state and the entry.
/// </summary>
internal sealed partial class Lowering
{
    /// <summary>The deepest nesting of expressions, branches and helpers. It keeps every later pass within the stack.</summary>
    public const int MaximumDepth = 256;

    /// <summary>The most operations visited, with helpers expanded.</summary>
    public const int MaximumOperations = 10_000;

    private readonly Sources sources;
    private readonly Effects effects;
    private readonly TypeNames types;
    private readonly NameScope names;
    private readonly Origins origins = new();

    /// <summary>The symbols that are written to after their declaration, in the bodies entered so far.</summary>
    private readonly HashSet<ISymbol> reassigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<Variable> mutable = [];
    private readonly Dictionary<Variable, Constant> constants = [];
    private List<Statement> block = [];
    private Frame frame;
    private int depth;
    private int operations;
    private int labels;

    private Lowering(IMethodSymbol method, Sources sources, NameScope names)
    {
        this.sources = sources;
        this.names = names;
        effects = new Effects(sources);
        types = new TypeNames(sources.Compilation, method.ContainingType);
        frame = new Frame(method, null, new(SymbolEqualityComparer.Default));
    }

    public static LoweredBody Lower(IMethodSymbol method, IReadOnlyList<Variable> parameters, NameScope names, Sources sources)
    {
        try
        {
            return new Lowering(method, sources, names).LowerMarked(method, parameters);
        }
        catch (ObstacleException exception)
        {
            return new LoweredBody(null, exception.Obstacle, exception.Obstacle);
        }
    }

    public static ObstacleException TooDeep(SyntaxNode node) =>
        new(node, FormattableString.Invariant($"it nests more than {MaximumDepth} deep; split it into statements"));

    private static ObstacleException Unsupported(IOperation operation) => new(operation.Syntax, "this construct is not supported");

    /// <summary>The generator sees a call of its own output as an error, and analyzers see the call: both stop at it.</summary>
    private static void CheckBinds(IOperation body)
    {
        foreach (IOperation operation in body.Descendants())
        {
            if (((operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method) is { } callee
                && callee.IsGeneratedByCones())
            {
                throw new ObstacleException(operation.Syntax, UsesGeneratedCode);
            }
        }

        if (body.Descendants().FirstOrDefault(node => node is IInvalidOperation || node.Type?.TypeKind == TypeKind.Error) is { } error)
            throw new ObstacleException(new Obstacle(error.Syntax, UsesGeneratedCode, IsCompileError: true));
    }

    public const string UsesGeneratedCode = "it uses a generated member, which no generator can see; pass the value in as a parameter";

    private LoweredBody LowerMarked(IMethodSymbol method, IReadOnlyList<Variable> parameters)
    {
        SyntaxNode declaration = method.DeclaringSyntaxReferences[0].GetSyntax(sources.CancellationToken);
        IBlockOperation body = sources.BodyOf(method) ?? throw new ObstacleException(declaration, "the method has no body to read");
        Expression result = Enter(frame, body, [.. parameters.Select(parameter => new Load(parameter))], "result");

        HashSet<Variable> varying = Dependence.Find(block, parameters[0]);
        var check = new BodyCheck(varying, origins, declaration);
        check.Check(parameters, block, result);
        var model = new Body(
            [.. block], result, [.. varying.OrderBy(variable => variable.Name, StringComparer.Ordinal)], [.. names.Taken], check.Effect is null);
        return new LoweredBody(model, check.Effect, check.ProofObstacle);
    }

    /// <summary>Lowers a method's body into the current block, with its parameters bound to the arguments.</summary>
    private Expression Enter(Frame callee, IBlockOperation body, List<Expression> arguments, string resultName)
    {
        CheckBinds(body);
        reassigned.UnionWith(Writes.VariablesIn(body));
        Frame caller = frame;
        frame = callee;
        try
        {
            IMethodSymbol method = callee.Method.PartialImplementationPart ?? callee.Method;
            foreach (IParameterSymbol parameter in method.Parameters)
            {
                Expression argument = arguments[parameter.Ordinal];
                bool isAlias = parameter.RefKind != RefKind.None || (IsStable(argument) && !reassigned.Contains(parameter));
                if (isAlias && argument is Load load)
                    frame.Variables[parameter] = load.Variable;
                else
                    DeclareLocal(parameter, argument.Type, argument);
            }

            return LowerMethodBody(body, method, resultName);
        }
        finally
        {
            frame = caller;
        }
    }

    private Expression LowerMethodBody(IBlockOperation body, IMethodSymbol method, string resultName)
    {
        IOperation[] statements = [.. body.Operations.Where(statement => statement is not ILocalFunctionOperation)];
        int returns = body.Within(node => node is not (ILocalFunctionOperation or IAnonymousFunctionOperation))
            .Count(node => node is IReturnOperation);
        if (returns == 1 && statements[statements.Length - 1] is IReturnOperation { ReturnedValue: { } only })
        {
            foreach (IOperation statement in statements.Take(statements.Length - 1))
                LowerStatement(statement);

            return Lower(only);
        }

        frame.Result = method.ReturnsVoid ? null : DeclareMutable(resultName, types.Of(method.ReturnType, body.Syntax), body.Syntax);
        frame.ReturnLabel = ++labels;
        Scope(frame.ReturnLabel, "returned", body.Syntax, () => LowerStatement(body));
        return frame.Result is null ? Constant.False : new Load(frame.Result);
    }

    /// <summary>Lowers a scope that can be left early, and folds those exits away.</summary>
    private void Scope(int label, string flagName, SyntaxNode node, Action lower)
    {
        List<Statement> scope = Collect(lower);
        block.AddRange(new ExitFolding(label, () => new Variable(names.Take(flagName), BodyType.Bool), () => TooDeep(node)).Fold(scope));
    }

    /// <summary>Lowers into a block of its own.</summary>
    private List<Statement> Collect(Action lower)
    {
        (List<Statement> outer, int outerDepth) = (block, depth);
        block = [];
        try
        {
            lower();
            return block;
        }
        finally
        {
            (block, depth) = (outer, outerDepth);
        }
    }

    private void Descend(SyntaxNode node)
    {
        sources.CancellationToken.ThrowIfCancellationRequested();
        if (++depth > MaximumDepth)
            throw TooDeep(node);

        if (++operations > MaximumOperations)
            throw new ObstacleException(node, FormattableString.Invariant($"the body and its helpers pass {MaximumOperations:N0} operations here"));
    }

    /// <summary>One activation of a method. A local function shares the variables of the method around it.</summary>
    private sealed record Frame(IMethodSymbol Method, Frame? Caller, Dictionary<ISymbol, Variable> Variables, Expression? This = null)
    {
        public Dictionary<ISymbol, int> Labels { get; } = new(SymbolEqualityComparer.Default);

        public Variable? Result { get; set; }

        public int ReturnLabel { get; set; }
    }
}
