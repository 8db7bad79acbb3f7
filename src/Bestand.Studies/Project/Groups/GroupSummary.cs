using static Bestand.Studies.Prose;

namespace Bestand.Studies;

/// <summary>What a projection of groups says: the groups side by side, the flows between them, and each one's ages.</summary>
internal sealed class GroupSummary(GroupProjection all, TimeAxis axis, Vocabulary given)
{
    /// <summary>More lines than these cannot be told apart.</summary>
    private const int MostShown = 8;

    private readonly Vocabulary words = given.ForStockOf(all.Names.Max(name => all[name].Plan.Unit));

    private string Many => Capitalised(words.Many);

    private string Entrants => Capitalised(words.Entrants);

    private IEnumerable<string> Shown => all.Names.Take(MostShown);

    private string Cut => all.Names.Count > MostShown ? $"The first {MostShown} groups." : "";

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
                $"By {axis.At(axis.End)}, {words.Stock(entrants)} {words.Entering} from outside{ofMoves}.",
                .. Shown.Select(OfGroup),
            ],
            Figures = Figure.Counts(
                words,
                ("cumulative_entrants", $"{Entrants} by {axis.At(axis.End)}", entrants),
                ("stock", $"{Many} in {axis.At(axis.End)}", stock),
                ("moves", "Moves between groups", all.Routes.Count > 0 ? moves : null)
            ),
            Charts = () => axis.End > axis.Start ? axis.Dated(Charts()) : [],
            Digest = axis.DigestOf(ProjectDigest.Columns(words, Currency.None, causes: [])),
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

        foreach (string name in Shown)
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
