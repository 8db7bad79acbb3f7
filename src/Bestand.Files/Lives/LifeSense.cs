using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Warns where the numbers of a life fit another reading as well as the one that was taken. A selector settles each.</summary>
internal static class LifeSense
{
    /// <summary>A distribution rises at least this far.</summary>
    private const double NearlyAll = 0.9;

    /// <summary>Human mortality rises to 1 as well, but is still below this at this age.</summary>
    private const double LowMortality = 0.03;
    private const int MiddleAge = 50;

    /// <summary>Yearly probabilities to stay do not fall below this, and survivors mostly do.</summary>
    private const double Half = 0.5;

    private const int LongestService = 50;

    private static readonly Reading AsLeaving = new("kind=q", "each is the probability to leave within its year");
    private static readonly Reading AsStaying = new("kind=p", "each is the probability to stay for one more year");

    /// <summary>Of a column that was taken for yearly probabilities to leave by its numbers alone.</summary>
    public static void OfGuessedRates(AgeColumn given, double[] rates)
    {
        // A level rate with a closing row of 1 does not rise.
        bool rises = rates.Length > 2 && rates[^2] > rates[0] && rates.Zip(rates.Skip(1)).All(pair => pair.Second >= pair.First);
        int middle = Array.FindIndex(given.Ages, age => age >= MiddleAge);
        bool isHuman = middle >= 0 && rates[middle] < LowMortality;
        if (rises && !isHuman && (rates[^1] >= NearlyAll || Lexicon.Cumulative.IsIn(given.Column.Name)))
        {
            string text =
                $"The column {Words.Shortened(given.Column.Name)} is read as yearly rates, but rises as a cumulative distribution does.";
            given.Table.Source.Doubt(
                "may-be-cumulative", text, [new("kind=" + CurveReader.Gone, "each is the share that has left by then"), AsLeaving]
            );
        }
    }

    /// <summary>Of rates under a header that says q. They may reach 1, but do not level off below it as a distribution does.</summary>
    public static void OfNamedRates(AgeColumn given, double[] rates)
    {
        if (rates is [< Half, .., >= NearlyAll and var third, var second, 1] && third < second && 1 - second < second - third)
        {
            OfGuessedRates(given, rates);
        }
    }

    /// <summary>Of a column that was taken for survivors, whose first value then stands for everybody.</summary>
    public static void OfSurvivors(IndexedTable table, Column column, double firstTime, double[] values, bool areYearly)
    {
        bool isInWords = Symbols.LetterIn(column.Name) is not ("l" or "L");
        bool startsBelowAll = values[0] < 1 || (isInWords && firstTime <= 1 && values[0] is > Half * Units.Percent and < Units.Percent);
        bool mayBeYearly = areYearly && values[0] == 1 && values[^1] > Half && Lexicon.RatesOfYears.IsIn(column.Name);
        if (!startsBelowAll && !mayBeYearly)
        {
            return;
        }

        List<Reading> readings = [new(areYearly ? "kind=l" : "kind=curve", "they are survivors, and the first stands for all")];
        readings.InsertRange(0, areYearly ? [AsStaying.And(new Reading(values[0] > 1 ? "per=100" : ""))] : []);
        readings.InsertRange(
            0, startsBelowAll && firstTime > 0 ? [new("kind=" + CurveReader.Remaining, "they are shares of all at time 0")] : []
        );
        string evidence =
            startsBelowAll ? $"starts at {Words.Of(values[0])}, which is taken for everybody" : "may give each year's survival";
        table.Source.Doubt(
            "survival-unclear", $"The column {Words.Shortened(column.Name)} is read as survivors, but {evidence}.", readings
        );
    }

    /// <summary>Of a table whose rows were taken for ages under a header that does not say so.</summary>
    public static void OfRows(IndexedTable table, Lifetime life)
    {
        ColumnProfile index = table.Roles.Profiles[table.Index];
        bool isUnknown = index is { HasUnknownHeader: true, Header.Length: > 0 } && !index.Mentions(Lexicon.AgeWords + Lexicon.UnitsOfTime);
        if (isUnknown && index.Numbers is [<= 1, .., <= LongestService] && life.Closing is not null && !table.Source.Selectors.Has("clock"))
        {
            string text = $"The rows under '{Words.Shortened(index.Header)}' are applied by age, but may be years of service.";
            table.Source.Doubt("service-for-age", text, [new("clock=service"), new("clock=age")]);
        }
    }
}
