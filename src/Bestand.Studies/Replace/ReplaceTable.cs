using Bestand.Files;
using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>One of the three tables of <c>replace</c>.</summary>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">Its rows, from the best age of each policy.</param>
internal sealed record ReplaceTable(string[] Columns, Func<Replacement[], IEnumerable<ResultValue[]>> Rows)
{
    /// <summary>Of a year of the calendar, on average.</summary>
    private const double DaysInYear = 365.2425;

    public static ReplaceTable For(ReplaceRequest request, DateOnly? valuationDate)
    {
        if (request.Units is { } units)
        {
            return OfUnits(request, units, units.TimesUsed.ValuationDate ? valuationDate : null);
        }

        return request.Ages is { } ages ? OfCurve(ages, hasSeveral: request.Policies.Length > 1) : OfBestAges();
    }

    private static ReplaceTable OfBestAges() =>
        new(["policy", "age", "cost_rate", "cost_rate_without_plan", "age_low", "age_high", "failure_share"], found =>
            found.Select(own =>
                (ResultValue[])
                    [
                        WordOf(own),
                        own.BestAge,
                        own.CostRate,
                        own.CostRateWithoutPlan,
                        own.NearBest?.From,
                        own.NearBest?.To,
                        own.FailureShare,
                    ]
            )
        );

    private static ReplaceTable OfCurve(double[] ages, bool hasSeveral)
    {
        ResultValue[] Row(Replacement own, double age) => hasSeveral ? [WordOf(own), age, own.CostRateAt(age)] : [age, own.CostRateAt(age)];
        return new(hasSeveral ? ["policy", "t", "cost_rate"] : ["t", "cost_rate"], found =>
            from own in found
            from age in ages
            select Row(own, age)
        );
    }

    private static ReplaceTable OfUnits(ReplaceRequest request, MemberList units, DateOnly? start)
    {
        bool hasCounts = units.Groups.Exists(unit => unit.Count != 1);
        string[] columns =
        [
            "id",
            "age",
            .. Only(hasCounts, "count"),
            "replace_in",
            .. Only(start is not null, "replace_on"),
            "present_cost",
        ];
        ResultValue[] Row(Replacement plan, string id, AgeGroup unit)
        {
            double? wait = Blamed(id, () => plan.ReplaceIn(request.AgeOf(unit)));
            double? cost = Blamed(id, () => plan.PresentCost(request.AgeOf(unit)));
            return
            [
                id,
                unit.Age,
                .. Only<ResultValue>(hasCounts, unit.Count),
                wait,
                .. Only<ResultValue>(start is not null, DayAfter(start, wait)),
                cost,
            ];
        }

        // A unit that the life does not know is an error, so all are worked out before the first is written.
        return new(columns, found =>
        {
            Replacement plan = found.First(own => own.Policy == ReplacementPolicy.Age);
            return [.. units.Ids.Zip(units.Groups, (id, unit) => Row(plan, id, unit))];
        });
    }

    private static T[] Only<T>(bool isWanted, T cell) => isWanted ? [cell] : [];

    /// <summary>Names the unit in an error.</summary>
    public static T Blamed<T>(string id, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"Unit {id}: {problem.Message}", problem);
        }
    }

    private static string? DayAfter(DateOnly? start, double? years) =>
        start?.DayNumber + years * DaysInYear is { } day && day < DateOnly.MaxValue.DayNumber
            ? $"{DateOnly.FromDayNumber((int)Math.Round(day)):yyyy-MM-dd}"
            : null;

    private static string WordOf(Replacement own) => ReplaceOptions.Policy.WordFor(own.Policy);
}
