using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// Bounds on the error of the cumulative entrants, panel by panel. An imbalance r of the stock is renewed like a member,
/// so over a time t it grows to at most max r·(1 + M(t)).
/// </summary>
internal sealed class ErrorBounds(Curve life)
{
    /// <summary>An imbalance so many times a stretch's first begins a new stretch.</summary>
    private const double GrowthOfStretch = 4;

    /// <summary>A stretch lasts at least so many stays, since each new one counts its first renewals again.</summary>
    private const double StaysOfStretch = 2;

    /// <summary>Erickson's bound on 1 + M(t) is never below this.</summary>
    private const double FewestRenewals = 2;

    private readonly List<double> atStart = [];
    private readonly List<double> atEnd = [];

    /// <summary>The imbalance grows with a growing stock, so time is cut into stretches that each count with their own largest.</summary>
    private double stretchStart;

    /// <summary>The error from the earlier stretches.</summary>
    private double errorBefore;

    /// <summary>The largest imbalance so far.</summary>
    private double imbalance;

    /// <summary>The imbalance with which the stretch began.</summary>
    private double firstImbalance;

    /// <summary>The bound on 1 + M over the stretch so far.</summary>
    private double renewals = FewestRenewals;

    /// <summary>The bound after a share of a panel.</summary>
    public double At(int panel, double share) => panel < 0 ? 0 : double.Lerp(atStart[panel], atEnd[panel], share);

    /// <summary>For a panel of entrants, with its imbalance and an error <paramref name="besides"/> that is not renewed.</summary>
    public void Add(Panel panel, double ownImbalance, double besides)
    {
        if (ownImbalance > GrowthOfStretch * firstImbalance && panel.Start - stretchStart > StaysOfStretch * life.Area)
        {
            BeginStretch(panel.Start, ownImbalance);
        }

        imbalance = Math.Max(imbalance, ownImbalance);
        if (stretchStart == 0 && panel.Start < life.Area)
        {
            firstImbalance = imbalance;
        }

        double rounding = 2 * Instants.Epsilon * Math.Abs(panel.At(panel.End));
        double notRenewed = besides + (errorBefore + rounding);
        atStart.Add(notRenewed + imbalance * renewals);
        renewals = MostRenewals(panel.End - stretchStart);
        atEnd.Add(notRenewed + imbalance * renewals);
    }

    /// <summary>For a panel on which nobody enters.</summary>
    public void Keep()
    {
        atStart.Add(At(atEnd.Count - 1, 1));
        atEnd.Add(atStart[^1]);
    }

    private void BeginStretch(double start, double ownImbalance)
    {
        errorBefore += imbalance * renewals;
        stretchStart = start;
        firstImbalance = ownImbalance;
        renewals = FewestRenewals;
    }

    /// <summary>1 + M(t) is at most 1/P(t), and at most 2t over the integral of P up to t (Erickson's inequality).</summary>
    private double MostRenewals(double t)
    {
        double present = life.At(t);
        if (present >= 1 / FewestRenewals)
        {
            return 1 / present;
        }

        return 2 * Math.Max(1, t / StayUpTo(t));
    }

    /// <summary>The integral of P up to t.</summary>
    private double StayUpTo(double t)
    {
        if (t >= life.End)
        {
            return life.Area;
        }

        double area = 0;
        foreach (Panel panel in life.Panels[..(life.Locate(t) + 1)])
        {
            area += panel.End <= t ? panel.Area : Panel.Through(panel.At, panel.Start, t).Area;
        }

        return area;
    }
}
