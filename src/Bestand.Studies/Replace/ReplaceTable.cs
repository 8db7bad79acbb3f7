using Bestand.Files;
using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>One of the three tables of <c>replace</c>.</summary>
/// <param name="Columns">Its columns.</param>
/// <param name="Rows">Its rows, from the best age of each policy and the units of the register.</param>
internal sealed record ReplaceTable(string[] Columns, Func<Replacement[], UnitPlan[], IEnumerable<ResultValue[]>> Rows)
{
    /// <summary>Of a year of the calendar, on average.</summary>
    private const double DaysInYear = 365.2425;

    public static ReplaceTable For(ReplaceRequest request, DateOnly? valuationDate)
    {
        if (request.Units is { } units)
        {
            return OfUnits(units, units.TimesUsed.ValuationDate ? valuationDate : null);
        }

        return request.Ages is { } ages
            ? OfCurve(ages, request.Life.EntryAge, hasSeveral: request.Policies.Length > 1)
            : OfBestAges(request);
    }

    private static ReplaceTable OfBestAges(ReplaceRequest request)
    {
        bool hasInterest = request.Costs.Interest > 0;
        double entryAge = request.Life.EntryAge;
        string[] columns =
        [
            "policy",
            "age",
            "cost_rate",
            "cost_rate_without_plan",
            "age_low",
            "age_high",
            "failure_share",
            .. Only(hasInterest, "long_run_cost_rate"),
            .. Only(entryAge > 0, "interval"),
        ];
        ResultValue[] Row(Replacement own) =>
            [
                WordOf(own),
                own.BestAge,
                own.CostRate,
                own.CostRateWithoutPlan,
                own.NearBest?.From,
                own.NearBest?.To,
                own.FailureShare,
                .. Only<ResultValue>(hasInterest, own.LongRunCostRate),
                .. Only<ResultValue>(entryAge > 0, own.BestAge - entryAge),
            ];
        return new(columns, (found, _) => found.Select(Row));
    }

    private static ReplaceTable OfCurve(double[] ages, double entryAge, bool hasSeveral)
    {
        ResultValue[] Row(Replacement own, double age) =>
            [.. Only<ResultValue>(hasSeveral, WordOf(own)), age, own.CostRateAt(age), .. Only<ResultValue>(entryAge > 0, age - entryAge)];
        string[] columns = [.. Only(hasSeveral, "policy"), "t", "cost_rate", .. Only(entryAge > 0, "interval")];
        return new(columns, (found, _) => from own in found from age in ages select Row(own, age));
    }

    private static ReplaceTable OfUnits(MemberList units, DateOnly? start)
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
            "present_cost_without_plan",
            "best_age",
        ];
        ResultValue[] Row(UnitPlan own) =>
            [
                own.Id,
                own.Unit.Age,
                .. Only<ResultValue>(hasCounts, own.Unit.Count),
                own.ReplaceIn,
                .. Only<ResultValue>(start is not null, DayAfter(start, own.ReplaceIn)),
                own.PresentCost,
                own.PresentCostWithoutPlan,
                own.BestAge,
            ];
        return new(columns, (_, plans) => plans.Select(Row));
    }

    private static T[] Only<T>(bool isWanted, T cell) => isWanted ? [cell] : [];

    private static string? DayAfter(DateOnly? start, double? years) =>
        start?.DayNumber + years * DaysInYear is { } day && day < DateOnly.MaxValue.DayNumber
            ? $"{DateOnly.FromDayNumber((int)Math.Round(day)):yyyy-MM-dd}"
            : null;

    private static string WordOf(Replacement own) => ReplaceOptions.Policy.WordFor(own.Policy);
}
