namespace Bestand.Files;

internal static partial class Lexicon
{
    // The words for the columns of lists and records.

    public static Term MembersAges => field ??= Ages + new Term("member age, current age, age now, aktuelles alter, age revolu");

    public static Term OwnAges => field ??= new Term("age, member age, alter, current age");

    public static Term FirstAges => field ??= new Term("age from, from age, from, min age, age min, alter von, von, age de");

    public static Term LastAges => field ??= new Term("age to, to age, to, max age, age max, alter bis, bis, age a");

    /// <summary>The day from which an age counts, for a person or a thing.</summary>
    public static Term BirthDates => field ??= new Term(
        "birth date, date of birth, born, dob, birth, birthday, geburtsdatum, geb datum, geb dat, geboren, date de naissance",
        "naissance, installation date, date of installation, install date, installed, commissioned, commissioning date",
        "in service date, inbetriebnahme, einbaudatum, mise en service, date de mise en service"
    );

    public static Term BirthYears => field ??= new Term(
        "birth year, year of birth, jahrgang, geburtsjahr, annee de naissance, year built, built, build year, construction year",
        "year of construction, installation year, year of installation, year installed, install year, vintage, baujahr",
        "annee de construction"
    );

    public static Term BirthWords => field ??= new Term("birth, born, dob, birthday, geburtsdatum, geb, geboren, naissance");

    public static Term Hires => field ??= new Term(
        "hire date, original hire date, date of hire, date hired, hired, hire year, year of hire, entry date, date of entry",
        "entry year, start date, joined, date joined, date joined scheme, join date, date of joining, eintritt, eintrittsdatum",
        "eintrittsjahr, date d entree, date d embauche"
    );

    public static Term DatesOfDeath => field ??= new Term("date of death, death date, todesdatum, sterbedatum, date de deces");

    public static Term Exits => field ??= DatesOfDeath + new Term(
        "termination date, date of termination, terminated, exit date, date of exit, leaving date, date of leaving, end date",
        "decommissioned, decommissioning date, removal date, disposal date, out of service, scrapped, ausserbetriebnahme, stilllegung",
        "ausbaudatum, mise hors service, austritt, austrittsdatum, date de sortie, shutdown, shutdown date, year removed, year of exit",
                "exit year, removal year, year of removal, austrittsjahr, ausbaujahr, annee de sortie"
    );

    /// <summary>What happens to some members, on some day, and takes nobody off a list.</summary>
    public static Term OtherEvents =>
        field ??= new Term(
            "promot*, inspect*, review*, apprais*, maint*, repair*, retrofit*, refurb*, overhaul*, lined, relin*, updat*, modif*, marri*",
            "divorc*, train*, transfer*, warrant*, serviced, last service, next, raise, beforder*, *pruf*, *wartung*, *revision*, sanier*",
            "reparatur*, heirat*, scheid*, anderung*, mutation*, entretien*, controle*, mariage*, renov*"
        );

    /// <summary>Headers of a flag whose "yes" is for those who have not left.</summary>
    public static Term StillThere =>
        field ??= new Term(
            "censored, is censored, right censored, zensiert, censure, censurado, active, is active, aktiv, actif, activo, attivo, actief",
            "alive, lebt, vivant, in service, in betrieb, en service, still, employed, running, suspended, survived, working, current"
        );

    /// <summary>Words that make an amount that of one member of a group.</summary>
    public static Term PerHead =>
        field ??= Averages - Term.Of("count", "anzahl") + new Term("per, each, pro, je, par, durchschnitt*, mittler*");

    public static Term OfAllTogether =>
        field ??= new Term("total, totals, sum, *summe, gesamt*, insgesamt, somme, masse, aggregate, payroll");

    /// <summary>Words that make an age the one at entry.</summary>
    public static Term AtEntry => field ??= new Term("hire, hiring, entry, joining, eintritt, eintrittsalter, entree, embauche");

    /// <summary>Words that make an age the one at an end, or no member's own.</summary>
    public static Term AtOtherTime => field ??= new Term(
        "retirement, exit, death, termination, austritt, retraite, difference, mean, average, limit"
    );

    public static Term Partners => field ??= new Term(
        "spouse, partner, wife, husband, ehegatte, ehepartner, ehefrau, ehemann, conjoint, du conjoint, epouse"
    );

    public static Term Monthly => field ??= new Term("monthly, month, monatlich, monatliche, monatsrente, mensuelle, mois");

    public static Term Counts => field ??= new Term(
        "count, share, members, headcount, persons, people, population, quantity, qty, anzahl, anteil, personen, kopfe, stuck, nombre",
        "effectif, effectifs, personnes"
    );

    /// <summary>Headers that count in any list, even beside an id.</summary>
    public static Term SureCounts => field ??= new Term(
        "count, quantity, members, headcount, persons, people, anzahl, stk, stuckzahl, personen, kopfe, nombre, effectif, effectifs"
    );

    /// <summary>Headers of a count that also serve for an id, or for something that one member has.</summary>
    public static Term DoubtfulCounts => field ??= new Term("number, n, weight, part");

    public static Term WordsForCounts => field ??= Counts + new Term("number of, no of, obs value");

    public static Term Pensions => field ??= new Term("pension, rente");

    public static Term ShortUnits => field ??= new Term("months, monate, monaten, mois, days, tage, tagen, jours");

    public static Term DatesOfLists => field ??= new Term(
        "t, time, year, jahr, annee, zeit, temps, period, periode, an, date, datum, stichtag, as of, as at, snapshot, census",
        "census year, reporting date, valuation date, ref date, time period"
    );

    public static Term ForPartOfYear => field ??= Monthly + new Term(
        "hour, hourly, day, daily, week, weekly, biweekly, fortnight, fortnightly, quarter, quarterly, mth, pcm, stunde, tag, woche",
        "monat, mt, mte, mtl, monatslohn, monatsgehalt, quartal, heure, horaire, jour, journalier, semaine, hebdomadaire, mensuel, "
            + "trimestre",
        "trimestriel, trimestrielle"
    );

    public static Term InLargerUnits => field ??= new Term(
        "000, 000s, 1000, 1000s, k, thousand, thousands, million, millions, tsd, tausend, mio, tchf, teur, kchf, keur, kusd, milliers"
    );

    /// <summary>Headers of a column that says, row by row, what an amount is counted in.</summary>
    public static Term UnitsOfAmounts => field ??= new Term(
        "currency, wahrung, waehrung, devise, monnaie, frequency, zahlweise, zahlungsweise, periodizitat, periodicite, frequence",
        "pay basis, pay period"
    );

    /// <summary>Words that make an amount a part or a forecast of the one that is wanted, or somebody else's.</summary>
    public static Term OtherAmounts => field ??= Partners + ForPartOfYear + new Term(
        "insured, pensionable, versichert, versicherter, koordinierter, assure, coordonne, statutory, minimum, bvg, lpp, projected",
        "expected, previous, vorjahr, child, children, rate, code, grade, age, year"
    );

    /// <summary>Headers of a column that tells retirees, spouses, children and the deferred apart, who are valued differently.</summary>
    public static Term KindsOfPension => field ??= new Term(
        "type, kind, pension type, type of pension, benefit type, rentenart, leistungsart, type de rente, genre de rente"
    );

    public static Term Survivors => field ??= Partners + new Term("widow, widower, survivor, survivors, veuve, reversion");

    public static Term SurvivorsPensions => field ??= new Term(
        "witwenrente, witwerrente, ehegattenrente, partnerrente, hinterlassenenrente"
    );

    public static Term TimesOfExit => field ??= new Term("time, age at exit, exit age, duration, lifetime, dauer, duree, t");

    public static Term Starts => field ??= Hires + new Term("start, begin, beginn, debut");

    public static Term Ends => field ??= Exits + new Term("end, ende, fin, removed, failure date");

    public static Term LowerBounds => field ??= new Term("lower, left, last seen, untere grenze");

    public static Term Exposures => field ??= new Term("exposure, exposures, central exposure, exposition");

    public static Term NoCauses => field ??= new Term(
        "censored, 0, none, active, in service, running, suspended, aktiv, in betrieb, actif, en service, not applicable",
            "still employed, n/a-stillemployed, nicht zutreffend, sans objet, no aplica, non applicabile, nvt, n.v.t., nie dotyczy"
    );

    public static Term HeadersOfSexes => field ??= new Term("sex, gender, geschlecht, sexe, genre, sexo, sesso");

    public static Term Men => field ??= new Term("m, male, males, man, men, mann, manner, mannlich, herr, h, homme, hommes, masculin");

    public static Term Women => field ??= new Term("f, female, females, woman, women, w, frau, frauen, weiblich, femme, femmes, feminin");

    public static Term WordsForSexes => field ??= Men + Women;

    public static Term Improvements => field ??= new Term("improvement, projection scale, scale mp, trend, amelioration");

    /// <summary>The values of a list's categories that leave no doubt.</summary>
    public static (string Meaning, Term Words)[] Meanings =>
        field ??=
        [
            ("men", Men),
            ("women", Women),
            ("stays", NoCauses),
            ("failure", new Term("failure, failed, break, ausfall, defekt, panne, defaillance")),
            ("resignation", new Term("resignation, resigned, quit, eigenkundigung, demission")),
            ("dismissal", new Term("dismissal, dismissed, entlassung, licenciement")),
            ("retiree", new Term("retiree, old age, disabled, altersrente, invalidenrente, vieillesse, invalidite")),
            ("spouse", Partners + SurvivorsPensions + new Term("widow, widower, witwe, witwer, veuve, veuf")),
            ("deferred", new Term("deferred, aufgeschoben, differee")),
        ];

    public static Term Statuses => field ??= new Term("status, statut, active, aktiv");

    public static Term CivilStatuses => field ??= new Term("marital, civil, matrimonial, family");

    public static Term Salaries => field ??= new Term("salary, annual salary, gross salary, pay, wage, jahreslohn, lohn, gehalt, salaire");

    public static Term Savings => field ??= new Term(
        "savings, account balance, altersguthaben, sparguthaben, sparkapital, alterskapital, avoir de vieillesse"
    );

    public static Term AccruedPensions => field ??= new Term(
        "accrued pension, pension accrued, accrued benefit, erworbene rente, rente acquise"
    );

    public static Term YearlyPensions => field ??= Pensions + new Term("annual pension, jahresrente");

    public static Term Entries => field ??= new Term("entry, entry age, age at entry, entry time, eintrittsalter");

    public static Term UpperBounds => field ??= new Term("upper, right, obere grenze");

    public static Term Events => field ??= new Term("event, failed, failure, died, dead, ereignis, evenement");

    public static Term Causes => field ??= new Term("cause, reason, mode, grund, ursache, austrittsgrund, motif");

    /// <summary>German joins its words, as in Abgangsgrund and Ausfallursache.</summary>
    public static Term WordsForCauses => field ??= Causes + new Term("ausbaugrund, *sgrund, *ursache");

    public static Term Deaths => field ??= new Term("deaths, exits, dx, gestorbene, todesfalle, deces");
}
