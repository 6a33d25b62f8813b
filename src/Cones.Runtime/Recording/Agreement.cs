using System.Numerics;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using static System.FormattableString;

namespace Cones.Recording;

/// <summary>
/// A guard against faults in translation. At a point, a range holds every double that the formula's operations can give, so the
/// method and its SIMD form must both lie in it.
/// </summary>
internal static class Agreement
{
    // Later checks catch a fault that only optimised code has.
    private const int CallsBetweenChecks = 1024;

    private const int MostStretches = 4;

    /// <summary>Checks a function on its first call and now and then. One mismatch stands for every later call.</summary>
    public static Verdict Check<TFunction>(scoped ref TFunction f, Formula formula)
        where TFunction : struct, IRecordable, allows ref struct
    {
        if ((!History<TFunction>.IsChecked || formula.Rentals % CallsBetweenChecks == 0) && History<TFunction>.Mismatch == null)
            Compare(ref f, formula);

        return History<TFunction>.Mismatch is { } mismatch ? mismatch.Verdict : default;
    }

    private static void Compare<TFunction>(scoped ref TFunction f, Formula formula)
        where TFunction : struct, IRecordable, allows ref struct
    {
        ReadOnlySpan<Stretch> stretches = formula.Paths.Stretches;
        for (int i = 0; i < stretches.Length; i += (stretches.Length + MostStretches - 1) / MostStretches)
        {
            Stretch stretch = stretches[i];
            formula.Paths.Body.Use(stretch.Path);
            foreach (double fraction in (ReadOnlySpan<double>)[0.0173, 0.3819, 0.8711])
            {
                double x = PointAt(stretch.Span, fraction);
                if (stretch.IsExactOnly || !(stretch.Left < x && x < stretch.Right))
                    continue;

                Enclosure expected = formula.Ranges.Run(x, sharp: false);
                if (expected.Inherited != Traits.None || !expected.Range.IsBounded)
                    continue;

                double own = f.Evaluate(x), lane = f.IsVectorized ? f.EvaluateLanes(new Vector<double>(x))[0] : own;
                if (!expected.Range.Contains(own) || (double.IsFinite(lane) && !expected.Range.Contains(lane)))
                {
                    History<TFunction>.Mismatch = new Mismatch(typeof(TFunction).Name, x, own, lane, expected.Range);
                    return;
                }
            }
        }

        History<TFunction>.IsChecked = true;
    }

    private static double PointAt(Interval span, double fraction) =>
        span.IsBounded ? span.Lo * (1 - fraction) + span.Hi * fraction
        : double.IsFinite(span.Lo) ? span.Lo + 3 * fraction * Math.Max(1, Math.Abs(span.Lo))
        : double.IsFinite(span.Hi) ? span.Hi - 3 * fraction * Math.Max(1, Math.Abs(span.Hi))
        : 4 * fraction - 1;

    private static class History<TFunction>
        where TFunction : allows ref struct
    {
        public static bool IsChecked;
        public static Mismatch? Mismatch;
    }

    private sealed class Mismatch(string name, double x, double own, double lane, Interval expected)
    {
        public Verdict Verdict { get; } = new(
            ResultStatus.Unreadable,
            x,
            Invariant($"the method and the formula read from it disagree ({name}). At x = {x} the method gives {own}, ")
                + Invariant($"its samples {lane}, and the formula {expected}. Check that it gives one value for each x."));
    }
}
