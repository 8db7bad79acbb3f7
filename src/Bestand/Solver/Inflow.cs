using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>The solution of a <see cref="Balance"/>: the cumulative entrants, their rate and their error.</summary>
internal sealed class Inflow
{
    /// <summary>A stay that is the difference of two ages with no short form can be off by so many times the usual rounding.</summary>
    private const double DoubtfulSnaps = 64;

    /// <summary>Inside a panel narrower than a stay, the entrants are off by up to so many times its last terms.</summary>
    private const double NarrowPanelMargin = 3;

    /// <summary>The relative error is taken at a panel's ends and middle, and may be so many times as large between them.</summary>
    private const double BetweenMargin = 1.6;

    /// <summary>A rate within this share of 1/μ has settled.</summary>
    private const double SettledWithin = 1e-10;

    private readonly ErrorBounds errors;
    private readonly InflowRate rate;

    /// <summary>0 until it is asked for.</summary>
    private double settled;

    public Inflow(Balance balance, Curve life, BalanceMarch march, IReadOnlyList<Pause> pauses)
    {
        Life = life;
        Entrants = march.Entrants;
        Pauses = pauses;
        GaveUp = march.GaveUp;
        errors = march.Errors;
        rate = new InflowRate(balance, life, Entrants, pauses);
    }

    /// <summary>An entrant's survival.</summary>
    public Curve Life { get; }

    /// <summary>The cumulative entrants; with removals, as many as would have been needed had nobody been removed.</summary>
    public Curve Entrants { get; }

    public IReadOnlyList<Pause> Pauses { get; }

    public bool GaveUp { get; }

    /// <summary>A time after which the rate has been seen to be 1/μ for the length of a whole life; infinity if there is none.</summary>
    public double Settled
    {
        get
        {
            if (settled == 0)
            {
                settled = FindSettled();
            }

            return settled;
        }
    }

    public double Error(double t) => ErrorOfSolution(t) + LumpsInDoubt(t);

    public double WorstRelativeError()
    {
        double worst = 0;
        ReadOnlySpan<Panel> panels = Entrants.Panels;
        for (int i = 0; i < panels.Length; i++)
        {
            for (double share = 0; share <= 1; share += 0.5)
            {
                double entrants = Chebyshev.At(panels[i].Values, 2 * share - 1);
                worst = Math.Max(worst, BetweenMargin * errors.At(i, share) / Math.Max(1, Math.Abs(entrants)));
            }
        }

        return worst;
    }

    /// <summary>The rate of entry just after t, lumps left out.</summary>
    public double Rate(double t) => rate.At(t);

    /// <summary>The share of members that removals have left by the end of the last pause before t.</summary>
    public double ThinningBefore(double t) => Pause.ThinningBy(Pauses, t);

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
        if (t == panel.Start)
        {
            return errors.At(index - 1, 1);
        }

        double ofBalance = errors.At(index, (panel.X(t) + 1) / 2);
        double ofRoundedTime = 2 * Instants.Epsilon * t * Math.Abs(panel.Slope(t));
        double ofSeries = panel.Width < Life.Area ? NarrowPanelMargin * panel.Error : 0;
        return ofBalance + ofRoundedTime + ofSeries;
    }

    private double FindSettled()
    {
        ReadOnlySpan<Panel> panels = Entrants.Panels;
        int first = panels.Length;
        while (first > 0 && IsSteady(panels[first - 1]))
        {
            first--;
        }

        return first == panels.Length || Life.Final != 0 ? double.PositiveInfinity : panels[first].Start + Life.End;
    }

    /// <summary>Whether a panel has no lump, and the series of its rate times μ is 1, 0, 0, …</summary>
    private bool IsSteady(Panel panel)
    {
        double scale = 2 * Life.Area / panel.Width;
        double distance = Math.Abs(scale * panel.Slopes[0] - 1);
        for (int k = 1; k < panel.Slopes.Length; k++)
        {
            distance += Math.Abs(scale * panel.Slopes[k]);
        }

        return Entrants.JumpAt(panel.Start) == 0 && distance < SettledWithin;
    }
}
