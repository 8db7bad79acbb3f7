using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The headers of staff lists, rosters and asset registers, in English, German and French.</summary>
internal static class PersonWords
{
    public static readonly string[] Ages = [.. Words.Ages, "member age", "current age", "age now", "aktuelles alter", "age revolu"];

    /// <summary>The day from which an age counts, for a person or a thing.</summary>
    public static readonly string[] BirthDates =
    [
        "birth date",
        "date of birth",
        "born",
        "dob",
        "birth",
        "birthday",
        "geburtsdatum",
        "geb datum",
        "geb dat",
        "geboren",
        "date de naissance",
        "naissance",
        "installation date",
        "date of installation",
        "install date",
        "installed",
        "commissioned",
        "commissioning date",
        "in service date",
        "inbetriebnahme",
        "einbaudatum",
        "mise en service",
        "date de mise en service",
    ];

    public static readonly string[] BirthYears =
    [
        "birth year",
        "year of birth",
        "jahrgang",
        "geburtsjahr",
        "annee de naissance",
        "year built",
        "built",
        "build year",
        "construction year",
        "year of construction",
        "installation year",
        "year of installation",
        "year installed",
        "install year",
        "vintage",
        "baujahr",
        "annee de construction",
    ];

    public static readonly string[] Hires =
    [
        "hire date",
        "original hire date",
        "date of hire",
        "date hired",
        "hired",
        "hire year",
        "year of hire",
        "entry date",
        "date of entry",
        "entry year",
        "start date",
        "joined",
        "date joined",
        "date joined scheme",
        "join date",
        "date of joining",
        "eintritt",
        "eintrittsdatum",
        "eintrittsjahr",
        "date d entree",
        "date d embauche",
    ];

    public static readonly string[] Deaths = ["date of death", "death date", "todesdatum", "sterbedatum", "date de deces"];

    public static readonly string[] Exits =
    [
        .. Deaths,
        "termination date",
        "date of termination",
        "terminated",
        "exit date",
        "date of exit",
        "leaving date",
        "date of leaving",
        "end date",
        "decommissioned",
        "decommissioning date",
        "removal date",
        "disposal date",
        "out of service",
        "scrapped",
        "ausserbetriebnahme",
        "stilllegung",
        "ausbaudatum",
        "mise hors service",
        "austritt",
        "austrittsdatum",
        "date de sortie",
    ];

    /// <summary>Words that make an age the one at entry.</summary>
    public static readonly string[] AtEntry = ["hire", "hiring", "entry", "joining", "eintritt", "eintrittsalter", "entree", "embauche"];

    /// <summary>Words that make an age the one at an end, or no member's own.</summary>
    public static readonly string[] AtOtherTime =
    [
        "retirement",
        "exit",
        "death",
        "termination",
        "austritt",
        "retraite",
        "difference",
        "mean",
        "average",
        "limit",
    ];

    public static readonly string[] Partners =
    [
        "spouse",
        "partner",
        "wife",
        "husband",
        "ehegatte",
        "ehepartner",
        "ehefrau",
        "ehemann",
        "conjoint",
        "du conjoint",
        "epouse",
    ];

    public static readonly string[] Monthly = ["monthly", "month", "monatlich", "monatliche", "monatsrente", "mensuelle", "mois"];

    /// <summary>A notice for each unused column that may say that a row is not one member who is there.</summary>
    public static IEnumerable<string> IgnoredStatuses(ColumnRoles roles, int[] filtered, params string[] others) =>
        from column in roles.Free
        where
            !column.IsEmpty
            && !filtered.Contains(column.Position)
            && (column.Mentions("status", "statut", "active", "aktiv") || column.Is(others))
        select $"The column {Words.Shortened(column.Header)} is not used to pick rows. A filter #HEADER=VALUE keeps only some.";

    /// <summary>Whether a column dates something in a member's life, rather than the list itself.</summary>
    public static bool IsEvent(ColumnProfile column) =>
        column.Mentions([.. BirthDates, .. BirthYears, .. Hires, .. Exits, .. AtEntry, .. AtOtherTime]);
}
