using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>From a yearly inflow, or a stock in use, to the scrap. An observed stock gives the life.</summary>
internal sealed class MaterialJob : Job
{
    private const int LastYear = 3000;

    private static readonly RoleChoice Year = new("year", "Year", "time");
    private static readonly RoleChoice Amount = new("value", "Amount", "");
    private static readonly RoleChoice Stock = new("value", "Stock", "stock");
    private static readonly RoleChoice Count = new("count", "Amount", "count");

    private static readonly FileKind Series =
        new("series", "An inflow or a stock by year", table => !HasAges(table), Year, Amount, RoleChoice.Part)
        {
            Needs = [["year"], ["value"]],
            ReadAs = "entrants",
        };

    private static readonly FileKind ByAge =
        new("by-age", "The stock by age, as it was counted", HasAges, RoleChoice.Age, Count, RoleChoice.Part)
        {
            Needs = [["age"], ["count"]],
            ReadAs = null,
        };

    private static readonly FileKind ByYear =
        new("by-year", "The stock by year, as it was counted", FileKind.IsSeries, Year, Stock, RoleChoice.Part)
        {
            Needs = [["year"], ["value"]],
            ReadAs = null,
        };

    public override string Name => "material";

    public override string Title => "Follow a stock of material";

    public override string Purpose =>
        "The stock in use and the scrap of each year. It needs the yearly inflow, or the stock. With both, it finds the life.";

    public override FileKind[] Kinds => [Series, ByAge, ByYear];

    public override int Claim(TableFacts table) => FileKind.IsSeries(table) ? 1 : 0;

    public override Study Compose(Interview ask)
    {
        CheckedFile series = ask.File(Series)!;
        CheckedFile? observed = ask.File(ByAge) ?? ask.File(ByYear);
        ask.Set("kind", "material");
        ask.Assume("discrete", "true");
        Array.ForEach(series.Parts, header => ask.Set("by", header));

        Choice[] readings = [new("entrants", "What comes into use each year"), new("target", "The stock in use")];
        string? option = ask.Choose("amounts", $"The amounts under {series["value"]!.Header} are", "", readings);
        ask.Set(option ?? "entrants", series.Alias);
        if (option == "target")
        {
            ask.Assume("initial", "steady");
        }

        if (observed is null)
        {
            ask.Set("life", ask.TypedLife());
        }
        else
        {
            ask.ToDo.AddRange(Conflicts(ask, series, observed, isStock: option == "target"));
            Calibrate(ask, series, observed);
        }

        AskForScrap(ask);
        return Catalog.Project;
    }

    private static bool HasAges(TableFacts table) =>
        table["year"] is null
        && table.Columns.Any(column => column.Roles.Contains("age"))
        && table.Columns.All(column => column.Kind != ColumnKind.Year);

    private static IEnumerable<string> Conflicts(Interview ask, CheckedFile series, CheckedFile observed, bool isStock)
    {
        if (ask.File(ByAge) is not null && ask.File(ByYear) is not null)
        {
            yield return "The life is fitted to one stock, by age or by year. Remove the other.";
        }

        if (isStock && observed.Kind == ByYear)
        {
            yield return $"Both files are stocks by year. Say that {series.File.Name} is the stock as it was counted, and the other the "
                + $"inflow.";
        }

        if (!series.Parts.ToHashSet(StringComparer.OrdinalIgnoreCase).SetEquals(observed.Parts))
        {
            yield return $"{series.File.Name} and {observed.File.Name} must have the role “{RoleChoice.Part.Label}” under the same "
                + $"headers.";
        }
    }

    private static void Calibrate(Interview ask, CheckedFile series, CheckedFile observed)
    {
        ask.Assume("life", "weibull(shape=life_shape,mean=mean_life)");
        ask.Assume("free", "mean_life=0.5..200");
        ask.Assume("free", "life_shape=0.7..10");
        ask.Set("observed", observed.Alias);
        if (observed.Kind != ByAge)
        {
            return;
        }

        var counted = new Ask("counted", "The stock was counted at the end of", "calendar year", 0, LastYear) { IsWhole = true };
        decimal? year = ask.Set("observed-at", counted with { Scale = OptionUnit.CalendarYear });
        Choice[] newest = [new("middle", "Age 0"), new("start", "Age 1")];
        string? arrival = ask.Choose("newest", "What came into use in that year has", "Registers count in either way.", newest);
        ask.Set("arrival", arrival ?? "middle");

        // Older ones entered before the first inflow that is known.
        decimal? oldest = year - Typed.Number(series["year"]!.Least) + (arrival == "start" ? 1 : 0);
        if (oldest >= 0 && !(Typed.Number(observed["age"]!.Greatest) <= oldest))
        {
            ask.Assume("ages", FormattableString.Invariant($"0..{oldest}"));
        }
    }

    private static void AskForScrap(Interview ask)
    {
        const string Beyond = "Empty means the file's last year. After that nothing comes in, or the stock stays level.";
        var until = new Ask("until", "Follow it up to", "calendar year", 0, LastYear) { IsOptional = true, IsWhole = true, Help = Beyond };
        ask.Set("to", until with { Scale = OptionUnit.CalendarYear });
        ask.SetWord("noun", "Unit of the amounts", "Such as tonnes of steel, or cars. It changes no number.");

        Ask weight = Ask.Amount("weight", "Weight of one unit", "tonnes", lowest: 0);
        ask.Set("content", weight with { IsOptional = true, Help = "It gives the scrap in tonnes, if the amounts are pieces." }, "tonnes=");
    }
}
