using System.Numerics;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Recording;

namespace Cones.Proofs;

/// <summary>A field as a function of x, for the recorder and its check.</summary>
internal ref struct Section<TField>(TField f) : IRecordable
    where TField : struct, IRecordableField, allows ref struct
{
    public TField Function = f;
    private double y, z;

    /// <summary>False, so that the recorder leaves the check to <see cref="Check"/>, which first fixes y and z.</summary>
    public readonly bool IsPure => false;

    public bool IsVectorized => Function.IsVectorized;

    public Term Record(Formula formula) => Function.Record(formula);

    public double Evaluate(double x) => Function.Evaluate(x, y, z);

    public Vector<double> EvaluateLanes(Vector<double> x) =>
        Function.EvaluateLanes(x, new Vector<double>(y), new Vector<double>(z));

    /// <summary>Compares the function with its formula along one line.</summary>
    public Verdict Check(Formula formula, in Region region)
    {
        (y, z) = (PointIn(region.Side(1), 0.6180339), region.Dimensions == 2 ? 0 : PointIn(region.Side(2), 0.2763932));
        Body body = formula.Paths.Body;
        for (int path = 0; path < body.PathCount; path++)
        {
            body.Use(path);
            foreach (ref Node node in body.EditableNodes)
            {
                if (node.Op == Op.Parameter)
                    node = node with { Value = node.Degree == 1 ? y : z };
            }
        }

        return Agreement.Check(ref this, formula);
    }

    private static double PointIn(Interval side, double fraction) =>
        side.IsBounded ? side.Lo * (1 - fraction) + side.Hi * fraction
        : side.Contains(fraction) ? fraction
        : Doubles.Inside(side);
}
