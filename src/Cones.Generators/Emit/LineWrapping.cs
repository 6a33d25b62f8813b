namespace Cones.Generators.Emit;

/// <summary>Breaks the long lines of a finished file where a person would: at the loosest comma or operator that fits.</summary>
internal static class LineWrapping
{
    private const int Width = 130;

    /// <summary>A break that leaves less than this on a line gains too little.</summary>
    private const int ShortestPart = 30;

    private static readonly string[] Operators = ["+ ", "- ", "* ", "/ ", "& ", "| ", "? ", ": "];

    public static string Wrap(string text) => string.Join("\n", text.Split('\n').SelectMany(WrapLine));

    private static IEnumerable<string> WrapLine(string line)
    {
        string code = line.TrimStart(), indent = line.Substring(0, line.Length - code.Length);
        bool isComment = code.StartsWith("//", StringComparison.Ordinal);

        // A break could change the meaning of a literal, a directive or a comment at the end.
        bool canBreak = isComment || (code.IndexOfAny(['"', '\'', '#']) < 0 && !code.Contains("//"));
        bool isContinuation = code.Count(letter => letter == '(') < code.Count(letter => letter == ')') || code is [.., ','];
        string margin = indent + (isComment ? code.Substring(0, code.IndexOf(' ') + 1) : isContinuation ? "" : "    ");
        while (canBreak && line.Length > Width && BreakOf(line, margin.Length + ShortestPart, isComment) is { } space)
        {
            yield return line.Substring(0, space);
            line = margin + line.Substring(space + 1);
        }

        yield return line;
    }

    /// <summary>The last of the spaces that stand in the fewest parentheses; null if none will do.</summary>
    private static int? BreakOf(string line, int from, bool isComment)
    {
        (int? best, int least, int depth) = (null, int.MaxValue, 0);
        for (int i = 1; i <= Width; i++)
        {
            depth += line[i] is '(' or '[' ? 1 : line[i] is ')' or ']' ? -1 : 0;
            if (i < from || line[i] != ' ' || (isComment ? IsInTag(line, i) : !IsJoint(line, i)))
                continue;

            if (isComment || depth <= least)
                (best, least) = (i, depth);
        }

        return best;
    }

    private static bool IsInTag(string line, int space) => line.LastIndexOf('<', space) > line.LastIndexOf('>', space);

    private static bool IsJoint(string line, int space) =>
        line[space - 1] == ',' || string.CompareOrdinal(line, space - 2, "=>", 0, 2) == 0
        || Operators.Any(@operator => string.CompareOrdinal(line, space + 1, @operator, 0, 2) == 0);
}
