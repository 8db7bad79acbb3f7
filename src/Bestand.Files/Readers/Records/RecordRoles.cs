using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The roles of the columns of a file of records, in each of its forms.</summary>
internal static class RecordRoles
{
    private static readonly string[] Times = ["time", "age at exit", "exit age", "duration", "lifetime", "dauer", "duree", "t"];
    private static readonly string[] Starts = [.. PersonWords.Hires, "start", "begin", "beginn", "debut"];
    private static readonly string[] Ends = [.. PersonWords.Exits, "end", "ende", "fin", "removed", "failure date"];
    private static readonly string[] Lowers = ["lower", "left", "last seen", "untere grenze"];
    private static readonly string[] Exposures = ["exposure", "exposures", "central exposure", "exposition"];
    private static readonly string[] BirthWords = ["birth", "born", "dob", "birthday", "geburtsdatum", "geb", "geboren", "naissance"];

    /// <summary>The headers by which the header row is known.</summary>
    public static string[] Keys =>
        [.. Times, .. Lowers, .. Exposures, .. Starts, .. PersonWords.BirthDates, .. Words.Ages, .. Words.Services];

    public static Role Time { get; } =
        new("time", Numbers(Times), Numbers(["stop", "exit", "end"]), Numbers([.. Words.Ages, .. Words.Services])) { ShortKey = "index" };

    public static Role Entry { get; } =
        new("entry", Role.Named("entry", "entry age", "age at entry", "entry time", "eintrittsalter"), Numbers(["start", "begin"]));

    public static Role Lower { get; } = new("lower", Role.Named(Lowers));

    public static Role Upper { get; } = new("upper", Role.Named("upper", "right", "obere grenze"));

    public static Role Event { get; } = new("event", Role.Named("event", "failed", "failure", "died", "dead", "ereignis", "evenement"));

    public static Role Cause { get; } =
        new("cause", Role.Named("cause", "reason", "mode", "grund", "ursache", "austrittsgrund", "motif"), SpeaksOfCause);

    /// <summary>A thing's life begins at its installation, so that is a start and no birth.</summary>
    public static Role Start { get; } =
        new("start", Dates(Starts), column => column.Is(PersonWords.BirthDates) && !column.Mentions(BirthWords));

    public static Role Birth { get; } = new("birth", column => column.Mentions(BirthWords) && column.Is(PersonWords.BirthDates));

    public static Role End { get; } = new("end", Dates(Ends));

    public static Role Age { get; } = new("age", Role.Named(Words.Ages)) { ShortKey = "index" };

    public static Role Deaths { get; } = new("deaths", Role.Named("deaths", "exits", "dx", "gestorbene", "todesfalle", "deces"));

    public static Role Exposure { get; } = new("exposure", Role.Named(Exposures));

    public static Role Count { get; } = new("count", Role.Named("count", "frequency", "quantity", "anzahl", "nombre"));

    public static Role Id { get; } = new("id", column => HeaderWords.IsId(column.Header)) { TakesFirst = true };

    /// <summary>Whether a start's header says that somebody was hired, so that the time since is service.</summary>
    public static bool IsHire(ColumnProfile start) => start.Is([.. PersonWords.Hires.Except(["start date"])]);

    /// <summary>German joins its words, as in Abgangsgrund and Ausfallursache.</summary>
    private static bool SpeaksOfCause(ColumnProfile column)
    {
        string header = Words.Plain(column.Header);
        bool isCompound = header.EndsWith("sgrund", StringComparison.Ordinal) || header.EndsWith("ursache", StringComparison.Ordinal);
        return (isCompound || column.Mentions("cause", "reason", "mode", "grund", "ausbaugrund", "motif")) && !column.HasNumbers;
    }

    private static Clue Numbers(string[] names) => column => column.Is(names) && !column.HasDates && !column.IsEmpty;

    /// <summary>
    /// A bare "start" or "end" over numbers is a time. A header that says "date" is believed, so that its cells are reported.
    /// </summary>
    private static Clue Dates(string[] names) =>
        column => column.Is(names) && (!column.HasNumbers || column.Is([.. PersonWords.Hires, .. PersonWords.Exits]));
}
