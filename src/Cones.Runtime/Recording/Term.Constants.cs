namespace Cones.CompilerServices;

public readonly partial struct Term
{
    /// <summary>Tells whether the term is a number that x has not reached.</summary>
    /// <param name="value">That number, if it is one.</param>
    /// <returns>Whether it is.</returns>
    public bool TryGetConstant(out double value)
    {
        value = IsConstant ? Constant : 0;
        return IsConstant;
    }
}
