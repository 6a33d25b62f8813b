using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.CompilerServices;

namespace Cones.Benchmarks.Trapezoid;

/// <summary>
/// The least that any loop over so many nodes could cost: hand-vectorised evaluation, with the vector functions that generated
/// code uses, and a plain sum.
/// </summary>
internal static class Floor
{
    private interface IKernel
    {
        static abstract Vector<double> At(Vector<double> x);
    }

    public static double Exp(double lower, double upper, int nodes) => Sum<ExpKernel>(lower, upper, nodes);

    public static double Runge(double lower, double upper, int nodes) => Sum<RungeKernel>(lower, upper, nodes);

    public static double DampedWave(double lower, double upper, int nodes) => Sum<DampedWaveKernel>(lower, upper, nodes);

    public static double Bell(double lower, double upper, int nodes) => Sum<BellKernel>(lower, upper, nodes);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Sum<TKernel>(double lower, double upper, int nodes)
        where TKernel : struct, IKernel
    {
        Vector<double> start = new(lower), step = new((upper - lower) / (nodes - 1)), lanes = new(Vector<double>.Count);
        Vector<double> index = Vector<double>.Indices, sum = default;
        for (int i = 0; i < nodes; i += Vector<double>.Count, index += lanes)
            sum += TKernel.At(start + index * step);

        return Vector.Sum(sum);
    }

    private struct ExpKernel : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> At(Vector<double> x) => Lanes.Exp(x);
    }

    private struct RungeKernel : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> At(Vector<double> x) => Vector<double>.One / (Vector<double>.One + 25 * x * x);
    }

    private struct DampedWaveKernel : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> At(Vector<double> x) => Lanes.Exp(-x) * Lanes.Cos(20 * x);
    }

    private struct BellKernel : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector<double> At(Vector<double> x) => Lanes.Exp(-x * x);
    }
}
