using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>A row of a register under the age policy. Its present costs are those of one unit, and null without interest.</summary>
internal sealed record UnitPlan(string Id, AgeGroup Unit, double? ReplaceIn, double? PresentCost, double? PresentCostWithoutPlan)
{
    /// <summary>Null if no planned replacement pays.</summary>
    public double? BestAge { get; init; }

    /// <summary>What its position costs in a unit of time in the long run, with the plan and without.</summary>
    public (double? Planned, double? Unplanned) LongRun { get; init; }

    /// <summary>The same for a unit whose costs are all so many times as high.</summary>
    public UnitPlan Times(double factor) =>
        this with
        {
            PresentCost = factor * PresentCost,
            PresentCostWithoutPlan = factor * PresentCostWithoutPlan,
            LongRun = (factor * LongRun.Planned, factor * LongRun.Unplanned),
        };

    /// <summary>Every row. A unit that the life does not know is an error, so all are worked out before the first is written.</summary>
    public static UnitPlan[] AllOf(ReplaceRequest request, MemberList units, Replacement plan)
    {
        UnitPlan Of(string id, AgeGroup unit)
        {
            double age = request.AgeOf(unit);
            double? wait = plan.ReplaceIn(age);
            double? cost = plan.PresentCost(age);
            return new UnitPlan(id, unit, wait, cost, plan.BestAge is null ? cost : plan.PresentCostWithoutPlan(age))
            {
                BestAge = plan.BestAge,
                LongRun = (plan.LongRunCostRate, plan.BestAge is null ? plan.LongRunCostRate : plan.LongRunCostRateWithoutPlan),
            };
        }

        return [.. units.Ids.Zip(units.Groups, (id, unit) => Blamed(id, () => Of(id, unit)))];
    }

    /// <summary>Names the unit in an error.</summary>
    public static T Blamed<T>(string id, Func<T> work) => BadInputException.Placed(work, finding => finding.After($"Unit {id}: "));
}
