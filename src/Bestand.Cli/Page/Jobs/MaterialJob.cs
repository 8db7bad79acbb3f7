using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>From a yearly inflow, or a stock in use, to the scrap.</summary>
internal sealed class MaterialJob : Job
{
    private static readonly FileKind Series = new(
        "series",
        "An inflow or a stock by year",
        _ => true,
        new("year", "Year", "time"),
        new("value", "Amount", "")
    )
    {
        Needs = [["year"], ["value"]],
        ReadAs = "entrants",
    };

    public override string Name => "material";

    public override string Title => "Follow a stock of material";

    public override string Purpose => "The stock in use and the scrap of each year. It needs the yearly inflow, or the stock.";

    public override FileKind[] Kinds => [Series];

    public override int Claim(TableFacts table) => FileKind.IsSeries(table) ? 1 : 0;

    public override Study Compose(Interview ask)
    {
        CheckedFile series = ask.File(Series)!;
        ask.Set("kind", "material");
        ask.Assume("discrete", "true");
        Choice[] readings = [new("entrants", "What comes into use each year"), new("target", "The stock in use")];
        string? option = ask.Choose("amounts", $"The amounts under {series["value"]!.Header} are", "", readings);
        ask.Set(option ?? "entrants", series.Alias);
        ask.Set("life", ask.TypedLife());
        if (option == "target")
        {
            ask.Assume("initial", "steady");
        }

        const string Beyond = "Empty means the file's last year. After that nothing comes in, or the stock stays level.";
        ask.Set(
            "to",
            new Ask("until", "Follow it up to", "calendar year", 0, 3000)
            {
                IsOptional = true,
                IsWhole = true,
                Help = Beyond,
                Scale = OptionUnit.CalendarYear,
            }
        );
        ask.SetWord("noun", "Unit of the amounts", "Such as tonnes of steel. It changes no number.");
        return Catalog.Project;
    }
}
