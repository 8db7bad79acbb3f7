using Bestand.Numerics;

namespace Bestand.Funds;

/// <summary>What later payments are worth, at one rate or on a curve of spot rates s: D(u) = (1 + s(u))^−u. Times count from the start.</summary>
internal sealed class Discounting(FundBasis basis)
{
    private readonly double[] terms = [.. basis.SpotRates.Select(point => point.Term)];

    public bool IsLevel => terms.Length == 0;

    /// <summary>The value at t of 1 that is paid a span later.</summary>
    public double Over(double t, double span) => IsLevel ? Math.Pow(1 + basis.Interest, -span) : Math.Exp(Force(t) - Force(t + span));

    /// <summary>What 1 grows to in the year from t on.</summary>
    public double Growth(double t) => IsLevel ? 1 + basis.Interest : 1 / Over(t, 1);

    /// <summary>−ln D(u).</summary>
    private double Force(double u) => u * Special.Log1p(Spot(u));

    private double Spot(double u)
    {
        int below = Instants.Floor(terms, u);
        if (below < 0 || below == terms.Length - 1)
        {
            return basis.SpotRates[Math.Max(0, below)].Rate;
        }

        double share = (u - terms[below]) / (terms[below + 1] - terms[below]);
        return (1 - share) * basis.SpotRates[below].Rate + share * basis.SpotRates[below + 1].Rate;
    }
}
