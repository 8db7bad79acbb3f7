namespace Bestand;

/// <summary>
/// Meier's constants of one age, fitted to the exact factors of a basis. They are not the historical constants, which are unpublished.
/// </summary>
public sealed class MeierFit
{
    /// <summary>By default the fit begins with a spouse who is ten years older.</summary>
    private const int LowestDifference = -10;

    /// <summary>By default it ends with a spouse who is 21 years younger.</summary>
    private const int HighestDifference = 21;

    private MeierFit(MeierConstants constants, double maxError)
    {
        Constants = constants;
        MaxError = maxError;
    }

    /// <summary>The constants, with a set for each side of a difference of 3.</summary>
    public MeierConstants Constants { get; }

    /// <summary>The largest absolute error of the factor over the differences that were fitted.</summary>
    public double MaxError { get; }

    /// <summary>Fits the constants so that the largest error is small.</summary>
    /// <param name="basis">The lives and the terms.</param>
    /// <param name="age">The member's age.</param>
    /// <param name="differences">The age differences to fit; by default −10 to 21. Those outside the spouse's life are left out.</param>
    /// <param name="options">The deduction that leads from E to Ew.</param>
    public static MeierFit Of(Annuities basis, double age, IEnumerable<double>? differences = null, MeierOptions? options = null)
    {
        options ??= MeierOptions.Default;
        differences ??= Enumerable.Range(LowestDifference, HighestDifference - LowestDifference + 1).Select(years => (double)years);
        double standardSpouse = age - Annuities.StandardDifference;
        double standard = basis.Reversionary(age, standardSpouse);
        double[] gaps = [.. differences.Where(gap => gap != Annuities.StandardDifference && basis.Covers(age, age - gap))];
        double[] exact = Array.ConvertAll(gaps, gap => basis.Factor(age, gap));
        var search = new MeierSearch(age, gaps, exact);
        MeierConstants best = search.Best();
        return new MeierFit(best with { E = standard, Ew = standard - options.Deduction(standardSpouse) }, search.WorstError(best));
    }
}
