using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The sums of a roster, gathered as its rows go by, and what they say.</summary>
internal sealed class RosterTotals(Vocabulary words, Currency money)
{
    private readonly Dictionary<int, double> byAge = [];
    private readonly Dictionary<int, double> byDifference = [];
    private double withoutSpouse;
    private double pensions;

    public double Members { get; private set; }

    public double Value => byAge.Values.Sum();

    public void Add(RosterMember member, double value)
    {
        Members += member.Count;
        pensions += member.Count * member.Pension;
        AddTo(byAge, member.Age, value);
        if (member.AgeDifference is { } difference)
        {
            AddTo(byDifference, difference, value);
        }
        else
        {
            withoutSpouse += member.Count;
        }
    }

    public Summary Summary() =>
        new("Survivors' pensions")
        {
            Sentences =
            [
                $"The survivors' pensions of {words.Counted(Members)}, {money.Text(pensions)} a year in all, "
                    + $"are worth {money.Text(Value)}.",
                withoutSpouse == 0
                    ? $"Every {words.One}'s spouse is known."
                    : $"For {withoutSpouse:N0} of them no spouse is known, and the collective method was used.",
            ],
            Figures =
            [
                .. Figure.Amounts(money, ("value", "Total value", Value)),
                new(Prose.Capitalised(words.Many), Members) { Id = "members" },
                .. Figure.Amounts(money, ("value_per_member", $"Value per {words.One}", Value / Members)),
            ],
            Charts = Charts,
        };

    private static void AddTo(Dictionary<int, double> byYear, double years, double value)
    {
        int year = (int)Math.Floor(years);
        byYear[year] = byYear.GetValueOrDefault(year) + value;
    }

    /// <summary>Bars for bands of years, between two empty ones that give the first its width and the last a margin.</summary>
    private static Trace Bars(Dictionary<int, double> byYear, int width)
    {
        ILookup<int, double> bands = byYear.ToLookup(pair => (int)Math.Floor(pair.Key / (double)width), pair => pair.Value);
        int first = bands.Min(band => band.Key) - 1;
        int last = bands.Max(band => band.Key) + 1;
        return new Trace(
            "Value",
            [.. Enumerable.Range(first, last - first + 1).Select(band => ((band + 1.0) * width, bands[band].Sum()))],
            Mark.Bars
        );
    }

    private IEnumerable<Chart> Charts()
    {
        yield return new Chart("Value by the member's age", FactorCharts.AgeLabel, money.Sign ?? "Value", [Bars(byAge, width: 5)])
        {
            Caption = "In bands of five years.",
        };
        if (byDifference.Count > 0)
        {
            yield return new Chart(
                "Value by age difference",
                FactorCharts.DifferenceLabel,
                money.Sign ?? "Value",
                [Bars(byDifference, width: 2)]
            )
            {
                Caption = "Members whose spouse is known, in bands of two years.",
            };
        }
    }
}
