using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cones.Tracing.Tests.Cases;

internal static partial class Constructs
{
    private enum Color
    {
        Red = 1,
        Blue = 2,
    }

    private interface IShape
    {
        double Area();

        double Twice() => 2 * Area();
    }

    private static void Split(double x, out double a, out double b) => (a, b) = (x / 4, x * x);

    private static void Swap<T>(ref T a, ref T b) => (a, b) = (b, a);

    private static double Area<T>(T shape)
        where T : IShape => shape.Area() + shape.Twice();

    private static T Create<T>()
        where T : new() => new();

    private static double Generic<T>(T x)
        where T : IFloatingPointIeee754<T> => double.CreateChecked(T.Exp(-x) * T.Pi + T.Max(x, T.CreateChecked(1)));

    private static double Total(params double[] terms) => terms.Sum();

    private static double TotalOfSpan(params ReadOnlySpan<double> terms) => terms[0] + terms[1];

    private static double Polynomial(this double[] coefficients, double x) => coefficients.Aggregate((sum, c) => sum * x + c);

    private static double Current() => current * current;

    private static void Fail(double x, ref double state)
    {
        try
        {
            if (x > 1)
                throw new CarrierException(x);
        }
        finally
        {
            state *= 5;
        }
    }

    private static unsafe double Pointers(double x)
    {
        double* own = stackalloc double[2];
        delegate*<double, double> exp = &Math.Exp;
        (own[0], own[1]) = (x, exp(x));
        double sum = *&x;
        fixed (double* table = Table)
        {
            for (double* p = table; p < table + Table.Length; p++)
                sum += *p * own[(p - table) % 2];
        }

        return sum;
    }

    private record struct Pair(double A, double B);

    private readonly struct Square(double side) : IShape
    {
        public double Side => side;

        public double Area() => side * side;

        public double Times(double x) => side * x;
    }

    [InlineArray(3)]
    private struct Three
    {
        private double first;
    }

    private class Round
    {
        public virtual double Scale<T>(double x) => 0;
    }

    private sealed class Circle : Round, IShape
    {
        double IShape.Area() => Math.PI;

        public override double Scale<T>(double x) => base.Scale<T>(x) + (typeof(T) == typeof(float) ? x : 1);
    }

    private record Base(double X)
    {
        public virtual double Value() => X;
    }

    private sealed record Derived(double X) : Base(X)
    {
        public double Extra { get; init; }

        public override double Value() => base.Value() * Extra;
    }

    private sealed class Counter : IDisposable
    {
        private double total;

        public double Add(double x) => total += x;

        public void Dispose() => total *= 2;
    }

    private sealed class CarrierException(double value) : Exception("It carries " + value)
    {
        public double Value => value;
    }

    /// <summary>State that is kept between calls and changes no value.</summary>
    private sealed class Memo
    {
        private readonly List<double> log = [];
        private double lastX = double.NaN, lastY;
        private int row;

        public double At(double x) => x == lastX ? lastY : lastY = Math.Exp(lastX = x);

        public double Hunt(double x)
        {
            while (row > 0 && x < Table[row])
                row--;

            while (row < Table.Length - 1 && x >= Table[row + 1])
                row++;

            return x - Table[row];
        }

        public double Logged(double x)
        {
            log.Add(x);
            return x * x;
        }
    }
}
