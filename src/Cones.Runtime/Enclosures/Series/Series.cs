using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>
/// A function on 0 &lt; t ≤ 1, enclosed as exp(Growth) × (a sum of a few parts), largest part first. Coefficients that are exact
/// cancel exactly, which is how 0/0 is resolved. The default is the function 0.
/// </summary>
[SkipLocalsInit]
internal struct Series
{
    public const int Capacity = 6;

    // Beyond these, coefficients are moved into the growth, so that a product of two cannot overflow or underflow.
    private const double Largest = 1e140, Smallest = 1e-140;

    // One spare slot holds a new part until the last two are merged.
    private PartArray parts;
    private int count;

    // How many fewer parts than the capacity it keeps.
    private int saved;

    /// <summary>Starts from the function 0.</summary>
    /// <param name="scale">The L of <see cref="Order"/>, the same for all series that meet.</param>
    /// <param name="terms">The most parts that it and what is computed from it keep. Fewer are faster.</param>
    public Series(double scale, int terms = Capacity)
    {
        Unsafe.SkipInit(out parts);
        (Scale, saved) = (scale, Capacity - terms);
    }

    public Series(Part part, double scale, int terms = Capacity)
        : this(scale, terms) => Add(part);

    /// <summary>Nothing is known, not even that the function is defined. Every operation hands this on.</summary>
    public static Series Unknown => new() { count = -1 };

    public double Scale { readonly get; private set; }

    public readonly int Terms => Capacity - saved;

    public Part Growth { readonly get; set; }

    public readonly bool IsKnown => count >= 0;

    public readonly bool IsZero => count == 0;

    [UnscopedRef]
    public readonly ReadOnlySpan<Part> Parts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
        get => ((ReadOnlySpan<Part>)parts)[..Math.Max(count, 0)];
    }

    /// <summary>Whether it is a plain range.</summary>
    public readonly bool IsConstant => count == 0 || (count == 1 && parts[0].Order.IsZero && Growth.IsZero);

    /// <summary>An interval with the sign of the function: where it excludes 0, the function is never 0.</summary>
    public readonly Interval Sign => IsKnown ? Collapse().Coefficient : Interval.Entire;

    public readonly Interval Range =>
        !IsKnown ? Interval.Entire : (Growth.IsZero ? Collapse() : Collapse() * Growth.Exp(Scale)).Range(Scale);

    public static Series operator -(in Series a) => a * new Interval(-1);

    public static Series operator *(in Series a, Interval factor) => a * new Part(default, factor);

    public static Series operator *(in Series a, in Part factor)
    {
        if (!a.IsKnown)
            return a;

        var product = new Series(a.Scale, a.Terms) { Growth = a.Growth };
        foreach (ref readonly Part part in a.Parts)
            product.Add(part * factor);

        return product;
    }

    public static Series operator *(in Series a, in Series b)
    {
        if (!(a.IsKnown && b.IsKnown))
            return Unknown;

        var product = new Series(a.Scale, a.Terms) { Growth = Part.Merge(a.Growth, b.Growth, a.Scale) };

        // The product of parts i and j has i + j larger ones before it, so from the last place on they are merged beforehand.
        Part rest = default;
        for (int i = 0, separate = b.count; i < a.count; i++)
        {
            for (; separate > Math.Max(a.Terms - 1 - i, 0); separate--)
                rest = Part.Merge(b.parts[separate - 1], rest, a.Scale);

            for (int j = 0; j < separate; j++)
                product.Add(a.parts[i] * b.parts[j]);

            if (!rest.IsZero)
                product.Add(a.parts[i] * rest);
        }

        return product;
    }

    public static Series operator +(in Series a, Interval constant) => a + a.Constant(constant);

    public static Series operator -(in Series a, in Series b) => a + -b;

    public static Series operator +(in Series a, in Series b)
    {
        if (!(a.IsKnown && b.IsKnown))
            return Unknown;

        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;

        if (a.Growth.IsZero && b.Growth.IsZero)
            return Sum(default, a, b);

        // e^G A + e^H B = e^G (A + e^(H - G) B), where G is the larger.
        Part excess = Part.Merge(b.Growth, -a.Growth, a.Scale);
        if (excess.Coefficient.Hi <= 0 || (excess.Order.IsBounded && excess.Coefficient.Middle <= 0))
            return Sum(a.Growth, a, b.Times(excess));

        if (excess.Coefficient.Lo >= 0 || excess.Order.IsBounded)
            return Sum(b.Growth, b, a.Times(-excess));

        // Either may be the larger, so take out their maximum. What is left of each is at most 1, and of one of them just 1.
        Part ceiling = Part.Max(a.Growth, b.Growth, a.Scale), first = a.Collapse(), second = b.Collapse();
        Interval total = first.Coefficient + second.Coefficient, either = first.Coefficient.Hull(second.Coefficient);
        return first.Order == second.Order && first.Order.IsExact && !either.ContainsZero
            ? a.With(new Part(first.Order, total.Hull(either)), ceiling)
            : Sum(ceiling, a * Interval.Unit, b * Interval.Unit);
    }

    public readonly Series Constant(Interval value) => new(new Part(default, value), Scale, Terms);

    public readonly Series With(in Part part, in Part growth) => new(part, Scale, Terms) { Growth = growth };

    /// <summary>Becomes one part, with the scale and terms of another. It is large, so common steps work in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in Part part, in Part growth, in Series like) =>
        (parts[0], count, saved, Scale, Growth) = (part, part.IsZero ? 0 : 1, like.saved, like.Scale, growth);

    /// <summary>Becomes another series, which is known, times or over a constant other than 0.</summary>
    public void SetScaled(in Series a, Interval constant, bool divides)
    {
        (count, saved, Scale, Growth) = (a.count, a.saved, a.Scale, a.Growth);
        for (int i = 0; i < count; i++)
        {
            (Order order, Interval coefficient) = a.parts[i];
            parts[i] = new Part(order, divides ? coefficient / constant : coefficient * constant);
        }
    }

    /// <summary>Adds a part to the sum, inside the growth.</summary>
    public void Add(in Part part)
    {
        if (part.IsZero)
            return;

        int place = count;
        while (place > 0 && !parts[place - 1].Order.Precedes(part.Order))
            place--;

        if (place < count && part.Order.IsExact && parts[place].Order == part.Order)
        {
            parts[place] = new Part(part.Order, parts[place].Coefficient + part.Coefficient);
            if (parts[place].IsZero)
                RemoveAt(place);

            return;
        }

        for (int i = count++; i > place; i--)
            parts[i] = parts[i - 1];

        parts[place] = part;
        if (count > Terms)
            parts[--count - 1] = Part.Merge(parts[count - 1], parts[count], Scale);
    }

    public void RemoveAt(int index)
    {
        for (count--; index < count; index++)
            parts[index] = parts[index + 1];
    }

    /// <summary>The sum as one part, without the growth.</summary>
    public readonly Part Collapse()
    {
        Part sum = count > 0 ? parts[count - 1] : default;
        for (int i = count - 2; i >= 0; i--)
            sum = Part.Merge(parts[i], sum, Scale);

        return sum;
    }

    /// <summary>The same function, enclosed without a growth.</summary>
    public readonly Series Flatten() => Growth.IsZero || !IsKnown ? this : Times(Growth);

    /// <summary>Moves a common factor into the growth if the coefficients are near the ends of the doubles.</summary>
    public void Balance()
    {
        double size = 0;
        foreach (ref readonly Part part in Parts)
            size = double.MaxNative(size, part.Coefficient.Magnitude);

        if (size is 0 or double.PositiveInfinity or (> Smallest and < Largest))
            return;

        int exponent = Math.Clamp(Math.ILogB(size), -1000, 1000);
        this *= new Interval(Math.ScaleB(1, -exponent));
        Growth = Part.Merge(Growth, new Part(default, exponent * Interval.Ln2), Scale);
    }

    private static Series Sum(in Part growth, in Series a, in Series b)
    {
        Series sum = a;
        sum.Growth = growth;
        foreach (ref readonly Part part in b.Parts)
            sum.Add(part);

        return sum;
    }

    /// <summary>The sum, without its own growth, times e^exponent.</summary>
    private readonly Series Times(in Part exponent)
    {
        if (!exponent.IsZero && !exponent.Order.IsZero)
            return new Series(Collapse() * exponent.Exp(Scale), Scale, Terms);

        Series product = exponent.IsZero ? this : this * exponent.Exp(Scale);
        product.Growth = default;
        return product;
    }

    [InlineArray(Capacity + 1)]
    private struct PartArray
    {
        private Part first;
    }
}
