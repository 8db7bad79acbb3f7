using System.Runtime.InteropServices;
using Bestand.Cohorts;

namespace Bestand.Funds;

/// <summary>The members of the list: what each is worth, and the cohorts that they make up.</summary>
internal sealed class StartingMembers
{
    private readonly FundModel model;
    private readonly FundGroup group;
    private readonly SalaryLevels levels;

    /// <summary>The first year's prospect, by the age, the service and the time at which a schedule begins, and the level.</summary>
    private readonly Dictionary<(AgeGroup Standing, int Time, double Level), Prospect> firstYears = [];

    private readonly Dictionary<(AgeGroup Standing, double Level), OutlookYear[]> outlooks = [];

    public StartingMembers(FundModel model)
    {
        this.model = model;
        group = model.Group;
        double lastAge = Math.Min(group.Life.EntryAge + group.Life.Limit, FundChecks.OldestAge + Prospects.MostYears);
        double oldest = group.Members.Select(member => member.Age).Append(group.Life.Clock == Clock.Age ? lastAge : 0).Max();
        int further = group.Life.Clock == Clock.Age ? 1 : Prospects.MostYears;
        IEnumerable<double> own = group.Members.Select(member => model.Earning.LevelOf(member.Salary, FundModel.Rounded(member.Age)));
        levels = new SalaryLevels(model.Earning, own, youngest: -group.Plan.FinalYears, (int)oldest + further);
    }

    public MemberValue ValueOf(FundMember member)
    {
        if (group.Basis.Method == LiabilityMethod.Prorated)
        {
            return ProratedValueOf(member);
        }

        Placed placed = Place(member);
        MemberValue At(double level) => FirstYear(placed.Standing, 0, level).Value(group.Basis.Method, placed.Earned, placed.CostRate);
        MemberValue lower = At(placed.Mix.Lower);
        MemberValue upper = At(placed.Mix.Upper);
        double liability = group.Basis.Method == LiabilityMethod.Savings ? placed.Earned : placed.Mix.Of(lower.Liability, upper.Liability);
        return new MemberValue(member.Count * liability, member.Count * placed.Mix.Of(lower.NormalCost, upper.NormalCost));
    }

    /// <summary>One cohort for each age and level, with the means of what its members have earned and of their rates of cost.</summary>
    public IEnumerable<People> Cohorts(CancellationToken cancellation)
    {
        var sums = new Dictionary<(AgeGroup Standing, double Level), (double Count, double Earned, double CostRate)>();
        void Add(Placed placed, double level, double count)
        {
            ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (placed.Standing, level), out _);
            sum.Count += count;
            sum.Earned += count * placed.Earned;
            sum.CostRate += count * placed.CostRate;
        }

        foreach (FundMember member in group.Members)
        {
            cancellation.ThrowIfCancellationRequested();
            Placed placed = Place(member);
            Add(placed, placed.Mix.Lower, member.Count * (1 - placed.Mix.UpperShare));
            Add(placed, placed.Mix.Upper, member.Count * placed.Mix.UpperShare);
        }

        return from cohort in sums
               let sum = cohort.Value
               where sum.Count > 0
               select model.Schedules.Starters(cohort.Key.Standing with { Count = sum.Count }) with
               {
                   Amounts = Amounts.OfMember(cohort.Key.Level, sum.Earned / sum.Count, sum.CostRate / sum.Count),
               };
    }

    /// <summary>Spreads each member's benefits over their own service, which cohorts do not keep.</summary>
    public void Prorate(CareerFlows flows, CancellationToken cancellation)
    {
        foreach (FundMember member in group.Members)
        {
            cancellation.ThrowIfCancellationRequested();
            (Placed placed, OutlookYear[] lower, OutlookYear[] upper) = OutlooksOf(member);
            double service = member.Service!.Value;
            for (int k = 0; k < lower.Length; k++)
            {
                double perService = member.Count * placed.Mix.Of(lower[k].Benefits(placed.Earned), upper[k].Benefits(placed.Earned)) / (service + k + 1);
                flows[k].PerService += perService;
                flows[k].ForFirstService += perService * service;
            }
        }
    }

    /// <summary>The years of one member, at their very own level of salary.</summary>
    public (OutlookYear[] Years, double Earned) OutlookOf(FundMember member)
    {
        Placed placed = Place(member);
        double level = model.Earning.LevelOf(member.Salary, placed.Standing.Age);
        return (model.Prospects.Outlook(model.Schedules.Starters(placed.Standing), level, 0), placed.Earned);
    }

    private MemberValue ProratedValueOf(FundMember member)
    {
        (Placed placed, OutlookYear[] lower, OutlookYear[] upper) = OutlooksOf(member);
        double perService = 0;
        for (int k = lower.Length - 1; k >= 0; k--)
        {
            double benefits = member.Count * placed.Mix.Of(lower[k].Benefits(placed.Earned), upper[k].Benefits(placed.Earned));
            perService = benefits / (member.Service!.Value + k + 1) + lower[k].Discount * perService;
        }

        return new MemberValue(perService * member.Service!.Value, perService);
    }

    private (Placed Placed, OutlookYear[] Lower, OutlookYear[] Upper) OutlooksOf(FundMember member)
    {
        Placed placed = Place(member);
        OutlookYear[] At(double level) =>
            CollectionsMarshal.GetValueRefOrAddDefault(outlooks, (placed.Standing, level), out _) ??=
                model.Prospects.Outlook(model.Schedules.Starters(placed.Standing), level, 0);

        return (placed, At(placed.Mix.Lower), At(placed.Mix.Upper));
    }

    private Placed Place(FundMember member)
    {
        AgeGroup standing = FundModel.Standing(group.Life, member) with { Count = 1 };
        LevelMix mix = levels.Around(model.Earning.LevelOf(member.Salary, standing.Age));
        double costRate = group.Basis.Method == LiabilityMethod.EntryAge ? CostRateOf(member, mix) : 0;
        return new Placed(standing, mix, model.Earning.EarnedAtStart(member, standing.Age), costRate);
    }

    private double CostRateOf(FundMember member, LevelMix mix)
    {
        int service = FundModel.Rounded(member.Service!.Value);
        var entrant = new AgeGroup(FundModel.Rounded(member.Age) - service, 1) { Service = 0 };
        if (entrant.Age < group.Life.EntryAge)
        {
            FormattableString who = $"A member aged {member.Age:G4} with a service of {member.Service:G4} entered at {entrant.Age}";
            throw Require.Bad(
                "bad-fund",
                $"{who}, but the life starts at age {group.Life.EntryAge}. The entry-age method needs it from entry on."
            );
        }

        Prospect lower = FirstYear(entrant, -service, mix.Lower);
        Prospect upper = FirstYear(entrant, -service, mix.Upper);
        return Prospects.CostRate(mix.Of(lower.OfCredits, upper.OfCredits), mix.Of(lower.OfSalaries, upper.OfSalaries));
    }

    private Prospect FirstYear(AgeGroup standing, int t, double level)
    {
        if (!firstYears.TryGetValue((standing, t, level), out Prospect prospect))
        {
            prospect = model.Prospects.Along(model.Schedules.Starters(standing), level, t)[0];
            firstYears[(standing, t, level)] = prospect;
        }

        return prospect;
    }

    private readonly record struct Placed(AgeGroup Standing, LevelMix Mix, double Earned, double CostRate);
}
