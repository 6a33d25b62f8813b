using System.ComponentModel;

namespace Cones.CompilerServices;

/// <summary>C#'s <see cref="int"/> on terms, which keeps one path for all the values that need not be told apart.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Integers
{
    /// <summary>Records an unchecked sum or difference of two integers.</summary>
    /// <param name="formula">The formula being recorded.</param>
    /// <param name="exact">The result before it wraps round.</param>
    /// <returns>The integer.</returns>
    public static Term Wrapped(Formula formula, Term exact)
    {
        ArgumentNullException.ThrowIfNull(formula);
        const double Period = 1L << 32;
        return formula.Decide(exact > int.MaxValue + 0.5) ? exact - Period
            : formula.Decide(exact < int.MinValue - 0.5) ? exact + Period
            : exact;
    }

    /// <summary>Records a checked conversion, sum or difference.</summary>
    /// <param name="formula">The formula being recorded.</param>
    /// <param name="exact">The number before it is converted.</param>
    /// <returns>The integer.</returns>
    /// <exception cref="OverflowException">It is out of range on the path being recorded.</exception>
    public static Term Checked(Formula formula, Term exact)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return formula.Decide(exact < int.MaxValue + 1.0) && formula.Decide(exact > int.MinValue - 1.0)
            ? Term.ToInt32(exact)
            : throw new OverflowException();
    }

    /// <summary>Finds an integer's value on the path being recorded, and leaves that constant in its variable.</summary>
    /// <param name="formula">The formula being recorded.</param>
    /// <param name="variable">The variable.</param>
    /// <returns>Its value.</returns>
    public static int Settle(Formula formula, ref Term variable)
    {
        ArgumentNullException.ThrowIfNull(formula);
        int value = formula.ToInt32(variable);
        variable = value;
        return value;
    }
}
