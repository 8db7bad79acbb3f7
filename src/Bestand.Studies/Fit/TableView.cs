using Bestand.Files;
using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>Exposure, exits and rates by whole age, in the form that a life is read from.</summary>
internal sealed class TableView(Settings settings, FitGroups groups)
{
    private readonly string[] causes = groups.Causes.Length > 1 ? groups.Causes : [];

    /// <summary>The rows are headed age all the same, so a column tells whoever reads them back.</summary>
    private readonly bool goesByService = groups.Experiences.First().Clock == Clock.Service;

    private readonly string? smooth = settings.Find(FitOptions.Smooth)?.ToLowerInvariant();

    public Job Job()
    {
        string[] ofCauses = [.. causes.SelectMany(cause => new[] { "exits_" + cause, "q_" + cause })];
        string[] clock = goesByService ? ["clock"] : [];
        return new Job(groups.Columns(["age", "exposure", "exits", "q", .. ofCauses, .. clock]), Solve);
    }

    private Result Solve()
    {
        double? lambda = smooth is null or FitOptions.Automatic ? null : NumberOption.Read(FitOptions.Smooth, smooth);
        ExperienceTable TableOf(Experience experience) => smooth is null ? experience.Table() : experience.Table().Graduated(lambda);
        var tables = groups.Each(experience => (Experience: experience, Table: TableOf(experience)));
        tables.ForEach(own => Notice(groups.Label(own.Group), own.Value.Table));
        IEnumerable<ResultValue[]> rows =
            from own in tables
            from year in own.Value.Table.Years
            select groups.Row(own.Group, Row(own.Value.Table, year));
        string? unit = settings.Find(OutputOptions.UnitWord);
        var shown = tables.Take(FitCharts.MostGroups).ToList();
        return new Result(rows, () =>
            new Summary("Rates from records")
            {
                Sentences = [.. shown.Select(own => groups.Label(own.Group) + Totals(own.Value.Table))],
                Charts = () =>
                    shown.SelectMany(own => new FitCharts(own.Value.Experience, groups.Label(own.Group), unit).OfTable(own.Value.Table)),
            }
        );
    }

    private static string Totals(ExperienceTable table)
    {
        string exits = Text(table.Years.Sum(year => year.Exits.Sum()));
        string exposure = Text(table.Years.Sum(year => year.Exposure));
        return $"There are {exits} exits in an exposure of {exposure}, at the ages {table.Years[0].Age} to {table.Years[^1].Age}.";
    }

    private void Notice(string label, ExperienceTable table)
    {
        if (table.Years.FirstOrDefault(year => year.Rate is null) is { } empty)
        {
            settings.Log.Warn(
                "age-without-exposure",
                $"{label}Nobody was at risk at age {empty.Age}, so it has no rate and the table is no life. See {FitOptions.Smooth}."
            );
        }

        if (smooth == FitOptions.Automatic)
        {
            string chosen = string.Join(", ", table.Causes.Zip(table.Smoothness, (cause, lambda) => $"{lambda:G3} for {cause}"));
            settings.Log.Notice("smoothness-chosen", $"{label}The table is graduated with λ = {chosen}.");
        }
    }

    private ResultValue[] Row(ExperienceTable table, ExperienceYear year)
    {
        ResultValue[] OfCause(string cause)
        {
            int place = table.Causes.ToList().IndexOf(cause);
            return place >= 0 ? [year.Exits[place], year.Rates[place]] : [0, 0 * year.Rate];
        }

        ResultValue[] clock = goesByService ? ["service"] : [];
        return [year.Age, year.Exposure, year.Exits.Sum(), year.Rate, .. causes.SelectMany(OfCause), .. clock];
    }
}
