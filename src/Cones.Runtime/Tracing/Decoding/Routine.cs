using System.Reflection;

namespace Cones.Tracing;

/// <summary>A decoded method. Its frame holds the arguments, then locals, notes and constants, and last the stack.</summary>
/// <param name="Code">The instructions.</param>
/// <param name="Locals">What the cells between the arguments and the stack start as.</param>
/// <param name="StackStart">The first cell of the stack.</param>
/// <param name="Size">The cells of a frame.</param>
/// <param name="Clauses">The handlers, innermost first.</param>
internal sealed record Routine(Instruction[] Code, Value[] Locals, int StackStart, int Size, Clause[] Clauses);

/// <summary>A handler, with its places as indices of instructions.</summary>
/// <param name="Kind">What kind it is.</param>
/// <param name="Start">The start of the protected block.</param>
/// <param name="End">The end of the protected block.</param>
/// <param name="Handler">The start of the handler.</param>
/// <param name="Filter">The start of its filter.</param>
/// <param name="Caught">The type that it catches.</param>
/// <param name="Notes">The first of its two cells: the exception, and where to go after a finally block.</param>
internal sealed record Clause(
    ExceptionHandlingClauseOptions Kind, int Start, int End, int Handler, int Filter, Type? Caught, int Notes)
{
    public bool IsCleanUp => Kind is ExceptionHandlingClauseOptions.Finally or ExceptionHandlingClauseOptions.Fault;

    public bool Covers(int instruction) => Start <= instruction && instruction < End;
}
