using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The options of <c>project</c> in the library's terms.</summary>
/// <param name="Life">The members' life.</param>
/// <param name="Target">The stock wanted, or the entrants given.</param>
/// <param name="Options">The rest of what a projection is told.</param>
/// <param name="Times">The times of the rows.</param>
internal sealed record ProjectRequest(Lifetime Life, Target Target, ProjectionOptions Options, double[] Times)
{
    /// <summary>The quantiles asked for.</summary>
    public double[] Levels { get; private init; } = [];

    /// <summary>Null unless the spread is to include the uncertainty of fitted parameters.</summary>
    public Doubt? Doubt { get; private init; }

    /// <summary>Null if no amount was given.</summary>
    public Terms? Terms { get; init; }

    /// <summary>Null unless the units differ or have a budget. The life and the terms are then those of one row.</summary>
    public FleetRequest? Fleet { get; init; }

    /// <summary>The width of the bands if the age structure is wanted in place of the projection's rows; otherwise null.</summary>
    public double? AgeBand { get; private init; }

    /// <summary>The word for the unit of time, if it is known.</summary>
    public string? Unit { get; private init; }

    /// <summary>The calendar year of the start, if it is known.</summary>
    public int? FirstYear { get; private init; }

    /// <summary>Whether the life's exit age is the one that was found to cost least.</summary>
    public bool HasBestExitAge { get; private init; }

    /// <summary>What each unit holds.</summary>
    public Content[] Contents { get; private init; } = [];

    public TimeAxis Axis => new(Target.StartTime, Horizon, Options.Period, Unit) { FirstYear = FirstYear };

    public required Vocabulary Words { get; init; }

    public Currency Currency { get; private init; } = Currency.None;

    public double Horizon => Times[^1];

    /// <summary>A target from a file has no one rate of growth, so its steady state is that of a level stock.</summary>
    public bool FollowsFormula => Target.EndTime is null;

    public IReadOnlyList<string> Causes => Projections.Plan.CausesOf(Life, Options.Surplus);

    /// <summary>Reads the options.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="calendar">The times of other groups' files, which serve if these options name none.</param>
    /// <param name="serviceCounts">Whether members may move to a group in which their service counts.</param>
    public static ProjectRequest Read(Settings settings, (double Start, double? End) calendar = default, bool serviceCounts = false)
    {
        FleetRequest? fleet = FleetRequest.Begin(settings, calendar.Start);
        if (fleet is not { HasSeveralLives: true })
        {
            settings.FindBestExitAge();
        }

        Lifetime life = settings.Members();
        Target? path = ReadPath(settings);

        // A product that came later has no inflow before its first row.
        if (path is { GivesEntrants: true, HasAges: false } && settings.Key is not null && !settings.Has(StartOptions.Initial)
            && calendar.End is not null)
        {
            path = settings.PeriodOfTime() is null ? path : path.WithNobodyFrom(calendar.Start);
        }

        double start = path?.StartTime ?? calendar.Start;
        bool byAge = settings.Has(ProjectOptions.AgeStructure);
        double[] times = byAge ? settings.Listed(ProjectOptions.AgeStructure, start) : settings.Times(start, calendar.End ?? path?.EndTime);
        ProjectionOptions options = ReadOptions(settings, life, start, times[^1], serviceCounts);
        if (!byAge)
        {
            settings.Refuse($"has no effect without {ProjectOptions.AgeStructure}", ProjectOptions.AgeBand);
        }

        var request = new ProjectRequest(life, path ?? ReadFormula(settings, options.Start).StartingAt(start), options, times)
        {
            Levels = settings.Quantiles() is [] && settings.IsOn(DoubtOptions.Doubt) ? [ProjectCharts.UsualLevel] : settings.Quantiles(),
            Doubt = settings.DoubtOfMembers(),
            Terms = settings.Terms(Projections.Plan.CausesOf(life, options.Surplus), isDiscrete: options.Period is not null),
            AgeBand = byAge ? settings.Get(ProjectOptions.AgeBand) : null,
            Unit = settings.UnitOfTime(life),
            FirstYear = settings.FirstYear(),
            HasBestExitAge = settings.SeeksBestExitAge(),
            Words = settings.Words(),
            Contents = byAge ? [] : Content.AllOf(settings, isDiscrete: options.Period is not null),
        };
        request = request.Terms is null ? request : request with { Currency = settings.Currency() };
        return fleet?.Complete(request) ?? request;
    }

    /// <summary>Only what decides the numbers of members, up to a horizon.</summary>
    public static ProjectRequest ReadModel(Settings settings, double horizon)
    {
        settings.FindBestExitAge();
        Lifetime life = settings.Members();
        Target? path = ReadPath(settings);
        ProjectionOptions options = ReadOptions(settings, life, path?.StartTime ?? 0, horizon, serviceCounts: false);
        return new ProjectRequest(life, path ?? ReadFormula(settings, options.Start), options, [horizon]) { Words = new Vocabulary() };
    }

    /// <summary>The target that a file gives; null if none does.</summary>
    public static Target? ReadPath(Settings settings)
    {
        if (settings.Find(ProjectOptions.Target) is { } stocks)
        {
            return Series(stocks, InputFile.ReadTarget);
        }

        return settings.Find(ProjectOptions.Entrants) is { Number: null } entrants ? Series(entrants, InputFile.ReadEntrants) : null;

        Target Series(Reference file, Func<InputSource, Target> read) =>
            settings.Key?.Series(file, givesEntrants: file.Option == ProjectOptions.Entrants) ?? settings.Read(file, read);
    }

    public static Target ReadFormula(Settings settings, Start start)
    {
        if (settings.Find(ProjectOptions.Entrants)?.Number is { } entrants)
        {
            return Target.EntrantsEachPeriod(entrants);
        }

        double size = settings.Find(ProjectOptions.Size) ?? Require.Positive(start.Total ?? 1, "The total of the starting members");
        return Target.Growing(size, settings.Get(SharedOptions.Growth));
    }

    private static ProjectionOptions ReadOptions(Settings settings, Lifetime life, double start, double horizon, bool serviceCounts)
    {
        ProjectionOptions shared = settings.RenewalOptionsFor(
            life,
            horizon - start,
            entryTimeCounts: serviceCounts || settings.Has(ProjectOptions.Cohorts),
            start
        );
        ProjectionOptions options = shared with
        {
            Surplus = settings.Get(ProjectOptions.SurplusRule),
            Arrival = settings.Has(ProjectOptions.Arriving) ? settings.Get(ProjectOptions.Arriving) : Arrival.End,
            Improvement = settings.Improvement(life, start),
            LifeByEntryTime = settings.LifeByEntryTime(horizon),
            LifeByTime = settings.LifeByTime(life, start, horizon, shared.Period),
            Retirees = settings.Retirees(life, start),
            Spouses = settings.Spouses(life, start),
        };
        if (options.Period is null)
        {
            settings.Refuse($"needs {TimeOptions.Discrete}", ProjectOptions.Arriving);
            settings.Refuse(
                $"makes lives change with time, which needs {TimeOptions.Discrete}",
                ImprovementOptions.Improving,
                ProjectOptions.Cohorts,
                ProjectOptions.Changes
            );
        }

        return options;
    }
}
