namespace Bestand.Cli.Options;

/// <summary>The options that several commands share. Those of one command stand in its file.</summary>
internal static class Flags
{
    public static readonly Flag Scenario =
            new("scenario", "SCENARIO", "A TOML file with options as keys. Flags override it.") { IsArgument = true },
        Life =
            new("life", "LIFE", "A law such as 'weibull(shape=3,scale=40)', a built-in table (sult, ammeter, gotha), or PATH#key=value."),
        Cause = new("cause", "NAME=LIFE", "One of several independent causes of exit, in place of --life.") { Repeats = true },
        ScaleCause = new("scale-cause", "NAME=FACTOR", "Multiplies the force of one cause.") { Repeats = true },
        DropCause = new("drop-cause", "NAME", "Leaves one cause out.") { Repeats = true },
        CauseRole =
            new("cause-role", "NAME=ROLE", "What a cause means: death, retirement, early-retirement or other. Default: by its name.")
            {
                Repeats = true,
            },
        EntryAge = new("entry-age", "AGE", "The age at entry, or a file of age, share. Default: 0, or the table's first age."),
        ExitAge = new("exit-age", "AGE", "All who reach this age leave at once, by the cause retirement."),
        Loading = new("loading", "FACTOR", "Multiplies the table's rates, or a law's force."),
        Fractional = new("fractional", "uniform|constant-force", "How a table's exits are spread within a year. Default: uniform.")
        {
            WhenUnused = "without a table: a law says itself how exits are spread within a year",
        },
        At = new("at", "TIMES", "The times of the rows, such as 1,5,20."),
        To = new("to", "T", "The last time."),
        Step = new("step", "LENGTH", "The time between rows. Default: 1. It never changes the accuracy."),
        Discrete = new("discrete", "", "Those who leave during a period are replaced at its end, not at once."),
        Period = new("period", "LENGTH", "The period of discrete time. Default: 1.") { WhenUnused = "in continuous time" },
        Tolerance = new("tolerance", "BOUND", "The bound on |error| / max(1, |value|), per member. Default: 1e-10."),
        Initial = new("initial", "new|steady|AGE|FILE", "Who is there at the start; a file has rows of age[,service][,count]. Default: new."),
        Size = new("size", "N", "The number of members or positions. Default: the total of the --initial file, or 1."),
        Growth = new("growth", "RATE", "The stock is size·(1 + rate)^t."),
        Target = new("target", "FILE", "The stock wanted: rows of t, stock, with straight lines between."),
        Entrants = new("entrants", "FILE", "The entrants given: rows of t, entrants. The stock results."),
        Quantile = new("quantile", "P", "A quantile to report, such as 0.95.") { Repeats = true },
        AgeStructure = new("age-structure", "TIMES", "Gives the table t, age, count at these times instead of the projection."),
        Spouse = new("spouse", "LIFE", "The life of surviving spouses."),
        Married = new("married", "SHARE|FILE", "The share who leave a spouse, or a table by age at death."),
        AgeDifference = new("age-difference", "YEARS|FILE", "The member's age less the spouse's, or a table by age at death."),
        Interest = new("interest", "RATE", "The yearly interest, such as 0.025 or 2.5%."),
        Each = new("each", "FILE", "Runs once for each row of a table with an id column and option names as headers."),
        Format = new("format", "table|csv|json", "What is printed. Default: a table on a terminal, otherwise CSV."),
        Output = new("output", "FILE", "Writes a .csv, .json, .xlsx, .svg (the main chart) or .html (a report).") { Repeats = true },
        Title = new("title", "TEXT", "The title of the report.") { WhenUnused = "without a report" },
        Unit = new("unit", "WORD", "What the report calls the unit of time, such as month. It changes no number.")
        {
            WhenUnused = "without a report or a chart",
        };

    public static readonly Flag[] ForLife = [Life, Cause, ScaleCause, DropCause, CauseRole, EntryAge, ExitAge, Loading, Fractional];
    public static readonly Flag[] ForTime = [At, To, Step, Discrete, Period, Tolerance, Initial];
    public static readonly Flag[] ForOutput = [Format, Output, Title, Unit];

    /// <summary>Ways to say the same thing. Only one can be used, and one given later takes the place of another given earlier.</summary>
    public static readonly Flag[][][] Rivals =
    [
        [
            [Life],
            [Cause],
        ],
        [
            [At],
            [To, Step],
        ],
        [
            [Size, Growth],
            [Target],
            [Entrants],
        ],
    ];
}
