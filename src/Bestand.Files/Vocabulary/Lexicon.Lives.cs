namespace Bestand.Files;

internal static partial class Lexicon
{
    // The words for the columns of life tables.

    /// <summary>What the rows of a life may be headed, the likeliest first.</summary>
    public static Term RowsOfLives => field ??= Ages + Services + new Term("t, time, zeit");

    public static Term Sexes => field ??= new Term(
        "male, males, female, females, men, women, man, woman, m, f, w, h, mannlich, weiblich, manner, frauen, hommes, femmes",
        "masculin, feminin, unisex"
    );

    public static Term Yearly => field ??= new Term("annual, yearly, one year, jahrliche, einjahrige, annuel, annuelle");

    public static Term RatesOfYears => field ??= Yearly + new Term("rate, rates, ratio, taux, *rate, *quote");

    public static Term Cumulative => field ??= new Term("cdf, cum, cumul*, kumul*, acumul*");

    public static Term ClaimCosts => field ??= new Term("claim cost, claim costs, claims cost, claims costs");

    /// <summary>Indices, commutation columns and keys.</summary>
    public static Term NoLife => field ??= Times + Ages + Services + new Term("n, Nx, Cx, Rx, id, order, error, sex, cohort");

    public static Term CentralAges => field ??= new Term("central age, central ages, central issue age, central issue ages");

    public static Term Independent => field ??= new Term("independent*, unabhangig*, unabhaengig*, independant*");

    /// <summary>Words that begin so mean nothing else, wherever they stand in a header.</summary>
    public static Term Uncertainties => field ??= new Term(
        "margin of error*, margins of error*, error margin*, standard error*, std err*, stderr*, standard deviation*, std dev*, stdev*",
        "stddev*, confidence*, credible interval*, prediction interval*, uncertainty*, variance*, coefficient of variation*",
        "lower bound*, upper bound*, lower limit*, upper limit*, konfidenz*, vertrauens*, standardfehler*, standardabweichung*",
        "stichprobenfehler*, fehlermarge*, fehlerspanne*, fehlergrenze*, varianz*, untergrenze*, obergrenze*, untere grenze*",
        "obere grenze*, untere schranke*, obere schranke*, unsicherheit*, intervalle de confiance*, marge d erreur*, marges d erreur*",
        "erreur type*, erreur standard*, ecart type*, incertitude*, borne inf*, borne sup*, borne basse*, borne haute*, limite inf*",
        "limite sup*"
    );

    /// <summary>These count only alone or with the name of what they measure: upper management is no bound.</summary>
    public static Term MarksOfBounds => field ??= new Term(
        "lower, upper, lwr, upr, lo, hi, lb, ub, ll, ul, lcl, ucl, lci, uci, se, sd, me, moe, rse, std, err, error, cv, untere, obere",
        "unterer, oberer, unteres, oberes, unten, oben, ug, og, fehler, inf, sup, inferieur, superieur, inferieure, superieure, erreur"
    );

    /// <summary>These count only with an end or a level: CI alone is also critical illness.</summary>
    public static Term Intervals => field ??= new Term("ci, cl, ki, ic, ui, conf, interval, intervall, intervalle");

    /// <summary>These count only with an interval or a level: low and high alone are also variants of a projection.</summary>
    public static Term EndsOfIntervals => field ??= new Term("low, high, min, max, l, u, from, von, bis, bas, haut");

    public static Term ConfidenceLevels => field ??= new Term("90, 95, 99");

    public static Term FillersOfBounds => field ??= new Term("of, the, for, de, du, des, der, a, pct, percent, bound, limit, value, wert");

    public static Term YearsLived => field ??= new Term(
        "person years, durchlebte, durchlebende, stationary, stationare, annees vecues, cumulative, kumuliert"
    );

    public static Term ExposedToRisk => field ??= new Term("exposure, exposures, exposed, exposition, population, bestand");

    public static Term Expectations => field ??= new Term("expectation, expectancy, lebenserwartung, esperance");

    public static Term ProbabilitiesToStay => field ??= new Term(
        "probability of surviving, probability of survival, survival probability, uberlebenswahrscheinlichkeit",
        "ueberlebenswahrscheinlichkeit, probabilite de survie"
    );

    public static Term CentralRates => field ??= new Term(
        "central death rate, central rate, central mortality rate, sterbeziffer, taux central"
    );

    public static Term ProbabilitiesToLeave => field ??= new Term(
        "probability of dying, probability of death, death probability, mortality rate, sterbewahrscheinlichkeit",
        "sterbenswahrscheinlichkeit, sterblichkeit, quotient, quotients, probabilite de deces, taux de mortalite"
    );

    public static Term NumbersSurviving => field ??= new Term(
        "survivors, surviving, survival, number of lives, uberlebende, ueberlebende, lebende, survivants, survivantes"
    );

    public static Term NumbersDying => field ??= new Term("number dying, deaths, gestorbene, number of deaths, nombre de deces");

    public static Term Forces => field ??= new Term("force of mortality, hazard, sterbeintensitat");

    public static Term Masses => field ??= new Term("pmf");
}
