using System.Numerics;
using Cones.CompilerServices;

namespace Cones.Proofs.Tests.Reference;

/// <summary>A body that may ask for decisions, as generated code and the reader of delegates do.</summary>
internal readonly struct Recorded(Func<Formula, Term, Term> body) : IRecordable
{
    public bool IsPure => false;

    public bool IsVectorized => false;

    public static IntegralResult Prove(
        Func<Formula, Term, Term> body, double lower, double upper, Tolerance? tolerance = null, long budget = 1_000_000)
    {
        var f = new Recorded(body);
        return Proof.Integrate(ref f, lower, upper, tolerance ?? Bodies.Usual, budget, default);
    }

    public Term Record(Formula formula) => body(formula, formula.X);

    public double Evaluate(double x) => throw new NotSupportedException();

    public Vector<double> EvaluateLanes(Vector<double> x) => throw new NotSupportedException();
}
