using System.Numerics;
using Cones.CompilerServices;

namespace Cones.Formulas;

/// <summary>What was recorded, as a function of doubles. It runs none of the user's code.</summary>
internal readonly struct PathFunction(PathMap paths, PointPass points) : IFunction
{
    public bool IsVectorized => false;

    public double Evaluate(double x)
    {
        paths.UsePathAt(x);
        return points.Run(x, paths.Body.Count - 1)[^1];
    }

    public Vector<double> EvaluateLanes(Vector<double> x) => throw new NotSupportedException();
}
