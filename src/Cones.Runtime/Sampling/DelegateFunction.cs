using System.Numerics;
using Cones.CompilerServices;

namespace Cones.Sampling;

/// <summary>A delegate, called once for each node.</summary>
internal readonly struct DelegateFunction(Func<double, double> f) : IFunction
{
    public bool IsVectorized => false;

    public double Evaluate(double x) => f(x);

    public Vector<double> EvaluateLanes(Vector<double> x) => throw new NotSupportedException("A delegate has no SIMD form.");
}
