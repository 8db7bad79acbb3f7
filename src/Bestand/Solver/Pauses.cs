using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>Drives a march so that entry stops where it would turn negative, and resumes when the stock needs it again.</summary>
internal sealed class Pauses(BalanceMarch march, Curve target, Surplus surplus)
{
    /// <summary>Dips and shortfalls below this share of the stock are noise.</summary>
    private const double Noticeable = 1e-11;

    private const int Probes = 48;

    private readonly List<Pause> pauses = [];
    private bool entering = true,
        resumed;

    public IReadOnlyList<Pause> All => pauses;

    /// <summary>Commits one more stretch of time.</summary>
    public void Advance()
    {
        double lump = entering && !resumed ? march.DueJump() : Shortfall(0, false),
            noise = Noticeable * march.Scale;
        (entering, resumed) = (entering ? lump >= -noise : lump > noise, false);
        if (entering && Enter(lump))
        {
            return;
        }

        double start = march.Front,
            thinning = march.Thinning;
        double stop = surplus == Surplus.Hold ? UntilShort() : UntilRemovalsEnd();
        if (pauses is [.., Pause last] && last.To == start && lump <= noise)
        {
            pauses[^1] = last with { To = stop, ThinningAfter = march.Thinning };
        }
        else
        {
            pauses.Add(new Pause(start, stop, thinning, march.Thinning));
        }

        march.Rest(stop);
        if (entering = resumed)
        {
            march.MarkSeam();
        }
    }

    private static IEnumerable<double> ProbesOf(Panel panel) =>
        Enumerable.Range(1, Probes).Select(i => panel.Start + panel.Width * i / Probes);

    private double Shortfall(double offset, bool fromLeft) =>
        target.At(march.Front + offset, fromLeft) / march.Thinning - march.StockWithoutEntry(offset, fromLeft);

    /// <summary>Commits the next panel up to where the entrants would first fall; false if they would at once.</summary>
    private bool Enter(double lump)
    {
        march.Jump(Math.Max(0, lump));
        Panel panel = march.Next();
        double stop = Turn([panel], 1, Noticeable * march.Scale) ?? panel.End;
        bool advances = stop == panel.End || stop - panel.Start > 1e-9 * panel.End;
        entering = stop == panel.End;
        if (advances)
        {
            march.Commit(entering ? panel : Panel.Through(panel.At, panel.Start, stop));
        }

        if (!entering)
        {
            march.MarkSeam();
        }

        return advances;
    }

    /// <summary>The first peak (direction 1) or trough (−1) from which the panels go back by more than the noise.</summary>
    private static double? Turn(ReadOnlySpan<Panel> panels, int direction, double noise)
    {
        double best = direction * panels[0].At(panels[0].Start),
            before = panels[0].Start,
            at = before,
            after = before,
            previous = before;
        Panel[] all = [.. panels];
        double Slope(double t) => direction * (Array.FindLast(all, panel => panel.Start <= t) ?? all[0]).Slope(t);
        foreach (Panel panel in all)
        {
            foreach (double t in ProbesOf(panel))
            {
                double value = direction * panel.At(t);
                after = at == previous ? t : after;
                if (value >= best)
                {
                    (best, before, at) = (value, previous, t);
                }
                else if (value < best - noise)
                {
                    return Slope(before) > 0 ? Instants.Bisect(u => Slope(u) > 0, before, after) : before;
                }

                previous = t;
            }
        }

        // A fall that begins after the last probe shows in the slope only.
        return at == previous && Slope(at) * (at - before) < -noise && Slope(before) > 0
            ? Instants.Bisect(u => Slope(u) > 0, before, at)
            : null;
    }

    private double UntilShort()
    {
        Curve shortfall = Ahead(Shortfall, march.Scale);
        double previous = 0;
        foreach (Panel panel in shortfall.Panels)
        {
            foreach (double offset in ProbesOf(panel))
            {
                if (panel.At(offset) > Noticeable * march.Scale)
                {
                    return Resume(Instants.Bisect(u => shortfall.At(u) <= 0, previous, offset));
                }

                previous = offset;
            }
        }

        return march.Limit;
    }

    /// <summary>Removals go on as long as the target's share of the unthinned stock falls.</summary>
    private double UntilRemovalsEnd()
    {
        // A target of 0 leaves a trace of members, so that there is still something to be thinned if it rises again.
        double scale = march.Thinning,
            least = Math.Min(scale, 1e-14 / Math.Max(march.StockWithoutEntry(0, false), 1e-200));
        double Share(double offset, bool fromLeft) =>
            target.At(march.Front + offset, fromLeft) is > 1e-14 and var wanted
                ? Math.Clamp(wanted / Math.Max(0, march.StockWithoutEntry(offset, fromLeft)), least, 4 * scale)
                : least;
        double stop = Turn(
            Ahead((offset, fromLeft) => Share(offset, fromLeft) / scale, Math.Max(1, 0.01 * least / scale * 1e14)).Panels,
            -1,
            Noticeable
        )
            is { } offset
            ? Resume(offset)
            : march.Limit;
        march.Thinning = Math.Min(march.Thinning, Share(stop - march.Front, true));
        return stop;
    }

    /// <summary>A function of the time after the front, fitted up to the next seam.</summary>
    private Curve Ahead(Sampler function, double size)
    {
        double room = march.Limit - march.Front;
        return new Signal((offset, _) => function(offset, offset > room / 2), [], room).Fit(room, 1e-12, (_, _) => size);
    }

    private double Resume(double offset)
    {
        // Every pause takes some time, so the march cannot stall.
        double least = 1e-9 * march.Limit,
            stop = march.Front + Math.Max(offset, least);
        resumed = true;
        return stop < march.Limit - least ? stop : march.Limit;
    }
}

/// <summary>A stretch without entry, and the share of members that removals had left before and after it.</summary>
internal sealed record Pause(double From, double To, double ThinningBefore, double ThinningAfter);
