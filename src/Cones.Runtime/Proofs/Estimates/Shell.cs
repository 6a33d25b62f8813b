using Cones.CompilerServices;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The integral over one stretch on the way to an end, by bisection of the part with the largest error.</summary>
/// <param name="Value">The integral of f.</param>
/// <param name="Faded">That of f times a weight that falls smoothly from 1 at the near side to 0 at the far side.</param>
/// <param name="Error">A guess at the error.</param>
/// <param name="Mass">The integral of |f|.</param>
/// <param name="Gaps">How many parts hold more than one point where f is not finite. Such points count as 0.</param>
internal readonly record struct Shell(double Value, double Faded, double Error, double Mass, int Gaps)
{
    /// <summary>Rounding keeps an error from falling below this share of the mass.</summary>
    public const double Noise = 2e-14;

    /// <param name="f">The function.</param>
    /// <param name="near">The side towards the middle of the range.</param>
    /// <param name="far">The side towards the end.</param>
    /// <param name="goal">The error to aim for.</param>
    /// <param name="budget">The most evaluations, which must cover one rule.</param>
    /// <param name="spent">The evaluations made.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Shell Integrate<TFunction>(
        scoped ref TFunction f, double near, double far, Tolerance goal, int budget, out int spent,
            CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        Scratch<Part> heap = default;
        try
        {
            int count = 0;
            Part whole = Measure(ref f, 0, 1, near, far);
            Shell sum = whole.Sums;
            Push(ref heap, ref count, whole);
            for (spent = Kronrod.Points; spent + 2 * Kronrod.Points <= budget; spent += 2 * Kronrod.Points)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (sum.IsWithin(goal) || heap.Span[0].Priority <= 0 || sum.Gaps > 8)
                    break;

                Part worst = Pop(heap.Span, ref count);
                double middle = (worst.From + worst.To) / 2;
                Part left = Measure(ref f, worst.From, middle, near, far), right = Measure(ref f, middle, worst.To, near, far);
                sum = sum.Plus(worst.Sums, -1).Plus(left.Sums, 1).Plus(right.Sums, 1);
                Push(ref heap, ref count, left);
                Push(ref heap, ref count, right);
            }

            // Added afresh, since the running sum has lost the digits of the large errors that it once held.
            sum = default;
            foreach (ref readonly Part part in heap.Span[..count])
                sum = sum.Plus(part.Sums, 1);

            return sum;
        }
        finally
        {
            heap.Dispose();
        }
    }

    public bool IsWithin(Tolerance goal) => Error <= Math.Max(goal.At(Value), Noise * Mass);

    /// <summary>The polynomial of degree 15 that falls from 1 to 0 with seven derivatives that vanish at both ends.</summary>
    private static double Fade(double t)
    {
        double s = 1 - t, fourth = s * s * s * s;
        return fourth * fourth * (1 + t * (8 + t * (36 + t * (120 + t * (330 + t * (792 + t * (1716 + t * 3432)))))));
    }

    private static Part Measure<TFunction>(scoped ref TFunction f, double from, double to, double near, double far)
        where TFunction : struct, IFunction, allows ref struct
    {
        double half = (to - from) / 2, width = half * Math.Abs(far - near), value = 0, gauss = 0, faded = 0, mass = 0;
        int missing = 0;
        for (int i = -10; i <= 10; i++)
        {
            int k = Math.Abs(i);
            double t = from + half * (1 + Math.Sign(i) * Kronrod.Nodes[k]), y = f.Evaluate(near + t * (far - near));
            (y, missing) = double.IsFinite(y) ? (y * width, missing) : (0, missing + 1);
            gauss += k % 2 == 1 ? Kronrod.GaussWeights[k / 2] * y : 0;
            y *= Kronrod.Weights[k];
            (value, faded, mass) = (value + y, faded + y * Fade(t), mass + Math.Abs(y));
        }

        // Halving does not lower an error that comes from rounding the nodes, and a tiny part may have one double as several.
        double blur = 2e-16 * Math.Max(Math.Abs(near), Math.Abs(far)) / width, error = Math.Abs(value - gauss);
        var sums = new Shell(value, faded, error, mass, missing > 1 && blur < 1e-4 ? 1 : 0);
        return new Part(from, to, blur > 0.5 || error < blur * mass / 8 ? 0 : error, sums);
    }

    private static void Push(ref Scratch<Part> heap, ref int count, in Part part)
    {
        heap.EnsureLength(Math.Max(64, count + 1));
        Span<Part> parts = heap.Span;
        int i = count++;
        for (; i > 0 && parts[(i - 1) / 2].Priority < part.Priority; i = (i - 1) / 2)
            parts[i] = parts[(i - 1) / 2];

        parts[i] = part;
    }

    private static Part Pop(Span<Part> parts, ref int count)
    {
        Part top = parts[0], last = parts[--count];
        int i = 0;
        for (int child = 1; child < count; i = child, child = 2 * i + 1)
        {
            child += child + 1 < count && parts[child + 1].Priority > parts[child].Priority ? 1 : 0;
            if (parts[child].Priority <= last.Priority)
                break;

            parts[i] = parts[child];
        }

        parts[i] = last;
        return top;
    }

    private Shell Plus(in Shell other, int sign) => new(
        Value + sign * other.Value, Faded + sign * other.Faded, Error + sign * other.Error, Mass + sign * other.Mass,
            Gaps + sign * other.Gaps);

    /// <summary>A part of the shell, between two fractions of the way from its near side to its far side.</summary>
    private readonly record struct Part(double From, double To, double Priority, Shell Sums);
}
