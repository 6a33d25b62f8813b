using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>The polynomial through samples at the doubles nearest to Chebyshev's points, before it has a bound.</summary>
[SkipLocalsInit]
internal struct Draft
{
    public const int Samples = Polynomial.Terms;

    /// <summary>More than 1 + (2/π)·log 12, which bounds the Lebesgue constant of the true points.</summary>
    private const double TrueLebesgue = 2.583;

    /// <summary>More than the platform's cosine and the rounding of t can add to a point's shift.</summary>
    private const double PlaceError = 1e-14;

    private const int MostPolishes = 8;

    /// <summary>The zeros of T₁₂, ascending.</summary>
    private static readonly double[] Zeros = [.. Enumerable.Range(0, Samples).Select(i => Math.Cos(Angle(i)))];

    /// <summary>For each of them, the coefficients of the polynomial that is 1 there and 0 at the others.</summary>
    private static readonly double[] Basis = MakeBasis();

    public Row Points;
    public Row Values;
    public Polynomial Model;

    private Row places;

    /// <summary>No polynomial is larger anywhere on [-1, 1] than this many times its largest value at the points.</summary>
    public double Lebesgue { get; private set; }

    /// <summary>The greatest computed distance between the model and a sample.</summary>
    public double Residual { get; private set; }

    /// <summary>The size of the last two Chebyshev coefficients, which hints at the error.</summary>
    public readonly double Misfit => Math.Abs(Model.C[10]) / 512 + Math.Abs(Model.C[11]) / 1024;

    public readonly Interval Range
    {
        get
        {
            Interval range = Values[0];
            foreach (double value in Values)
                range = range.Hull(value);

            return range;
        }
    }

    [UnscopedRef]
    private Span<double> Coefficients => Model.C;

    /// <summary>Puts the points strictly inside the span.</summary>
    /// <returns>False if its doubles are too few, or it is too wide or too narrow to be scaled.</returns>
    public bool TryPlace(Interval span)
    {
        if (span.Width is not (> 1e-300 and < 1e300))
            return false;

        Model = Polynomial.ZeroOn(span);
        Vector256<double> centre = Vector256.Create(Model.Centre), shifts = default;
        double half = 1 / Model.Scale;
        for (int i = 0; i < Samples; i += 4)
        {
            Vector256<double> zeros = Vector256.Create(Zeros, i), x = centre + zeros * half, t = (x - centre) * Model.Scale;
            x.CopyTo(Points[i..]);
            t.CopyTo(places[i..]);
            shifts = Vector256.MaxNative(shifts, Vector256.Abs(t - zeros));
        }

        // By Markov's inequality a polynomial of degree 11 changes by at most 121·shift of its size over that distance.
        double shift = double.MaxNative(double.MaxNative(shifts[0], shifts[1]), double.MaxNative(shifts[2], shifts[3]));
        double loss = 121 * TrueLebesgue * (shift + PlaceError);
        Lebesgue = TrueLebesgue / (1 - loss);
        return loss < 0.5 && span.Lo < Points[0] && Points[^1] < span.Hi;
    }

    /// <summary>
    /// Finds the model from the values. The points are not quite Chebyshev's, so each pass fits what the last has left.
    /// </summary>
    /// <param name="negligible">A residual that needs no further pass.</param>
    public void Solve(double negligible)
    {
        Row left = default;
        Model.C[0] = Values[Samples / 2];
        for (int i = 0; i < Samples; i++)
            left[i] = Values[i] - Model.C[0];

        Residual = double.PositiveInfinity;
        for (int pass = 0; pass < MostPolishes; pass++)
        {
            double earlier = Residual;
            Add(left);
            Residual = Subtract(ref left);
            if (!(Residual > negligible && Residual > Rounding.Unit * Math.Abs(Model.C[0]) && Residual < earlier / 4))
                return;
        }
    }

    private static double Angle(int point) => Math.PI * (Samples - point - 0.5) / Samples;

    private static double[] MakeBasis()
    {
        double[] basis = new double[Samples * Samples], earlier = new double[Samples], chebyshev = new double[Samples];
        chebyshev[0] = 1;
        for (int degree = 0; degree < Samples; degree++)
        {
            for (int i = 0; i < basis.Length; i++)
                basis[i] += (degree == 0 ? 1 : 2 * Math.Cos(degree * Angle(i / Samples))) * chebyshev[i % Samples] / Samples;

            for (int k = 0; k < Samples; k++)
                earlier[k] = (k == 0 ? 0 : (degree == 0 ? 1 : 2) * chebyshev[k - 1]) - earlier[k];

            (earlier, chebyshev) = (chebyshev, earlier);
        }

        return basis;
    }

    /// <summary>Sets what the model leaves of each sample.</summary>
    /// <returns>The greatest magnitude among them, or NaN if any is.</returns>
    private readonly double Subtract(ref Row left)
    {
        Vector256<double> most = default;
        for (int i = 0; i < Samples; i += 4)
        {
            Vector256<double> rest = Vector256.Create<double>(Values[i..]) - Model.At(Vector256.Create<double>(places[i..]));
            rest.CopyTo(left[i..]);
            most = Vector256.Max(most, Vector256.Abs(rest));
        }

        Vector128<double> pair = Vector128.Max(most.GetLower(), most.GetUpper());
        return Math.Max(pair[0], pair[1]);
    }

    private void Add(in Row values)
    {
        Vector256<double> low = default, middle = default, high = default;
        for (int i = 0; i < Samples; i++)
        {
            ReadOnlySpan<double> basis = Basis.AsSpan(i * Samples, Samples);
            Vector256<double> value = Vector256.Create(values[i]);
            low = Vector256.MultiplyAddEstimate(Vector256.Create(basis), value, low);
            middle = Vector256.MultiplyAddEstimate(Vector256.Create(basis[4..]), value, middle);
            high = Vector256.MultiplyAddEstimate(Vector256.Create(basis[8..]), value, high);
        }

        Span<double> sums = Coefficients;
        (low + Vector256.Create<double>(sums)).CopyTo(sums);
        (middle + Vector256.Create<double>(sums[4..])).CopyTo(sums[4..]);
        (high + Vector256.Create<double>(sums[8..])).CopyTo(sums[8..]);
    }
}
