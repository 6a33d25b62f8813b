using System.Globalization;

namespace Cones.Generators.Model;

/// <summary>Hands out identifiers that clash with nothing, as close to the wanted name as it can.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    private readonly HashSet<string> taken = [.. taken];
    private readonly Dictionary<string, int> lastSuffix = [];

    public IEnumerable<string> Taken => taken.OrderBy(name => name, StringComparer.Ordinal);

    public string Take(string wanted)
    {
        string name = wanted = wanted.TrimStart('@');
        int suffix = lastSuffix.TryGetValue(wanted, out int last) ? last : 1;
        while (!taken.Add(name))
            name = wanted + (++suffix).ToString(CultureInfo.InvariantCulture);

        lastSuffix[wanted] = suffix;
        return CSharpText.Identifier(name);
    }
}
