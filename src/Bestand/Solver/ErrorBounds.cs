using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// Bounds on the error of the cumulative entrants, panel by panel. An imbalance r of the stock is renewed like a member,
/// so over a time t it grows to at most max r·(1 + M(t)).
/// </summary>
internal sealed class ErrorBounds(Curve life)
{
    private readonly List<double> atStart = [];
    private readonly List<double> atEnd = [];

    /// <summary>The imbalance grows with a growing stock, so time is cut into stretches that each count with their own largest.</summary>
    private double stretchStart,
        errorBefore,
        imbalance,
        firstImbalance,
        renewals = 2;

    /// <summary>The bound after a share of a panel.</summary>
    public double At(int panel, double share) => panel < 0 ? 0 : double.Lerp(atStart[panel], atEnd[panel], share);

    public void Add(Panel panel, double ownImbalance, double besides)
    {
        if (ownImbalance > 4 * firstImbalance && panel.Start - stretchStart > 2 * life.Area)
        {
            (stretchStart, errorBefore, firstImbalance, renewals) = (panel.Start, errorBefore + imbalance * renewals, ownImbalance, 2);
        }

        imbalance = Math.Max(imbalance, ownImbalance);
        firstImbalance = stretchStart == 0 && panel.Start < life.Area ? imbalance : firstImbalance;
        besides += errorBefore + 2 * Instants.Epsilon * Math.Abs(panel.At(panel.End));
        atStart.Add(besides + imbalance * renewals);
        renewals = MostRenewals(panel.End - stretchStart);
        atEnd.Add(besides + imbalance * renewals);
    }

    /// <summary>For a panel on which nobody enters.</summary>
    public void Keep()
    {
        atStart.Add(At(atEnd.Count - 1, 1));
        atEnd.Add(atStart[^1]);
    }

    /// <summary>1 + M(t) is at most 1/P(t), and at most 2t over the integral of P up to t (Erickson's inequality).</summary>
    private double MostRenewals(double t)
    {
        double present = life.At(t),
            area = t < life.End ? 0 : life.Area;
        if (present >= 0.5)
        {
            return 1 / present;
        }

        foreach (Panel panel in t < life.End ? life.Panels[..(life.Locate(t) + 1)] : [])
        {
            area += panel.End <= t ? panel.Area : Panel.Through(panel.At, panel.Start, t).Area;
        }

        return 2 * Math.Max(1, t / area);
    }
}
