using System.ComponentModel;
using System.Numerics;

namespace Cones.CompilerServices;

/// <summary>A function of x as the algorithms sample it. Generated structs implement it, so that the JIT specialises.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFunction
{
    /// <summary>Whether <see cref="EvaluateLanes"/> may be called. If not, the function may have side effects.</summary>
    bool IsVectorized { get; }

    /// <summary>Evaluates the user's function itself.</summary>
    /// <param name="x">The point.</param>
    /// <returns>The value there.</returns>
    double Evaluate(double x);

    /// <summary>Evaluates the SIMD form. A lane that is not finite is not believed: <see cref="Evaluate"/> decides it.</summary>
    /// <param name="x">One point in each lane.</param>
    /// <returns>The value in each lane.</returns>
    Vector<double> EvaluateLanes(Vector<double> x);
}
