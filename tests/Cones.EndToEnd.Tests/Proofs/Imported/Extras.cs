using System.Runtime.CompilerServices;

namespace Cones.EndToEnd.Tests.Proofs.Imported;

internal static class Extras
{
    extension(double d)
    {
        public static double Half => 0.5;

        public double Squared => d * d;

        public static double operator ^(double a, double b) => Math.Pow(a, b);

        public static double operator ~(double a) => a.Squared;

        public static double Twice(double t) => 2 * t;

        public double Times(double k)
        {
            d *= k;
            return d;
        }

        public double Caller([CallerMemberName] string name = "") => 0 * d + name.Length;
    }

    extension(int n)
    {
        public double Factorial() => n < 2 ? 1 : n * (n - 1).Factorial();
    }

    extension<T>(T[] items)
    {
        public T Final => items[^1];
    }

    extension(double[])
    {
        public static double[] operator *(double[] items, double k) => [.. items.Select(item => item * k)];
    }
}
