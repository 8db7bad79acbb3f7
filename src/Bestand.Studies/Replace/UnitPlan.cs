using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>A row of a register under the age policy. Its present costs are those of one unit, and null without interest.</summary>
internal sealed record UnitPlan(string Id, AgeGroup Unit, double? ReplaceIn, double? PresentCost, double? PresentCostWithoutPlan)
{
    /// <summary>Every row. A unit that the life does not know is an error, so all are worked out before the first is written.</summary>
    public static UnitPlan[] AllOf(ReplaceRequest request, MemberList units, Replacement plan)
    {
        UnitPlan Of(string id, AgeGroup unit)
        {
            double age = request.AgeOf(unit);
            double? wait = plan.ReplaceIn(age);
            double? cost = plan.PresentCost(age);
            return new UnitPlan(id, unit, wait, cost, plan.BestAge is null ? cost : plan.PresentCostWithoutPlan(age));
        }

        return [.. units.Ids.Zip(units.Groups, (id, unit) => Blamed(id, () => Of(id, unit)))];
    }

    /// <summary>Names the unit in an error.</summary>
    public static T Blamed<T>(string id, Func<T> work) => BadInputException.Placed(work, finding => finding.After($"Unit {id}: "));
}
