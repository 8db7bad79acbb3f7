namespace Bestand.Files;

/// <summary>
/// Every word by which a header or a cell is known, in English, German and French. Of several, the likeliest comes first.
/// </summary>
internal static partial class Lexicon
{
    // The words for ages, times, bands, ids and totals.

    public static Term Ages => field ??= new Term(
        "age, alter, ages, x, exact age, attained age, genaues alter, vollendetes alter, altersjahr, lebensalter"
    );

    public static Term ExactAges => field ??= new Term("genaues alter, exact age");

    /// <summary>Of the usual names of an age, these may also stand in a longer header.</summary>
    public static Term AgeWords => field ??= new Term("age, ages, alter, altersgruppe, altersklasse");

    /// <summary>Headers of the time since entry.</summary>
    public static Term Services => field ??= new Term(
        "service, tenure, duration, years of service, service years, length of service, seniority, policy year, dienstjahre",
        "dienstjahr, dienstalter, betriebszugehorigkeit, dauer, anciennete, annees de service, duree, yos"
    );

    public static Term ServiceWords => field ??= new Term("service, tenure, dienstjahre, anciennete");

    /// <summary>The headers of the terms of a yield curve.</summary>
    public static Term Terms =>
        field ??= new Term("term, maturity, tenor, laufzeit, echeance, maturite, duration, dauer, duree, years, jahre, t");

    public static Term Balances => field ??= new Term("balance, balances, in service, parc, saldo");

    public static Term Outflows =>
        field ??= new Term("exits, outflow, retirements, removals, scrap, leavers, abgang, abgange, austritte, sorties");

    public static Term Replacements => field ??= new Term("replacements, replaced, additions, hires, zugange, ersatz, remplacements");

    public static Term Survival => field ??= new Term("surviv*, uberleb*, survie");

    public static Term Times => field ??= new Term(
        "t, time, year, jahr, annee, zeit, temps, period, periode, an, years, duration, dauer, duree"
    );

    public static Term Dates => field ??= new Term("date, datum, stichtag, time period, ref date");

    public static Term Cohorts => field ??= new Term("cohort, entry year, entry, jahrgang, cohorte");

    /// <summary>Headers that say what a column holds, so that it is not taken for something else.</summary>
    public static Term Quantities => field ??= new Term("stock, target, entrants, inflow, exits, married, age difference, qx, lx, count");

    public static Term AgeUnits => field ??= new Term("year, years, yr, yrs, y, jahr, jahre, jahren, j, an, ans, age, old");

    public static Term One => field ??= new Term("un, one, einem");

    public static Term AndOver => field ??= new Term(
        "and over, and older, and above, or older, or more, or over, plus, und alter, und mehr, u m, u alter, et plus, ou plus, and up",
        "and upwards, or above, et, ab, und daruber, y mas, e oltre"
    );

    /// <summary>A band that begins after its number.</summary>
    public static Term Over => field ??= new Term("over, above, older than, more than, uber, ueber, alter als, plus de");

    public static Term Under => field ??= new Term("under, unter, moins d, moins de");

    public static Term UpToAge => field ??= new Term("to, bis, bis unter, a, to under");

    public static Term AndUnder => field ??= new Term("and under, and younger, or younger, or less, up to, bis, und junger");

    public static Term Numberings => field ??= new Term("nr, no, lfd nr, row, row number, line, zeile, ligne, index, pos");

    public static Term Ids => field ??= new Term("member, numero, nummer, matricule, serial, asset tag, key, uuid");

    public static Term LastWordsOfIds => field ??= new Term("id, nr, no, number, nummer, identifier, ref");

    public static Term Names => field ??= new Term("name, full name, last name, surname, nachname, nom");

    /// <summary>Words for what lists and registers hold beside their ages and counts.</summary>
    public static Term Attributes => field ??= new Term(
        "salary, wage, pay, pension, savings, cost, price, amount, lohn, jahreslohn, gehalt, rente, betrag, salaire, montant, sex",
        "gender, geschlecht, sexe, grade, code, zip, plz, children, kinder, enfants"
    );

    public static Term BeginningsOfNotes => field ??= new Term("source, sources, note, notes, quelle, stand, anmerkung, champ");

    public static Term Pages => field ??= new Term("page, seite");

    public static Term Totals => field ??= new Term(
        "total, totals, grand total, subtotal, total general, sous total, sum, summe, gesamtsumme, zwischensumme, somme, insgesamt",
        "gesamt, gesamtergebnis, zusammen, ensemble, all, alle, all ages, all causes, both, both sexes"
    );

    /// <summary>"All" and "both" are likely names for a case, so fewer words mark a total among cases.</summary>
    public static Term TotalsOfCases => field ??= new Term("total, totals, sum, summe, insgesamt, gesamt, zusammen, ensemble");

    public static Term Averages => field ??= new Term(
        "average, mean, median, durchschnitt, mittelwert, moyenne, ø, count, anzahl, avg, mittel, schnitt, durchschnittswert",
        "medianwert, zentralwert, mediane, moyen"
    );

    /// <summary>Words for an average that people are called too.</summary>
    public static Term AlsoSurnames => field ??= new Term("mittel, schnitt, moyen, mean");

    /// <summary>What a longer label begins or ends with.</summary>
    public static Term PartsOfSummaries => field ??= new Term(
        "total, subtotal, summe, zwischensumme, gesamt, insgesamt, ergebnis, sum of, average, mean age, median, durchschnitt",
        "durchschnittsalter, ø, moyenne, life expectancy, lebenserwartung, esperance de vie, mittelwert, mediane, avg"
    );

    public static Term Per => field ??= new Term("per, pour, pro, je, par, sur, auf, x, von, vom");

    public static Term Yes => field ??= new Term("1, yes, y, true, ja, wahr, oui, vrai, si, sí, sì, sim, tak, ano");

    public static Term No => field ??= new Term("0, no, n, false, nein, falsch, non, faux, nee, nej, nei, nie, ne, não");

    public static Term Stocks => field ??= new Term("stock, target, size, bestand, sollbestand, effectif");

    public static Term Entrants => field ??= new Term("entrants, inflow, entries, eintritte, zugang, entrees");

    /// <summary>Headers that tell a stock from a flow, but are too loose to outrank the columns beside them.</summary>
    public static Term LooseStocks => field ??= new Term("headcount, population, fleet, in use");

    public static Term LooseFlows => field ??= new Term("hires, leavers, births");

    public static Term FullTimeEquivalents => field ??= new Term("fte, ftes, etp, ept, vza, vzae");

    public static Term Credits => field ??= new Term("credit, credits, accrual, altersgutschrift, sparbeitrag");

    public static Term Conversions => field ??= new Term("conversion rate, conversion, factor, umwandlungssatz, taux de conversion");

    public static Term Contributions => field ??= new Term("contribution rate, contribution, contributions, beitrag, beitragssatz");

    public static Term SalaryScales => field ??= new Term("scale, salary scale, s, sx, lohnskala");

    public static Term SalaryIncreases => field ??= new Term("increase, salary increase, rate, merit, lohnerhöhung, augmentation");

    public static Term SharesMarried => field ??= new Term("married, share, verheiratet, maries");

    public static Term AgeDifferences => field ??= new Term("age difference, difference, altersdifferenz");

    /// <summary>The headers that say which kind of value by age or time a column holds.</summary>
    public static Term KindsOfValues =>
        field ??=
            Credits + Conversions + Contributions + SalaryScales + SalaryIncreases + SharesMarried + AgeDifferences + Returns
            + new Term("qx, lx, improvement, mortality")
            - new Term("factor, s, rate, share, scale, difference");

    public static Term UnitsOfTime =>
        field ??= Times + AgeUnits + ShortUnits + new Term("month, week, weeks, day, hour, hours, cycles, km, woche, monat");

    public static Term Returns => field ??= new Term("return, returns, rendite, rendement, performance");
}
