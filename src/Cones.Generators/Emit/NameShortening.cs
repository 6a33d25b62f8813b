using System.Text.RegularExpressions;
using Cones.Generators.Model;

namespace Cones.Generators.Emit;

/// <summary>Gives the known types their simple names in a finished file, wherever nothing of the user's hides them.</summary>
internal static class NameShortening
{
    /// <summary>Stands where the using directives are to go.</summary>
    public const string UsingsMark = "#usings";

    private static readonly Regex QualifiedName = new(@"global::[\w.]+", RegexOptions.Compiled);

    public static string Shorten(string text, Target target)
    {
        HashSet<string> parameters = [.. target.Inputs.Parameters.Select(parameter => parameter.Name)];
        string[] visible =
            [.. KnownNames.All.Except(target.HiddenTypes).Where(type => !parameters.Contains(KnownNames.Simple(type)))];
        var namespaces = new SortedSet<string>(StringComparer.Ordinal);
        text = QualifiedName.Replace(text, match =>
        {
            if (visible.FirstOrDefault(type => StartsWithType(match.Value, type)) is not { } type)
                return match.Value;

            namespaces.Add(KnownNames.Namespace(type));
            bool isAttribute = match.Index > 0 && text[match.Index - 1] == '[';
            string simple = KnownNames.Simple(type);
            return (isAttribute ? simple.Replace("Attribute", "") : simple) + match.Value.Substring(type.Length);
        });

        // Inside a namespace, a plain name in a using directive could mean one of the user's.
        (string root, string separator) = target.Namespace is null ? ("", "\n") : ("global::", "\n    ");
        string usings = string.Join(separator, namespaces.Select(name => $"using {root}{name};"));
        int mark = text.IndexOf(UsingsMark, StringComparison.Ordinal);
        return text.Remove(mark, UsingsMark.Length).Insert(mark, usings);
    }

    private static bool StartsWithType(string name, string type) =>
        name.StartsWith(type, StringComparison.Ordinal) && (name.Length == type.Length || name[type.Length] == '.');
}
