using Cones.Generators.Model;
using Cones.Generators.Read;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static System.FormattableString;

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

    public const string UsesGeneratedCode =
        "it uses a generated member, which no generator can see (a value that does not depend on x can be a parameter)";

    private readonly Sources sources;
    private readonly Effects effects;
    private readonly TypeNames types;
    private readonly NameScope names;
    private readonly PrivateFields privateFields;
    private readonly Origins origins = new();

    /// <summary>The symbols that are written to after their declaration, in the bodies entered so far.</summary>
    private readonly HashSet<ISymbol> reassigned = new(SymbolEqualityComparer.Default);
    private readonly HashSet<Variable> mutable = [];
    private readonly Dictionary<Variable, Constant> constants = [];

    /// <summary>The pattern and out variables, which C# lets outlive the operand that declares them.</summary>
    private readonly HashSet<Variable> inlineDeclared = [];

    /// <summary>The variables that a lambda holds on to.</summary>
    private readonly HashSet<Variable> captured = [];

    /// <summary>The structs that a call may change in place.</summary>
    private readonly HashSet<Variable> stateful = [];
    private List<Statement> block = [];
    private Frame frame;
    private int depth;
    private int operations;
    private int labels;
    private int openLoops;

    private Lowering(IMethodSymbol method, Inputs inputs, Sources sources, NameScope names)
    {
        this.sources = sources;
        this.names = names;
        effects = new Effects(sources);
        types = new TypeNames(sources.Compilation, method.ContainingType);
        privateFields = new PrivateFields(types, names);
        frame = new Frame(method, null, new(SymbolEqualityComparer.Default), inputs.Self is { } self ? new Load(self) : null);
    }

    public static LoweredBody Lower(IMethodSymbol method, Inputs inputs, NameScope names, Sources sources)
    {
        try
        {
            return new Lowering(method, inputs, sources, names).LowerMarked(method, inputs);
        }
        catch (ObstacleException exception)
        {
            return new LoweredBody(null, exception.Obstacle, exception.Obstacle);
        }
    }

    public static ObstacleException TooDeep(SyntaxNode node) =>
        new(node, Invariant($"it nests more than {MaximumDepth} deep; split it into statements"));

    private static ObstacleException Unsupported(IOperation operation) =>
        new(operation.Syntax, $"{Constructs.NameOf(operation)} is not supported here");

    /// <summary>The generator sees a call of its own output as an error, and analyzers see the call: both stop at it.</summary>
    private static void CheckBinds(IOperation body)
    {
        IOperation? error = null;
        foreach (IOperation operation in body.Descendants())
        {
            IMethodSymbol? callee =
                (operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method;
            if (callee is not null && callee.IsGeneratedByCones())
                throw new ObstacleException(operation.Syntax, UsesGeneratedCode);

            if (operation is IInvalidOperation or { Type.TypeKind: TypeKind.Error })
                error ??= operation;
        }

        if (error is not null)
            throw new ObstacleException(new Obstacle(error.Syntax, UsesGeneratedCode, IsCompileError: true));
    }

    private LoweredBody LowerMarked(IMethodSymbol method, Inputs inputs)
    {
        SyntaxNode declaration = method.DeclaringSyntaxReferences[0].GetSyntax(sources.CancellationToken);
        IBlockOperation body = sources.BodyOf(method) ?? throw new ObstacleException(
            declaration, Sources.CanBeOverridden(method) ? "it can be overridden; seal it or its class" : "it has no body");
        Expression result = Enter(frame, body, [.. inputs.Parameters.Select(own => new Load(own.Variable))], "result");
        List<Initializer> initializers = new StaticInitializers(sources, types).Of(body);

        // The result rides along as a last statement.
        List<Statement> merged =
            [.. new Splitting(inputs.Coordinates, captured, names, origins).Split(block), new Execute(result)];
        Obstacle offLanes;
        try
        {
            return Judge(merged, null);
        }
        catch (ObstacleException failure)
        {
            offLanes = failure.Obstacle;
        }

        try
        {
            return Judge(new Pathing(inputs.Coordinates, names, origins, () => TooDeep(declaration)).Apply(merged), offLanes);
        }
        catch (ObstacleException failure)
        {
            return new LoweredBody(null, offLanes, failure.Obstacle);
        }

        LoweredBody Judge(List<Statement> statements, Obstacle? simdObstacle)
        {
            HashSet<Variable> varying = Dependence.Of(statements, inputs.Coordinates);
            var check = new BodyCheck(inputs, varying, stateful, origins, declaration, allowsIntegers: simdObstacle is not null);
            check.Check(statements);
            var model = new Body(
                [.. statements.Take(statements.Count - 1)],
                statements[statements.Count - 1].Computes!,
                [.. varying.OrderBy(variable => variable.Name, StringComparer.Ordinal)],
                [.. names.Taken],
                [.. privateFields.Accessors],
                [.. initializers],
                [.. types.Warnings],
                IsPure: check.Effect is null,
                HasLanes: (simdObstacle ?? check.Effect) is null,
                check.HasPaths);
            return new LoweredBody(model, simdObstacle ?? check.Effect, check.ProofObstacle);
        }
    }

    /// <summary>Lowers a scope that can be left early, and folds those exits away.</summary>
    private void Scope(int label, string flagName, SyntaxNode node, Action lower)
    {
        List<Statement> scope = Collect(lower);
        var folding = new ExitFolding(label, () => new Variable(names.Take(flagName), BodyType.Bool), () => TooDeep(node));
        block.AddRange(folding.Fold(scope));
    }

    /// <summary>Lowers into a block of its own.</summary>
    private List<Statement> Collect(Action lower)
    {
        (List<Statement> outer, int outerDepth, int outerLoops) = (block, depth, openLoops);
        block = [];
        try
        {
            lower();
            return block;
        }
        finally
        {
            (block, depth, openLoops) = (outer, outerDepth, outerLoops);
        }
    }

    private void Descend(SyntaxNode node)
    {
        sources.CancellationToken.ThrowIfCancellationRequested();
        if (++depth > MaximumDepth)
            throw TooDeep(node);

        if (++operations > MaximumOperations)
            throw new ObstacleException(node, Invariant($"the body and its helpers pass {MaximumOperations:N0} operations here"));
    }

    /// <summary>One activation of a method. A local function shares the variables of the method around it.</summary>
    private sealed record Frame(
        IMethodSymbol Method, Frame? Caller, Dictionary<ISymbol, Variable> Variables, Expression? This = null)
    {
        public Dictionary<ISymbol, int> Labels { get; } = new(SymbolEqualityComparer.Default);

        public Variable? Result { get; set; }

        public int ReturnLabel { get; set; }
    }
}
