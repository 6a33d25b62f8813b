using System.Text;

namespace Cones.Generators.Emit;

/// <summary>Writes indented C#.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int indent;
    private bool wantsGap;
    private bool isAtBlockStart = true;

    /// <summary>Writes one line or several, each at the current indent.</summary>
    public void Line(string lines)
    {
        if (wantsGap && !isAtBlockStart)
            text.Append('\n');

        wantsGap = isAtBlockStart = false;
        foreach (string line in lines.Replace("\r", "").Split('\n'))
            text.Append(' ', line.Length == 0 ? 0 : 4 * indent).Append(line).Append('\n');
    }

    /// <summary>Leaves an empty line, unless a brace comes before or after it.</summary>
    public void Gap() => wantsGap = true;

    public void Block(string header, Action body)
    {
        if (header.StartsWith("else", StringComparison.Ordinal) || header.StartsWith("catch", StringComparison.Ordinal))
            wantsGap = false;

        Line(header + "\n{");
        isAtBlockStart = true;
        indent++;
        body();
        indent--;
        wantsGap = false;
        Line("}");
        Gap();
    }

    public override string ToString() => text.ToString();
}
