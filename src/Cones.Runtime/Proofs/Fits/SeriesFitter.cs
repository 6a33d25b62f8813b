using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>Ranges and models from series: at a singular point, on a tail, and beyond the doubles.</summary>
[SkipLocalsInit]
internal sealed class SeriesFitter(Body body, Meter meter)
{
    private readonly SeriesPass pass = new(body);

    /// <summary>1 or -1 if a series without a growth factor tends to that infinity as t goes to 0; else 0.</summary>
    public static int GrowthOf(in Series series)
    {
        (Order order, Interval coefficient) = series.Collapse();
        bool grows = order.Power.Hi < 0 ? double.IsFinite(order.Log.Lo) : order.Power.Hi == 0 && order.Log.Lo > 0;
        return grows && !coefficient.ContainsZero ? Math.Sign(coefficient.Lo) : 0;
    }

    /// <summary>Expands in the distance from an anchor, which is an end of the patch or lies outside it.</summary>
    public void ImproveFrom(ref Patch patch, double anchor)
    {
        bool rises = anchor <= patch.Piece.Left;
        double far = rises ? Directed.AddUp(patch.Piece.Right, -anchor) : Directed.AddUp(anchor, -patch.Piece.Left);
        if (!double.IsFinite(far) || far == 0)
            return;

        Expand(ref patch, anchor, rises ? far : -far);
        if (patch.Range.IsBounded || patch.Growth != 0 || body.Unit == 0)
            return;

        // x/a - sin(x/a) cancels exactly only if x/a is exact, which it is if the reach is a times a power of two.
        double reach = body.Unit * Doubles.PowerOfTwoBelow(far / body.Unit);
        reach *= reach < far ? 2 : 1;
        if (double.IsFinite(reach) && reach > far)
            Expand(ref patch, anchor, rises ? reach : -reach);
    }

    /// <summary>Expands a patch that reaches infinity and does not hold 0, through x = start/t.</summary>
    public void ImproveTail(ref Patch patch)
    {
        double start = patch.Piece.Left > 0 ? patch.Piece.Left : patch.Piece.Right;
        if (TryRun(ref patch, new Series(new Part(new Order(-1), start), scale: Math.Max(1, Math.Log(Math.Abs(start))))))
            NoteGrowth(ref patch, pass.Result.Flatten());
    }

    /// <summary>The range, with exponents that cannot overflow or underflow.</summary>
    public void ImproveWide(ref Patch patch) => TryRun(ref patch, new Series(new Part(default, patch.Span), scale: 1));

    public void Trim() => pass.Trim();

    private static void NoteGrowth(ref Patch patch, in Series series) =>
        patch.Growth = patch.Piece.IsDoubtful || patch.Growth != 0 ? patch.Growth : (sbyte)GrowthOf(series);

    /// <summary>Parts with whole powers are terms of the model, and any other adds its range to the constant term.</summary>
    private static void OfferModel(ref Patch patch, in Series series, double anchor, double reach)
    {
        var model = new Polynomial { Centre = anchor, Scale = 1 / reach };
        double error = 0;
        foreach (ref readonly Part part in series.Parts)
        {
            double power = part.Order.Power.Lo;
            bool isTerm = part.Order.IsExact && part.Order.Log.IsZero
                && double.IsInteger(power) && power is >= 0 and < Polynomial.Terms;
            ref double term = ref model.C[isTerm ? (int)power : 0];
            Interval sum = term + (isTerm ? part.Coefficient : part.Range(series.Scale));
            if (!sum.IsBounded)
                return;

            term = sum.Middle;
            error += Math.Max(sum.Hi - term, term - sum.Lo);
        }

        // The scale is rounded, which moves t by less than evaluation does.
        if (double.IsNormal(model.Scale))
            patch.Offer(model, Box.Up(error + model.RoundingBound));
    }

    /// <summary>
    /// Away from the anchor, a power such as √t is smooth. With t = m·(1 + r·s) for the model's own s, each is expanded by
    /// the binomial series. That follows a root to the last double, where samples have cancelled.
    /// </summary>
    private static void OfferModelBeside(ref Patch patch, in Series series, double anchor, double reach)
    {
        Polynomial model = patch.IsPoint ? new Polynomial { Centre = patch.Piece.Left } : Polynomial.ZeroOn(patch.Span);
        Interval distance = new Interval(model.Centre) - anchor, middle = distance / reach;
        Interval r = patch.IsPoint ? 0 : 1 / (distance * model.Scale), ratio = 1 + Interval.Symmetric(r.Magnitude);
        if (!(middle.Lo > 0 && ratio.Lo > 0.25 && double.IsFinite(model.Scale)))
            return;

        Span<Interval> sums = stackalloc Interval[Polynomial.Terms];
        sums.Clear();
        foreach (ref readonly Part part in series.Parts)
        {
            Interval power = part.Order.Power;
            if (!part.Order.IsPower || !power.IsBounded)
            {
                sums[0] += part.Range(series.Scale);
                continue;
            }

            Interval term = part.Coefficient * Powers.TrueReal(middle, power);
            for (int k = 0; k < sums.Length; k++)
                (sums[k], term) = (sums[k] + term, term * r * (power - k) / (k + 1));

            // Lagrange's remainder.
            sums[0] += Interval.Symmetric((term * Powers.TrueReal(ratio, power - sums.Length)).Magnitude);
        }

        double error = 0;
        for (int k = 0; k < sums.Length && error < double.PositiveInfinity; k++)
        {
            model.C[k] = sums[k].Middle;
            error += sums[k].IsBounded ? (sums[k] - model.C[k]).Magnitude : double.PositiveInfinity;
        }

        patch.Offer(model, Box.Up(error));
    }

    /// <summary>Puts x = anchor + reach·t.</summary>
    private void Expand(ref Patch patch, double anchor, double reach)
    {
        var x = new Series(new Part(default, anchor), scale: Math.Max(1, -Math.Log(Math.Abs(reach))));
        x.Add(new Part(new Order(1), reach));
        if (!TryRun(ref patch, x))
            return;

        Series series = pass.Result.Flatten();
        OfferModel(ref patch, series, anchor, reach);
        if (anchor == patch.Piece.Left || anchor == patch.Piece.Right)
            NoteGrowth(ref patch, series);
        else
            OfferModelBeside(ref patch, series, anchor, reach);
    }

    private bool TryRun(ref Patch patch, in Series x)
    {
        if (!meter.TrySpendOnSeries())
            return false;

        patch.Offer(pass.Run(x, patch.Span));
        return !patch.IsUndefined && pass.Result.IsKnown;
    }
}
