using System.ComponentModel;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs;

namespace Cones.CompilerServices;

/// <summary>The record of one call's body, which a proof evaluates over sets of numbers. Use it on one thread.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Formula : IDisposable
{
    // Each thread has a chain of formulas, one for each level of proofs within proofs.
    [ThreadStatic]
    private static Formula? outermost;

    private Formula? inner;
    private bool isRented;

    private Formula()
    {
    }

    /// <summary>The variable of integration.</summary>
    public Term X => new(this, Node.X);

    internal NodeTable Table { get; } = new();

    internal Prover Prover { get; } = new();

    internal double Lower { get; private set; }

    internal double Upper { get; private set; }

    /// <summary>The innermost formula being recorded, which takes the operations that have only constants as operands.</summary>
    internal static Formula Current
    {
        get
        {
            Formula? current = null;
            for (Formula? formula = outermost; formula != null; formula = formula.inner)
                current = formula.isRented ? formula : current;

            return current ?? throw new InvalidOperationException("No formula is being recorded. Call Formula.Rent first.");
        }
    }

    private RecordedRanges Ranges { get; } = new();

    /// <summary>Starts an empty formula. It allocates nothing once warm.</summary>
    /// <param name="lower">The lower limit of the integral.</param>
    /// <param name="upper">The upper limit of the integral.</param>
    /// <returns>The formula, to be disposed of after the proof.</returns>
    public static Formula Rent(double lower, double upper)
    {
        Formula formula = outermost ??= new Formula();
        while (formula.isRented)
            formula = formula.inner ??= new Formula();

        formula.Table.Reset();
        (formula.Lower, formula.Upper, formula.isRented) = (lower, upper, true);
        return formula;
    }

    /// <summary>Tells whether a side of a branch needs recording.</summary>
    /// <param name="condition">The condition under which the side runs.</param>
    /// <returns>False only if the condition is false for every x between the limits.</returns>
    public bool MayHold(Condition condition)
    {
        if (condition.Truth.IsConstant)
            return condition.Truth.Constant != 0;

        var limits = new Interval(Math.Min(Lower, Upper), Math.Max(Lower, Upper));
        Enclosure truth = Ranges.Of(condition.Truth.IndexIn(this), Table.Nodes, limits);
        return truth.Traits != Traits.None || truth.Range.Hi != 0;
    }

    /// <summary>Gives the formula and its memory back. Its terms may not be used afterwards.</summary>
    public void Dispose()
    {
        Table.Trim();
        Ranges.Clear();
        Prover.Trim();
        isRented = false;
    }
}
