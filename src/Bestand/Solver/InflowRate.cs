using Bestand.Numerics;

namespace Bestand.Solver;

/// <summary>
/// The rate of entry of a solved balance. It is the panel's slope where that is accurate. Near a cusp it is not, and the rate comes
/// from the renewal equation itself: growth, plus the exits of the starting members, of the lumps and of the steady entrants.
/// </summary>
internal sealed class InflowRate(Balance balance, Curve life, Curve entrants, IReadOnlyList<Pause> pauses)
{
    /// <summary>A panel's slope is off by up to so many times the error of its values over its width.</summary>
    private const double SlopeErrorFactor = 64;

    /// <summary>A slope with a smaller relative error than this is taken as it is.</summary>
    private const double SlopeTolerance = 1e-10;

    /// <summary>An earlier rate that counts for less than this needs no more than its slope.</summary>
    private const double LeastWeight = 1e-12;

    /// <summary>A life with jumps leads back to ever more earlier rates. After so many, slopes serve for the rest.</summary>
    private const int MostEarlierRates = 400;

    private readonly Lazy<(Curve Slopes, Curve Exits)> curves = new(() => (entrants.Derivative(), life.Complement()));

    /// <summary>The rate just after t, lumps left out.</summary>
    public double At(double t) => At(t, weight: 1, known: null);

    /// <summary>The rate at t, as a part of the rate that was asked for.</summary>
    /// <param name="t">The time.</param>
    /// <param name="weight">What this rate counts for in the one that was asked for.</param>
    /// <param name="known">The earlier rates found so far, by their time; null until one is needed.</param>
    private double At(double t, double weight, Dictionary<double, double>? known)
    {
        t = entrants.Snapped(t, Instants.Snap(t));
        if (entrants.PanelAfter(t) is not { } panel)
        {
            return 0;
        }

        double slope = panel.Slope(t);
        double slopeError = SlopeErrorFactor * (panel.Error + Doubles.FewRoundings) / panel.Width;
        bool isAccurate = t > 0 && slopeError <= SlopeTolerance * Math.Max(Math.Abs(slope), 1 / life.Area);
        bool isFarBack = weight < LeastWeight || known?.Count > MostEarlierRates;
        return isAccurate || isFarBack || Pause.At(pauses, t) is not null ? slope : ByRenewalEquation(t, weight, known);
    }

    private double ByRenewalEquation(double t, double weight, Dictionary<double, double>? known)
    {
        (Curve slopes, Curve exits) = curves.Value;
        double growth = balance.TargetSlope(t) / Pause.ThinningBy(pauses, t);
        double startersLeaving = (balance.Starters ?? balance.Entrant).Outflow(t);
        double rate = growth + startersLeaving + Convolution.WithoutJumps(slopes, exits, t, 0);

        // Those who entered in a lump leave at the life's density.
        double snap = Instants.Snap(t);
        for (int i = Instants.Floor(entrants.JumpTimes, t + snap); i >= 0 && t - entrants.JumpTimes[i] < life.End; i--)
        {
            double stay = life.Snapped(t - entrants.JumpTimes[i], snap);
            rate += entrants.JumpSizes[i] * balance.Entrant.Outflow(stay);
        }

        // Those who leave at a jump of the life do so at the rate at which they entered.
        for (int i = 0; i < exits.JumpTimes.Length && exits.JumpTimes[i] <= t + snap; i++)
        {
            known ??= [];
            double entry = entrants.Snapped(t - exits.JumpTimes[i], snap);
            double share = exits.JumpSizes[i];
            rate += share * Earlier(entry, weight * share, known);
        }

        return rate;
    }

    private double Earlier(double t, double weight, Dictionary<double, double> known)
    {
        // The 0 holds the place, so that a rate which leads back to itself comes to an end.
        if (known.TryAdd(t, 0))
        {
            known[t] = At(t, weight, known);
        }

        return known[t];
    }
}
