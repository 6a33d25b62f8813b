using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Cones.CodeFixes;

/// <summary>Finds the run-time tau and budget in a call of a generated method.</summary>
internal static class CallSettings
{
    /// <summary>Those two arguments, in that order; none for the plain overload.</summary>
    public static ArgumentSyntax[] Of(IInvocationOperation? call)
    {
        // They go by place, as their names may have given way to the user's.
        return call?.TargetMethod.Parameters is [.., var tau, { Type.SpecialType: SpecialType.System_Int64 } budget, _]
            ? [.. ArgumentsFor(tau), .. ArgumentsFor(budget)]
            : [];

        IEnumerable<ArgumentSyntax> ArgumentsFor(IParameterSymbol parameter) => call.Arguments
            .Where(argument => argument.Parameter?.Ordinal == parameter.Ordinal)
            .Select(argument => argument.Syntax.FirstAncestorOrSelf<ArgumentSyntax>()!);
    }
}
