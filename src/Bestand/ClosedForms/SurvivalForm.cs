using Bestand.Numerics;

namespace Bestand.ClosedForms;

/// <summary>
/// A survival as Σ p_i(y)·e^(κ_i·y) with y = t/unit, where the κ_i differ and some parts may be cut at y = 1. A law has one part.
/// </summary>
internal sealed class SurvivalForm
{
    /// <summary>Exponents within this share of each other were meant to be one, as those of a rate and of a mean.</summary>
    private const double SameExponentWithin = 8 * Instants.Epsilon;

    /// <summary>A life that a smaller share of the entrants has changes no digit of the rate.</summary>
    private const double NegligibleShare = 1e-30;

    private SurvivalForm(PolyExpForm[] parts)
    {
        Parts = parts;
        Degree = PolyExpForm.Checked(parts.Sum(part => part.Degree + 1) - 1);
    }

    /// <summary>The parts in one unit of time, by falling exponent. Each p(0) is the part's share.</summary>
    public PolyExpForm[] Parts { get; }

    /// <summary>The degree of the characteristic equation.</summary>
    public int Degree { get; }

    /// <summary>The largest exponent, from which the derivation counts its roots.</summary>
    public double Kappa => Parts[0].Kappa;

    /// <summary>The limiting age, if there is one.</summary>
    public double Unit => Parts[0].Unit;

    /// <summary>Whether some part has a limiting age.</summary>
    public bool Ends => Array.Exists(Parts, part => part.Ends);

    /// <summary>The form of a life, or an error that says why it has none.</summary>
    public static SurvivalForm Of(Lifetime life)
    {
        (double Share, PolyExpForm Form)[] laws = [.. LawsIn(life).Select(law => (law.Share, PolyExpForm.Of(law.Life)))];
        double unit = CommonUnit(Array.ConvertAll(laws, law => law.Form));
        IEnumerable<PolyExpForm> scaled = laws.Select(law => law.Form.Scaled(law.Share, unit));
        var parts = new List<PolyExpForm>();
        foreach (PolyExpForm law in scaled.OrderByDescending(law => law.Kappa))
        {
            if (parts is not [.., PolyExpForm last] || last.Kappa - law.Kappa > SameExponentWithin * Math.Abs(law.Kappa))
            {
                parts.Add(law);
            }
            else if (last.Ends == law.Ends)
            {
                parts[^1] = last.Plus(law);
            }
            else
            {
                throw NoFormula.Because("two of its parts have the same exponent, and only one of them has a limiting age");
            }
        }

        return new SurvivalForm([.. parts]);
    }

    /// <summary>The time at which a life, or a part of a mixture, ends; infinity if none does.</summary>
    public static double LimitOf(Lifetime life) => LawsIn(life).Min(law => law.Life.Limit);

    private static IEnumerable<(double Share, Lifetime Life)> LawsIn(Lifetime life) =>
        Unwrapped(1, life).Where(law => law.Share > NegligibleShare);

    /// <summary>The lives that entrants have, with their shares at entry. A location that lies behind them only lowers their age.</summary>
    private static IEnumerable<(double Share, Lifetime Life)> Unwrapped(double share, Lifetime life)
    {
        Lifetime origin = life is LifeFrom later ? later.Life : life;
        return origin switch
        {
            MixedLife mixed => mixed.PartsFrom(life.EntryAge).SelectMany(part => Unwrapped(share * part.Share, part.Life)),
            ShiftedLife shifted when shifted.Location <= life.EntryAge => Unwrapped(share, shifted.LawFrom(life.EntryAge)),
            _ => [(share, life)],
        };
    }

    /// <summary>The limiting age. Without one, the geometric mean of the laws' units keeps the coefficients near 1.</summary>
    private static double CommonUnit(PolyExpForm[] laws)
    {
        double[] limits = [.. laws.Where(law => law.Ends).Select(law => law.Unit).Distinct()];
        if (limits.Length > 1)
        {
            throw NoFormula.Because("its parts end at different ages, and a formula changes only at the multiples of one limiting age");
        }

        if (limits is [double limit])
        {
            return limit;
        }

        double first = laws[0].Unit;
        double meanLogRatio = laws.Sum(law => (law.Degree + 1) * Math.Log(law.Unit / first)) / laws.Sum(law => law.Degree + 1);
        return first * Math.Exp(meanLogRatio);
    }
}
