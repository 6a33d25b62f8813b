using System.ComponentModel;
using System.Numerics;

namespace Cones.CompilerServices;

/// <summary>A function of x that can write itself down as a formula.</summary>
/// <remarks>Unless it is vectorised and has one path, its samples come from the formula.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRecordable : IFunction
{
    /// <summary>Whether calling the function changes nothing, so that a proof may compare it with its formula.</summary>
    bool IsPure { get; }

    /// <summary>Records one path. Given the same answers by <paramref name="formula"/>, it must do the same again.</summary>
    /// <param name="formula">The formula to record into.</param>
    /// <returns>The value of the function.</returns>
    Term Record(Formula formula);
}

/// <summary>A function of two or three variables that can write itself down as a formula. In two, z is 0.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRecordableField
{
    /// <inheritdoc cref="IRecordable.IsPure"/>
    bool IsPure { get; }

    /// <inheritdoc cref="IFunction.IsVectorized"/>
    bool IsVectorized { get; }

    /// <inheritdoc cref="IRecordable.Record"/>
    Term Record(Formula formula);

    /// <summary>Evaluates the user's function itself.</summary>
    /// <param name="x">The first variable.</param>
    /// <param name="y">The second variable.</param>
    /// <param name="z">The third variable.</param>
    /// <returns>The value there.</returns>
    double Evaluate(double x, double y, double z);

    /// <summary>Evaluates the SIMD form. A lane that is not finite is not believed.</summary>
    /// <param name="x">The first variable in each lane.</param>
    /// <param name="y">The second variable in each lane.</param>
    /// <param name="z">The third variable in each lane.</param>
    /// <returns>The value in each lane.</returns>
    Vector<double> EvaluateLanes(Vector<double> x, Vector<double> y, Vector<double> z);
}
