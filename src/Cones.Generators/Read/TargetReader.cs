using System.Globalization;
using Cones.Generators.Lower;
using Cones.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Read;

/// <summary>Reduces a judged method to the plain values that its file is made from.</summary>
internal static class TargetReader
{
    private const int LongestFileStem = 80;

    /// <summary>One for each number of variables that the attributes ask for, since the body then reads differently.</summary>
    public static EquatableArray<Target> Read(MarkedMethod marked) =>
    [
        .. marked.Accepted.Select(marking => marking.Request).GroupBy(request => request.Dimensions)
            .Select(requests => Read(marked, [.. requests])),
    ];

    private static Target Read(MarkedMethod marked, EquatableArray<Request> requests)
    {
        IMethodSymbol method = marked.Symbol;
        LoweredBody? lowered = requests.Any(request => request.Vectorize || request.IsProof) ? marked.Lower(requests[0]) : null;
        INamespaceSymbol space = method.ContainingNamespace;
        TypeDeclarationSyntax type = marked.Markings[0].Syntax.Ancestors().OfType<TypeDeclarationSyntax>().First();
        ISymbol[] named = [method, .. method.Parameters.SelectMany(parameter => TypeNames.Parts(parameter.Type))];
        return new Target(
            FileName(method, requests[0]),
            space.IsGlobalNamespace ? null : TypeNames.Qualified(space).Substring("global::".Length),
            [.. Signature.TypesAround(method).Reverse().Select(Header)],
            TypeNames.Qualified(method.ContainingType),
            method.Name,
            SyntaxFacts.GetText(method.DeclaredAccessibility)
                + (method.IsStatic ? " static" : method.IsReadOnly ? " readonly" : ""),
            [.. Deprecation.MarksOf(method)],
            [.. named.SelectMany(Deprecation.WarningsOf).Union(lowered?.Body?.Warnings ?? [])],
            marked.InputsOf(requests[0]),
            requests,
            lowered?.Body,
            lowered?.SimdObstacle?.Reason,
            [.. requests.SelectMany(request => TakenNames(request, marked.Members))],
            [.. marked.Members.HiddenTypes(marked.Model, type.OpenBraceToken.Span.End)]);
    }

    /// <summary>Kind, name and type parameters only: attributes, bases and constraints may need the user's usings.</summary>
    private static string Header(INamedTypeSymbol type)
    {
        string keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsRecord: true } => type.IsValueType ? "record struct" : "record",
            _ => type.IsValueType ? "struct" : "class",
        };
        string parameters = string.Join(", ", type.TypeParameters.Select(parameter => CSharpText.Identifier(parameter.Name)));
        return $"partial {keyword} {CSharpText.Identifier(type.Name)}{(parameters.Length > 0 ? $"<{parameters}>" : "")}";
    }

    /// <summary>The names that <see cref="NameScope"/> would try in vain. Any other would spoil the cache needlessly.</summary>
    private static IEnumerable<string> TakenNames(Request request, TypeMembers members) =>
        new[] { request.LoopName, request.FunctionName }.SelectMany(wanted => Attempts(wanted).TakeWhile(members.Contains));

    private static IEnumerable<string> Attempts(string name) =>
        Enumerable.Range(2, int.MaxValue - 1).Select(n => name + n.ToString(CultureInfo.InvariantCulture)).Prepend(name);

    /// <summary>Hint names ignore case and allow few characters, so a hash of the exact name makes one unique.</summary>
    private static string FileName(IMethodSymbol method, Request request)
    {
        string exact = $"{TypeNames.Qualified(method.ContainingType)}.{request.Name}";
        ulong hash = exact.Aggregate(14695981039346656037UL, (sum, letter) => unchecked((sum ^ letter) * 1099511628211UL));
        string stem = string.Concat($"{method.ContainingType.Name}.{method.Name}".Take(LongestFileStem)
            .Select(letter => char.IsLetterOrDigit(letter) || letter == '.' ? letter : '_'));
        return $"{stem}.{(hash >> 16).ToString("x12", CultureInfo.InvariantCulture)}.g.cs";
    }
}
