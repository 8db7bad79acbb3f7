using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>The solution of a <see cref="Balance"/>: the cumulative entrants, their rate and their error.</summary>
internal sealed class Inflow
{
    /// <summary>A stay that is the difference of two ages with no short form can be off by so many times the usual rounding.</summary>
    private const double DoubtfulSnaps = 64;

    private readonly Balance balance;
    private readonly ErrorBounds errors;
    private readonly Lazy<(Curve Slopes, Curve Exits)> forRates;
    private double settled;

    public Inflow(Balance balance, Curve life, BalanceMarch march, Pauses? pauses)
    {
        (this.balance, Life, Entrants, errors, Pauses, GaveUp) = (
            balance,
            life,
            march.Entrants,
            march.Errors,
            pauses?.All ?? [],
            march.GaveUp
        );
        forRates = new(() => (Entrants.Derivative(), life.Complement()));
    }

    /// <summary>An entrant's survival.</summary>
    public Curve Life { get; }

    /// <summary>The cumulative entrants; with removals, as many as would have been needed had nobody been removed.</summary>
    public Curve Entrants { get; }

    public IReadOnlyList<Pause> Pauses { get; }

    public bool GaveUp { get; }

    /// <summary>A time after which the rate has been seen to be 1/μ for the length of a whole life; infinity if there is none.</summary>
    public double Settled => settled > 0 ? settled : settled = FindSettled();

    public double Error(double t) => ErrorOfSolution(t) + LumpsInDoubt(t);

    /// <summary>Lumps too far after t to be counted at that instant, but too near to be surely later.</summary>
    private double LumpsInDoubt(double t)
    {
        double same = Instants.Snap(t);
        double near = DoubtfulSnaps * same;
        double lumps = 0;
        ReadOnlySpan<double> times = Entrants.JumpTimes;
        for (int i = Instants.Floor(times, t + near); i >= 0 && times[i] > t + same; i--)
        {
            lumps += Math.Abs(Entrants.JumpSizes[i]);
        }

        return lumps;
    }

    private double ErrorOfSolution(double t)
    {
        t = Entrants.Snapped(t, Instants.Snap(t));
        int index = Entrants.Locate(t);
        Panel panel = Entrants.Panels[index];
        return t == panel.Start
            ? errors.At(index - 1, 1)
            : errors.At(index, (panel.X(t) + 1) / 2)
                + 2 * Instants.Epsilon * t * Math.Abs(panel.Slope(t))
                + (panel.Width < Life.Area ? 3 * panel.Error : 0);
    }

    public double WorstRelativeError()
    {
        double worst = 0;
        ReadOnlySpan<Panel> panels = Entrants.Panels;
        for (int i = 0; i < panels.Length; i++)
        {
            // With a margin for the times between these three.
            for (double share = 0; share <= 1; share += 0.5)
            {
                worst = Math.Max(worst, 1.25 * errors.At(i, share) / Math.Max(1, Math.Abs(Chebyshev.At(panels[i].Values, 2 * share - 1))));
            }
        }

        return worst;
    }

    /// <summary>The rate of entry just after t, lumps left out.</summary>
    public double Rate(double t) => Rate(t, 1, null);

    /// <summary>The share of members that removals have left by the end of the last pause before t.</summary>
    public double ThinningBefore(double t)
    {
        double thinning = 1;
        for (int i = 0; i < Pauses.Count && Pauses[i].To <= t; i++)
        {
            thinning = Pauses[i].ThinningAfter;
        }

        return thinning;
    }

    private double FindSettled()
    {
        ReadOnlySpan<Panel> panels = Entrants.Panels;
        bool IsSteady(Panel panel) =>
            Entrants.JumpAt(panel.Start) == 0
            && panel.Slopes.Select((term, k) => Math.Abs(2 * Life.Area / panel.Width * term - (k == 0 ? 1 : 0))).Sum() < 1e-10;
        int first = panels.Length;
        while (first > 0 && IsSteady(panels[first - 1]))
        {
            first--;
        }

        return first == panels.Length || Life.Final != 0 ? double.PositiveInfinity : panels[first].Start + Life.End;
    }

    /// <summary>
    /// The panel's slope where that is accurate. Near a cusp it is not, and the rate comes from the renewal equation itself:
    /// growth, plus the exits of the starting members, of the lumps and of the steady entrants.
    /// </summary>
    private double Rate(double t, double weight, Dictionary<double, double>? known)
    {
        t = Entrants.Snapped(t, Instants.Snap(t));
        if (Entrants.PanelAfter(t) is not { } panel)
        {
            return 0;
        }

        double slope = panel.Slope(t),
            noise = 64 * (panel.Error + 4 * Instants.Epsilon) / panel.Width;
        bool paused = Pauses.Any(pause => pause.From <= t && t < pause.To);
        if (paused || weight < 1e-12 || known?.Count > 400 || (t > 0 && noise <= 1e-10 * Math.Max(Math.Abs(slope), 1 / Life.Area)))
        {
            return slope;
        }

        (Curve slopes, Curve exits) = forRates.Value;
        double rate =
            balance.TargetSlope(t) / ThinningBefore(t)
            + (balance.Starters ?? balance.Entrant).Outflow(t)
            + Convolution.WithoutJumps(slopes, exits, t, 0);
        double snap = Instants.Snap(t);
        for (int i = Instants.Floor(Entrants.JumpTimes, t + snap); i >= 0 && t - Entrants.JumpTimes[i] < Life.End; i--)
        {
            rate += Entrants.JumpSizes[i] * balance.Entrant.Outflow(Life.Snapped(t - Entrants.JumpTimes[i], snap));
        }

        for (int i = 0; i < exits.JumpTimes.Length && exits.JumpTimes[i] <= t + snap; i++)
        {
            double earlier = Entrants.Snapped(t - exits.JumpTimes[i], snap),
                share = exits.JumpSizes[i];
            if (!(known ??= []).TryGetValue(earlier, out double then))
            {
                known[earlier] = 0;
                known[earlier] = then = Rate(earlier, weight * share, known);
            }

            rate += share * then;
        }

        return rate;
    }
}
