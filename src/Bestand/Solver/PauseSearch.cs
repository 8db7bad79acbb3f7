using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>How far a pause reaches.</summary>
/// <param name="Time">Where entry resumes, or else the march's next breakpoint.</param>
/// <param name="Resumes">Whether entry resumes there.</param>
/// <param name="Thinning">The share of members that removals have left by then.</param>
internal readonly record struct PauseEnd(double Time, bool Resumes, double Thinning);

/// <summary>Looks ahead from a march's front to its next breakpoint for the end of a pause. It leaves the march as it is.</summary>
internal static class PauseSearch
{
    /// <summary>Dips and shortfalls below this share of the stock are noise.</summary>
    public const double Noticeable = 1e-11;

    /// <summary>A pause, or the entry before one, takes at least this share of the time so far, so that the march cannot stall.</summary>
    public const double ShortestStretch = 1e-9;

    /// <summary>The tolerance of the look ahead: a digit finer than what is noticeable.</summary>
    private const double AheadTolerance = 1e-12;

    /// <summary>A target of 0 leaves this trace of members, so that there is still something to be thinned if it rises again.</summary>
    private const double Trace = 1e-14;

    /// <summary>A stock that has died out counts as this, so that it can divide.</summary>
    private const double LeastStock = 1e-200;

    /// <summary>Only a falling share matters, so one that rises is cut off at so many times the present one.</summary>
    private const double LargestRise = 4;

    /// <summary>Below this real stock, the target's rounding is a larger part of the share, and the look ahead must allow for it.</summary>
    private const double SmallStock = 0.01;

    /// <summary>A surplus that is held ends where the stock first falls short of the target.</summary>
    public static PauseEnd UntilShort(BalanceMarch march, double thinning)
    {
        double scale = march.Scale(thinning);
        Curve shortfall = Ahead(march, (offset, fromLeft) => march.Shortfall(offset, fromLeft, thinning), scale);
        double previous = 0;
        foreach (Panel panel in shortfall.Panels)
        {
            foreach (double offset in Turns.ProbesOf(panel))
            {
                if (panel.At(offset) > Noticeable * scale)
                {
                    double crossing = Instants.Bisect(u => shortfall.At(u) <= 0, previous, offset);
                    return new PauseEnd(TimeOfResuming(march, crossing), Resumes: true, thinning);
                }

                previous = offset;
            }
        }

        return new PauseEnd(march.Limit, Resumes: false, thinning);
    }

    /// <summary>Removals go on as long as the target's share of the unthinned stock falls.</summary>
    public static PauseEnd UntilRemovalsEnd(BalanceMarch march, double thinning)
    {
        double stockNow = Math.Max(march.StockWithoutEntry(0, fromLeft: false), LeastStock);
        double leastShare = Math.Min(thinning, Trace / stockNow);
        double Share(double offset, bool fromLeft)
        {
            double wanted = march.Target(offset, fromLeft);
            if (!(wanted > Trace))
            {
                return leastShare;
            }

            double stock = Math.Max(0, march.StockWithoutEntry(offset, fromLeft));
            return Math.Clamp(wanted / stock, leastShare, LargestRise * thinning);
        }

        double size = Math.Max(1, SmallStock * leastShare / thinning / Trace);
        Curve relativeShare = Ahead(march, (offset, fromLeft) => Share(offset, fromLeft) / thinning, size);
        double? trough = Turns.FirstTrough([.. relativeShare.Panels], Noticeable);
        double stop = trough is null ? march.Limit : TimeOfResuming(march, trough.Value);
        double thinningAfter = Math.Min(thinning, Share(stop - march.Front, fromLeft: true));
        return new PauseEnd(stop, Resumes: trough is not null, thinningAfter);
    }

    /// <summary>A function of the time after the front, fitted up to the next breakpoint with errors measured against a size.</summary>
    private static Curve Ahead(BalanceMarch march, Sampler function, double size)
    {
        double room = march.Limit - march.Front;

        // Each end takes the side of a jump that faces inwards.
        var signal = new Signal((offset, _) => function(offset, fromLeft: offset > room / 2), [], room);
        return signal.Fit(room, AheadTolerance, (_, _) => size);
    }

    /// <summary>The time at an offset from the front, moved so that it leaves no sliver on either side.</summary>
    private static double TimeOfResuming(BalanceMarch march, double offset)
    {
        double least = ShortestStretch * march.Limit;
        double stop = march.Front + Math.Max(offset, least);
        return stop < march.Limit - least ? stop : march.Limit;
    }
}
