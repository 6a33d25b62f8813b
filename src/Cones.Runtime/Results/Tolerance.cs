using static System.FormattableString;

namespace Cones;

/// <summary>
/// The accuracy asked for: |error| ≤ max(absolute, relative × |true value|). A plain number converts to an absolute tolerance.
/// </summary>
public readonly struct Tolerance : IEquatable<Tolerance>
{
    /// <summary>Creates a tolerance that is met when either part is met.</summary>
    /// <param name="absolute">The error allowed, in the units of the result. Finite and not negative.</param>
    /// <param name="relative">The error allowed, as a fraction of the true value. At least 0 and below 1.</param>
    /// <exception cref="ArgumentException">A part is out of range, or both are zero.</exception>
    public Tolerance(double absolute, double relative)
    {
        if (!(absolute >= 0 && double.IsFinite(absolute)))
        {
            throw new ArgumentException(
                Invariant($"The absolute part of the tolerance is {absolute}. Pass a finite number of 0 or more, such as 1e-8."),
                nameof(absolute));
        }

        if (!(relative >= 0 && relative < 1))
        {
            throw new ArgumentException(
                Invariant($"The relative part of the tolerance is {relative}. Pass a fraction from 0 to below 1, such as 1e-8."),
                nameof(relative));
        }

        if (absolute == 0 && relative == 0)
            throw Zero(nameof(absolute));

        AbsolutePart = absolute;
        RelativePart = relative;
    }

    /// <summary>The error allowed, in the units of the result.</summary>
    public double AbsolutePart { get; }

    /// <summary>The error allowed, as a fraction of the true value.</summary>
    public double RelativePart { get; }

    /// <summary>Creates a tolerance for |error| ≤ <paramref name="absolute"/>.</summary>
    /// <param name="absolute">The error allowed. Positive and finite.</param>
    /// <returns>The tolerance.</returns>
    /// <exception cref="ArgumentException">The number is not positive and finite.</exception>
    public static Tolerance Absolute(double absolute) => new(absolute, 0);

    /// <summary>Creates a tolerance for |error| ≤ <paramref name="relative"/> × |true value|.</summary>
    /// <param name="relative">The fraction allowed. Above 0 and below 1.</param>
    /// <returns>The tolerance.</returns>
    /// <exception cref="ArgumentException">The fraction is not between 0 and 1.</exception>
    public static Tolerance Relative(double relative) => relative == 0 ? throw Zero(nameof(relative)) : new(0, relative);

    /// <summary>Takes a number as an absolute tolerance.</summary>
    /// <param name="tolerance">The error allowed. Positive and finite.</param>
    /// <exception cref="ArgumentException">The number is not positive and finite.</exception>
    public static implicit operator Tolerance(double tolerance) => tolerance > 0 && double.IsFinite(tolerance)
        ? new(tolerance, 0)
        : throw new ArgumentException(
            Invariant($"The tolerance is {tolerance}. Pass a positive, finite absolute error, such as 1e-8."), nameof(tolerance));

    /// <summary>Tells whether two tolerances have the same parts.</summary>
    /// <param name="left">One tolerance.</param>
    /// <param name="right">The other.</param>
    /// <returns>Whether they are equal.</returns>
    public static bool operator ==(Tolerance left, Tolerance right) => left.Equals(right);

    /// <summary>Tells whether two tolerances differ in a part.</summary>
    /// <param name="left">One tolerance.</param>
    /// <param name="right">The other.</param>
    /// <returns>Whether they differ.</returns>
    public static bool operator !=(Tolerance left, Tolerance right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(Tolerance other) => AbsolutePart == other.AbsolutePart && RelativePart == other.RelativePart;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Tolerance other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(AbsolutePart, RelativePart);

    /// <summary>Describes the tolerance.</summary>
    /// <returns>Its parts, in words.</returns>
    public override string ToString() =>
        RelativePart == 0 ? Invariant($"absolute {AbsolutePart}")
        : AbsolutePart == 0 ? Invariant($"relative {RelativePart}")
        : Invariant($"absolute {AbsolutePart} or relative {RelativePart}");

    internal static ArgumentException Zero(string? argument) => new(
        "The tolerance is zero, which no finite computation can meet. Pass a positive absolute or relative part, such as 1e-8.",
        argument);

    /// <summary>The error allowed if <paramref name="value"/> is the true value.</summary>
    internal double At(double value)
    {
        // One step towards zero undoes a product that rounded up.
        double relative = RelativePart == 0 ? 0 : Math.BitDecrement(RelativePart * Math.Abs(value));
        return relative > AbsolutePart ? relative : AbsolutePart;
    }

    /// <summary>Whether the bound is within tolerance for every true value that it leaves possible.</summary>
    internal bool IsMetBy(double value, double errorBound) =>
        double.IsFinite(value)
        && (errorBound <= AbsolutePart || errorBound <= At(Math.Max(0, Math.BitDecrement(Math.Abs(value) - errorBound))));
}
