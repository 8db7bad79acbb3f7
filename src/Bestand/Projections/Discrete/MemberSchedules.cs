using Bestand.Cohorts;
using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>The schedules of a plan's members, however they come: at the start, from outside, or from another group.</summary>
internal sealed class MemberSchedules(Plan plan, double period, YearlyFactors? improvement)
{
    /// <summary>Ages and service that agree to so many decimals share a schedule.</summary>
    private const int Decimals = 11;

    /// <summary>Where fewer of the youngest are left, their exits by cause have too few digits to serve an older cohort.</summary>
    private const double FewestLeft = 1e-3;

    /// <summary>Working out the rates of more earlier periods would cost more than it saves.</summary>
    private const int MostSkipped = 2000;

    /// <summary>Fewer starting members are not worth another thread.</summary>
    private const int FewestPrepared = 500;

    private readonly Dictionary<Lifetime, Membership> memberships = [];
    private readonly Dictionary<(Lifetime Life, double Age, double? Service), ExitSchedule> schedules = [];

    private readonly Dictionary<Lifetime, EarlyArrival[]> arrivals = [];

    /// <summary>By how much older than the life's entry age, within one period, a cohort has once been.</summary>
    private readonly Dictionary<double, PeriodRates> ratesByBirthday = [];

    /// <summary>The ages at entry, with counts that add up to 1.</summary>
    private readonly AgeGroup[] entryAges =
    [
        .. Shares(
            plan.Options.EntryAges.Count > 0 ? Start.Merged(plan.Options.EntryAges) : [new(plan.Members.Entrants[0].Life.EntryAge, 1)]
        ),
    ];

    /// <summary>The rates from the life's own entry age on.</summary>
    private PeriodRates RatesOfYoungest => field ??= new PeriodRates(plan.Members.Life, period);

    /// <summary>
    /// Where only the age counts, everybody up to this age is young enough for the life, and enough of the youngest are left.
    /// </summary>
    private double OldestCommonAge { get; } = OnlyAgeCounts(plan) ? OldestCommonAgeIn(plan.Members.Life, period) : double.NegativeInfinity;

    /// <summary>Whether members of one age fare alike, however and whenever they came.</summary>
    public static bool OnlyAgeCounts(Plan plan) =>
        plan.Members.Life.Clock == Clock.Age && plan.Options is { LifeByEntryTime: null, LifeByTime: null };

    /// <summary>Who one entrant is at a time since the start.</summary>
    public IEnumerable<People> OneEntrant(double t)
    {
        IEnumerable<AgeGroup> ages = plan.Target.AgesAt(t, period) is { } given ? Shares(given) : entryAges;
        return ages.Select(group => PeopleOf(group with { Service = group.Service ?? 0 }, entryTime: t));
    }

    /// <summary>What is left at a row of one entrant who arrived before it.</summary>
    public EarlyArrival[] Arrived(double t)
    {
        Lifetime life = plan.Options.LifeByTime is { } byTime ? LifeAt(byTime, t - period) : LifeAt(plan.Options.LifeByEntryTime, t);
        if (plan.Target.HasAges || !arrivals.TryGetValue(life, out EarlyArrival[]? known))
        {
            known = [.. OneEntrant(t).Select(entrants => Arrived(entrants, life, t))];
            arrivals[life] = known;
        }

        return known;
    }

    /// <summary>Works out on all cores the rates of those starting members who each have their own, for so many periods.</summary>
    public void Prepare(AgeGroup[] starters, int periods)
    {
        if (starters.Length < FewestPrepared || plan.Options is not { LifeByEntryTime: null, LifeByTime: null })
        {
            return;
        }

        AgeGroup[] own = Array.FindAll(starters, group => !IsCommon(group.Age));
        PeriodRates[] rates = Batch.Map(own.Length, i => new PeriodRates(plan.Members.LifeOf(own[i]), period).Ahead(periods));
        schedules.EnsureCapacity(own.Length);
        for (int i = 0; i < own.Length; i++)
        {
            schedules[(plan.Members.Life, own[i].Age, own[i].Service)] = new ScheduleFromEntry(rates[i], period, improvement);
        }
    }

    public People Starters(AgeGroup group)
    {
        double service = plan.Members.ServiceOf(group);
        ExitSchedule? shared = SharedSchedule(group.Age);
        return shared is null ? PeopleOf(group, entryTime: -service) : new People(shared, group.Age, group.Count) { Service = service };
    }

    /// <summary>The schedule of those who come from another group at a time.</summary>
    public ExitSchedule OfMovers(double age, double service, double t) =>
        SharedSchedule(age) ?? PeopleOf(Movers(age, service), entryTime: t - service).ExitSchedule;

    /// <summary>Whether those who come from another group at a time are young enough for the life that they would follow.</summary>
    public bool Admits(double age, double service, double t)
    {
        if (IsCommon(age))
        {
            return true;
        }

        AgeGroup movers = Movers(age, service);
        if (plan.Members.IsOverdue(movers))
        {
            return false;
        }

        Lifetime life = plan.Options.LifeByTime is { } byTime ? LifeAt(byTime, t) : LifeAt(plan.Options.LifeByEntryTime, t - service);
        string group = plan.Links!.Name;
        if (life is { Clock: Clock.Service, End: { } end } && Instants.HasReached(service, end.Time))
        {
            throw Require.Bad(
                "bad-projection",
                $"The life of the group {group} ends at a service of {end.Time}, but some who join it have {service:G6}."
            );
        }

        if (life.Clock != Clock.Age)
        {
            return true;
        }

        if (!Instants.HasReached(age, life.EntryAge))
        {
            throw Require.Bad(
                "bad-projection",
                $"The life of the group {group} starts at age {life.EntryAge}, but some who join it are aged {age:G6}."
            );
        }

        return life.Covers(Math.Max(movers.Age, life.EntryAge));
    }

    /// <summary>The lives of those who enter at a time since the start.</summary>
    public Membership MembershipAt(double t) => MembershipOf(LifeAt(plan.Options.LifeByEntryTime ?? plan.Options.LifeByTime, t));

    private static AgeGroup Movers(double age, double service) =>
        new(Math.Round(age, Decimals), 1) { Service = Math.Round(service, Decimals) };

    private static IEnumerable<AgeGroup> Shares(AgeGroup[] groups)
    {
        double total = groups.Sum(group => group.Count);
        return groups.Select(group => group with { Count = group.Count / total });
    }

    private static double OldestCommonAgeIn(Lifetime life, double period)
    {
        // The search may overshoot by a hundredth. Ages at the limit but for their rounding are left to the full test.
        const double Margin = 0.98;
        double reach = life.TimeUntil(Math.Log(FewestLeft));
        double common = reach < life.Limit || life.CheckedSurvival(Math.BitDecrement(reach)) < FewestLeft ? Margin * reach : reach;
        double oldest = life.EntryAge + Math.Min(common, MostSkipped * period);
        return oldest - 2 * Instants.SnapOfAge(oldest);
    }

    private EarlyArrival Arrived(People entrants, Lifetime life, double t)
    {
        var early = new PeriodRates(life.From(entrants.Age, entrants.Service), plan.HeadStart);
        var older = new AgeGroup(entrants.Age + plan.HeadStart,
            entrants.Count * early.Staying(0))
        { Service = entrants.Service + plan.HeadStart };

        // Where nobody is left, the cohort is there only to be counted, and any schedule serves.
        People staying = older.Count > 0 ? PeopleOf(older, entryTime: t) : entrants with { Age = older.Age, Count = 0 };
        return new EarlyArrival(entrants.Count, staying, [.. early.Leaving(0).ToArray().Select(share => share * entrants.Count)]);
    }

    private bool IsCommon(double age) => age < OldestCommonAge && age >= plan.Members.Life.EntryAge;

    /// <summary>Where only the age counts, the schedule of the youngest with the same birthday; otherwise null.</summary>
    private ScheduleFromEntry? SharedSchedule(double age)
    {
        if (!IsCommon(age))
        {
            return null;
        }

        double since = age - plan.Members.Life.EntryAge;
        int skipped = (int)(since / period);
        double part = since - skipped * period;
        double birthday = Math.Round(part / period, Decimals);
        if (!ratesByBirthday.TryGetValue(birthday, out PeriodRates? rates))
        {
            rates = RatesOfYoungest.Later(part);
            ratesByBirthday[birthday] = rates;
        }

        return new ScheduleFromEntry(rates, period, improvement, skipped);
    }

    private People PeopleOf(AgeGroup group, double entryTime)
    {
        Lifetime life = LifeAt(plan.Options.LifeByEntryTime, entryTime);
        if (!schedules.TryGetValue((life, group.Age, group.Service), out ExitSchedule? schedule))
        {
            ExitSchedule Under(Lifetime own) => new ScheduleFromEntry(MembershipOf(own).LifeOf(group), period, improvement);
            schedule = plan.Options.LifeByTime is { } byTime
                ? new ScheduleOverTime(t => LifeAt(byTime, t), Under, own => IsPastEnd(own, group))
                : Under(life);
            schedules[(life, group.Age, group.Service)] = schedule;
        }

        return new People(schedule, group.Age, group.Count) { Service = plan.Members.ServiceOf(group) };
    }

    private bool IsPastEnd(Lifetime life, AgeGroup group)
    {
        double elapsed = life.Clock == Clock.Service ? plan.Members.ServiceOf(group) : group.Age - life.EntryAge;
        return life.End is { } end && Instants.HasReached(elapsed, end.Time);
    }

    private Lifetime LifeAt(Func<double, Lifetime>? rule, double t)
    {
        double start = plan.Target.StartTime;
        return rule?.Invoke(Instants.Tidy(start + t, Math.Abs(start) + Math.Abs(t))) ?? plan.Members.Life;
    }

    private Membership MembershipOf(Lifetime life)
    {
        if (memberships.TryGetValue(life, out Membership? known))
        {
            return known;
        }

        if (!life.Causes.SequenceEqual(plan.Members.Causes))
        {
            throw Require.Bad("bad-projection", $"The life for some time has other causes than {string.Join(", ", plan.Members.Causes)}.");
        }

        return memberships[life] = life == plan.Members.Life ? plan.Members : new Membership(life, plan.Options);
    }
}
