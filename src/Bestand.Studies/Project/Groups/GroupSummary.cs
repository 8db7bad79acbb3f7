using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a projection of groups says: the groups side by side, the flows between them, and each one's ages.</summary>
internal sealed class GroupSummary(
    GroupProjection all,
    ProjectRequest first,
    (string Name, ProjectRequest Request, Projected Projected)[] groups,
    Vocabulary given
)
{
    /// <summary>A longer ranking would not fit on a page.</summary>
    private const int MostRanked = 20;
    /// <summary>More lines than these cannot be told apart.</summary>
    private const int MostShown = 8;

    private readonly Vocabulary words = given.ForStockOf(all.Names.Max(name => all[name].Plan.Unit));

    private readonly TimeAxis axis = first.Axis;
    private readonly ContentSummary contents = new(first, groups);

    private string Many => Capitalised(words.Many);

    private string Entrants => Capitalised(words.Entrants);

    /// <summary>The places of the groups, the largest first: by the outflow of a content, or else by the last stock.</summary>
    private int[] Ranked =>
        field ??= [.. Enumerable.Range(0, groups.Length).OrderByDescending(place => contents.Outflow(place) ?? StockOf(place))];

    private int[] ShownPlaces => groups.Length > MostShown ? Ranked[..MostShown] : [.. Enumerable.Range(0, groups.Length)];

    private IEnumerable<string> Shown => ShownPlaces.Select(place => groups[place].Name);

    private string Cut => groups.Length > MostShown ? $"The {MostShown} largest of {groups.Length:N0} groups." : "";

    /// <summary>What leaves a stock of material in the last unit of time.</summary>
    private double? Scrap =>
        words.IsMeasured && axis.End - axis.Start >= 1 ? all.Total(group => group.Exits(axis.End - 1, axis.End)) : null;

    public Summary Make()
    {
        double entrants = all.Total(group => group.CumulativeEntrants(axis.End));
        double stock = all.Total(group => group.Stock(axis.End));
        double moves = all.Moved(null, null, axis.Start, axis.End);
        string ofMoves = all.Routes.Count > 0 ? $", and there are {words.Count(moves)} moves between the groups" : "";
        return new Summary("Projection of groups")
        {
            Sentences =
            [
                .. Scrap is { } scrap ? [$"The scrap in {axis.At(axis.End)} is {words.Stock(scrap)}."] : Array.Empty<string>(),
                .. contents.Sentences(),
                $"By {axis.At(axis.End)}, {words.Stock(entrants)} {words.Entering} from outside{ofMoves}.",
                .. groups.Length > MostShown ? [] : Shown.Select(OfGroup),
            ],
            Figures =
            [
                .. Figure.Counts(
                    words,
                    ("cumulative_entrants", $"{Entrants} by {axis.At(axis.End)}", entrants),
                    ("stock", $"{Many} in {axis.At(axis.End)}", stock),
                    ("moves", "Moves between groups", all.Routes.Count > 0 ? moves : null)
                ),
                .. Figure.Counts(words, ("scrap", $"Scrap in {axis.At(axis.End)}", Scrap))
                    .Concat(contents.Figures())
                    .Select(figure => figure with { ComesFirst = true }),
            ],
            Charts = () => axis.End > axis.Start ? axis.Dated(Charts()) : [],
            Exhibits = () => all.Routes.Count > 0 || groups.Length == 1 ? [] : [Ranking(stock)],
            Digest = axis.DigestOf(ProjectDigest.Columns(words, Currency.None, causes: [], first.Contents)),
        };
    }

    private double StockOf(int place) => groups[place].Projected.Projection.Stock(axis.End);

    private Exhibit Ranking(double stock)
    {
        double from = Math.Max(axis.Start, axis.End - 1);
        string[] Row(int place) =>
        [
            groups[place].Name,
            words.Count(StockOf(place)),
            stock > 0 ? RoundedPercent(StockOf(place) / stock) : "",
            words.Count(groups[place].Projected.Projection.Entrants(from, axis.End)),
            words.Count(groups[place].Projected.Projection.Exits(from, axis.End)),
            .. first.Contents.Take(1).Select(_ => Text(contents.Outflow(place) ?? 0)),
        ];

        string[] header =
            ["", "Stock", "Share", Entrants, Capitalised(words.Exits), .. first.Contents.Take(1).Select(own => $"Outflow in {own.Name}")];
        string cut = groups.Length > MostRanked ? $" These are the {MostRanked} largest of {groups.Length:N0}." : "";
        return new Exhibit($"The groups in {axis.At(axis.End)}", header, [.. Ranked.Take(MostRanked).Select(Row)])
        {
            ComesBeforeCharts = true,
            Caption = $"Flows are those of the last {axis.Unit}.{cut}",
        };
    }

    private string OfGroup(string name)
    {
        Projection own = all[name];
        string first = words.Count(own.Stock(axis.Start));
        string last = words.Count(own.Stock(axis.End));
        string stocks = first == last ? $"begins and ends with {last}" : $"goes from {first} to {last}";
        string movers = all.Routes.Any(route => route.To == name)
            ? $" and {words.Count(all.Moved(null, name, axis.Start, axis.End))} from other groups"
            : "";
        return $"The group {name} {stocks} {words.Many}, with {words.Count(own.CumulativeEntrants(axis.End))} from outside{movers}.";
    }

    private IEnumerable<Chart> Charts()
    {
        foreach (Chart outflow in contents.Charts(ShownPlaces))
        {
            yield return outflow with { Caption = Cut };
        }

        if (words.IsMeasured)
        {
            Trace[] scrap = [.. Shown.Select(name => Bars(name, all[name].Exits))];
            yield return new Chart($"{Capitalised(words.Exits)} by group", axis.Label, Many, scrap) { Caption = Cut };
        }

        Trace[] stocks = [.. Shown.Select(name => Trace.Of(name, axis.Times(), t => all[name].Stock(t)))];
        yield return new Chart($"{Many} by group", axis.Label, Many, stocks) { Caption = Cut };

        Trace[] hired = [.. Shown.Select(name => Bars(name, all[name].Entrants))];
        yield return new Chart($"{Entrants} by group", axis.Label, $"{Entrants} from outside", hired) { Caption = Cut };

        if (all.Routes.Count > 0)
        {
            Trace[] flows =
            [
                .. all
                    .Routes.Take(MostShown)
                    .Select(route => Bars($"{route.From} to {route.To}", (from, to) => all.Moved(route.From, route.To, from, to))),
            ];
            yield return new Chart("Moves between groups", axis.Label, "Moves", flows)
            {
                Caption = all.Routes.Count > MostShown ? $"The first {MostShown} routes." : "",
            };
        }

        foreach (string name in Shown.Take(groups.Length > MostShown ? 1 : MostShown))
        {
            if (AgeChart.Of(all[name], axis, words) is { } ages)
            {
                yield return ages with
                {
                    Title = $"Ages of {name}",
                };
            }
        }
    }

    private Trace Bars(string name, Func<double, double, double> flow)
    {
        double[] ends = axis.Bars();
        return new Trace(name, [.. ends.Zip(ends.Skip(1), (from, to) => (to, flow(from, to)))], Mark.Bars);
    }
}
