using Bestand.Files;
using static Bestand.Cli.Reports.Figure;

namespace Bestand.Cli.Reports;

internal static class WidowReports
{
    private const string Difference = "Member's age less the spouse's (years)";

    public static Report OfFactors(List<ResultValue[]> rows, int factor)
    {
        Trace[] all =
        [
            .. rows.Where(row => row[factor].Number is not null)
                .GroupBy(row => row[0].Number)
                .Select(age => new Trace($"Age {age.Key}", [.. age.Select(row => (row[1].Number!.Value, row[factor].Number!.Value))])),
        ];
        Trace? typical = Array.Find(all, line => line.Name == "Age 65") ?? all.ElementAtOrDefault(all.Length / 2);
        (double X, double Y)[] ends = typical is null ? [] : [typical.Points[0], typical.Points[^1]];
        return new Report("Widow's annuity factors")
        {
            Sentences =
            [
                "The factor is the value of a spouse's pension over its value for a spouse who is 3 years younger than the member.",
                .. ends.Distinct()
                    .Select(end => $"At {typical!.Name.ToLowerInvariant()}, it is {end.Y:0.000} for a spouse who is {Gap(end.X)}."),
            ],
            Figures = [.. ends.Distinct().Select(end => new Figure($"{typical!.Name}, spouse {Gap(end.X)}", end.Y))],
            Charts = [new("Factors by age difference", Difference, "Factor", Few(all))],
        };
    }

    public static Report OfFit(MeierFit[] fits, double[] differences)
    {
        MeierFit worst = fits.MaxBy(fit => fit.MaxError)!;
        return new Report("Meier's constants for this basis")
        {
            Sentences =
            [
                $"Constants were fitted for {fits.Length} ages, a set for each side of an age difference of 3.",
                $"Meier's formula then misses the exact factor by at most {Text(worst.MaxError)}, at age {worst.Constants.Age}. These are not the historical constants, which are unpublished.",
            ],
            Figures =
            [
                new("Largest error of a factor", worst.MaxError),
                new("Mean of the ages' largest errors", fits.Average(fit => fit.MaxError)),
            ],
            Charts =
            [
                new(
                    "The fit's errors",
                    "Member's age (years)",
                    "Largest error of the factor",
                    [new Trace("Error", [.. fits.Select(fit => (fit.Constants.Age, fit.MaxError))])]
                ),
                new(
                    "Fitted factors by age difference",
                    Difference,
                    "Factor",
                    Few([.. fits.Select(fit => Trace.Of($"Age {fit.Constants.Age}", differences, gap => fit.Constants.Factor(gap)))])
                ),
            ],
        };
    }

    public static Report OfRoster(RosterTotals totals) =>
        new("Survivors' pensions")
        {
            Sentences =
            [
                $"The survivors' pensions of {totals.Members:N0} members, {Text(totals.Pensions)} a year in all, are worth {Text(totals.Value)}.",
                totals.Collective == 0
                    ? "Every member's spouse is known."
                    : $"For {totals.Collective:N0} of them no spouse is known, and the collective method was used.",
            ],
            Figures =
            [
                new("Total value", totals.Value),
                new("Members", totals.Members),
                new("Value per member", totals.Value / totals.Members),
            ],
            Charts =
            [
                new("Value by the member's age", "Member's age (years)", "Value", [Bars("Value", totals.ByAge, 5)])
                {
                    Caption = "In bands of five years.",
                },
                .. totals.ByDifference.Count == 0
                    ? []
                    : (Chart[])
                        [
                            new("Value by age difference", Difference, "Value", [Bars("Value", totals.ByDifference, 2)])
                            {
                                Caption = "Members whose spouse is known, in bands of two years.",
                            },
                        ],
            ],
        };

    private static string Gap(double years) =>
        years == 0 ? "of the same age" : $"{Math.Abs(years)} years {(years > 0 ? "younger" : "older")}";

    /// <summary>At most five lines, evenly chosen.</summary>
    private static Trace[] Few(Trace[] all) =>
        all.Length <= 5 ? all : [.. Enumerable.Range(0, 5).Select(i => all[i * (all.Length - 1) / 4])];

    private static Trace Bars(string name, Dictionary<int, double> byYear, int width)
    {
        ILookup<int, double> bands = byYear.ToLookup(pair => (int)Math.Floor(pair.Key / (double)width), pair => pair.Value);
        int first = bands.Min(band => band.Key) - 1;
        return new Trace(
            name,
            [.. Enumerable.Range(first, bands.Max(band => band.Key) - first + 2).Select(band => ((band + 1.0) * width, bands[band].Sum()))],
            Mark.Bars
        );
    }
}

/// <summary>The sums of a roster, gathered as its rows go by.</summary>
internal sealed class RosterTotals
{
    public int Members { get; private set; }

    /// <summary>The members who were valued by the collective method.</summary>
    public int Collective { get; private set; }

    public double Pensions { get; private set; }

    public double Value => ByAge.Values.Sum();

    public Dictionary<int, double> ByAge { get; } = [];

    public Dictionary<int, double> ByDifference { get; } = [];

    public void Add(RosterMember member, double value)
    {
        (Members, Pensions) = (Members + 1, Pensions + member.Pension);
        ByAge[(int)member.Age] = ByAge.GetValueOrDefault((int)member.Age) + value;
        if (member.SpouseAge is { } spouse)
        {
            int difference = (int)Math.Floor(member.Age - spouse);
            ByDifference[difference] = ByDifference.GetValueOrDefault(difference) + value;
        }
        else
        {
            Collective++;
        }
    }
}
