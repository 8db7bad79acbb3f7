using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Files.Tables;
using Bestand.Numerics;
using static Bestand.Studies.CalibrationOptions;
using Kind = Bestand.Files.Readers.Observed;

namespace Bestand.Studies;

/// <summary>What was observed, and what a run with some options gives in its place.</summary>
internal sealed class ObservedModel
{
    private readonly double? countedAt;
    private readonly double bandWidth = 1;

    public ObservedModel(Settings settings)
    {
        countedAt = settings.Find(ObservedAt);
        Observations all = settings.Read(
            settings.Get(CalibrationOptions.Observed),
            source => InputFile.Read(source, file => ObservationReader.Read(file, countedAt is not null)),
            purpose: $"observed {countedAt is null}"
        );
        if (all.Year is { } year && Math.Abs(year - countedAt!.Value) >= 1)
        {
            settings.Log.Warn("observed-in-other-year",
                $"{CalibrationOptions.Observed} has the year {year}, but is taken as of {countedAt}, by {ObservedAt}.");
        }

        Kind = all.Kind;
        if (Kind != Kind.Count)
        {
            settings.Refuse($"needs counts by age, with {ObservedAt}", PerEntrant);
            settings.Refuse("needs observations by age", Kind == Kind.Survival ? [] : [Ages]);
        }
        else
        {
            bandWidth = settings.Get(ProjectOptions.AgeBand);
        }

        if (Kind != Kind.Survival && settings.Key is { Values.Length: > 0 } key
            && key.Lacking(settings.Get(CalibrationOptions.Observed)) is [string lacking, ..])
        {
            settings.Log.WarnOnce("observed-for-all",
                $"{CalibrationOptions.Observed} has no column {lacking}, so each {lacking} alone is fitted to all that it counts.");
        }

        IsPerEntrant = settings.IsOn(PerEntrant);
        Rows = settings.KeptAges() is (double from, double to) ? Array.FindAll(all.Rows, row => row.From >= from && row.From <= to)
            : all.Rows;
        if (Rows.Length == 0)
        {
            throw Require.Bad("too-few-observations",
                $"{CalibrationOptions.Observed} has no observation{(settings.Has(Ages) ? " at those ages" : "")}.");
        }

        if (Kind is Kind.Exits or Kind.Entrants && Rows.Zip(Rows.Skip(1)).Any(pair => pair.Second.From - pair.First.From > 1))
        {
            settings.Log.NoticeOnce("flows-of-one-period",
                "Each observed flow is that of the one period up to its time, not of all since the row before.");
        }
    }

    public Kind Kind { get; }

    public bool IsPerEntrant { get; }

    public Observation[] Rows { get; }

    /// <summary>The pairs that are compared, one for each row.</summary>
    public (double Observed, double Fitted)[] Pairs(Settings settings)
    {
        if (Kind == Kind.Survival)
        {
            Lifetime life = settings.Members();
            life = settings.Find(LifeOptions.EntryAge)?.Number is { } age ? life.From(age) : life.Entered();
            return Rows[0].From >= life.EntryAge
                ? Array.ConvertAll(Rows, row => (row.Value, life.Survival(Instants.Between(life.EntryAge, row.From))))
                : throw Outside($"the age {Rows[0].From}, and the life begins at {life.EntryAge}");
        }

        (ProjectRequest request, double shift) = Request(settings);
        if (Kind == Kind.Count && request.Options.Period is not null)
        {
            return ByCohort(request, settings.Cancellation);
        }

        var projection = Projection.Of(request.Life, request.Target, request.Horizon, request.Options, settings.Cancellation);
        return Kind == Kind.Count ? ByAge(request, projection)
            : Array.ConvertAll(Rows, row => (row.Value, At(projection, row.From - shift)));
    }

    private static BadInputException Outside(Phrase what) =>
        Require.Bad("observation-outside-run", $"{CalibrationOptions.Observed} is outside the run: it has {what}.");

    /// <summary>The projection up to the last observation, and by how much the observed times are ahead of its own.</summary>
    private (ProjectRequest Request, double Shift) Request(Settings settings)
    {
        (double first, double last) = countedAt is { } time ? (time, time) : (Rows[0].From, Rows[^1].From);
        Target? path = ProjectRequest.ReadPath(settings);
        double start = path?.StartTime ?? 0;
        double shift = ColumnProfile.IsCalendarYear(Math.Floor(first)) && !ColumnProfile.IsCalendarYear(Math.Floor(start))
            ? (settings.Find(ListOptions.StartYear)
                ?? throw Outside($"calendar years, and without {ListOptions.StartYear} the run counts from {start}")) - start
            : 0;
        double? end = settings.Find(TimeOptions.To) > path?.EndTime ? settings.Find(TimeOptions.To) : path?.EndTime;
        if (first - shift < start || last - shift > end)
        {
            Phrase run = end is null ? (Phrase)$"begins at {start + shift}"
                : (Phrase)$"goes from {start + shift} to {end + shift}, unless {TimeOptions.To} is later";
            throw Outside($"the time {(first - shift < start ? first : last)}, and the run {run}");
        }

        ProjectRequest request = ProjectRequest.ReadModel(settings, last - shift);
        bool IsBetweenRows(double t) =>
            request.Options.Period is { } period && !double.IsInteger(Instants.Tidy((t - start) / period, t / period));
        return (countedAt is null ? Rows.Select(row => row.From) : [first]).Cast<double?>()
            .FirstOrDefault(t => IsBetweenRows(t!.Value - shift)) is { } odd
            ? throw Outside($"the time {odd}, which is not the end of a period")
            : (request, shift);
    }

    private double At(Projection projection, double t)
    {
        double spacing = Rows.Zip(Rows.Skip(1), (earlier, later) => later.From - earlier.From).Append(1).Min();
        double from = t - Math.Max(spacing, projection.Plan.Options.Period ?? 0);
        bool isFirst = !Instants.HasReached(from, projection.StartTime);
        from = Math.Max(from, projection.StartTime);
        return Kind switch
        {
            Kind.Stock => projection.Stock(t),
            Kind.Entrants => isFirst ? projection.CumulativeEntrants(t) : projection.Entrants(from, t),
            _ => isFirst ? projection.CumulativeExits(t) : projection.Exits(from, t),
        };
    }

    /// <summary>In discrete time one walk gives the counts by age, and each cohort's inflow.</summary>
    private (double, double)[] ByCohort(ProjectRequest request, CancellationToken cancellation)
    {
        var plan = new Projections.Plan(request.Life, request.Target, request.Horizon, request.Options);
        (double[] counts, double[] inflows) = (new double[Rows.Length], new double[Rows.Length]);
        double[] firstAges = Array.ConvertAll(Rows, row => row.From);
        (IReadOnlyList<AgeGroup> present, double[] entrants) = CohortCounts.AtHorizon(plan, cancellation);
        void Add(double[] sums, double age, double count)
        {
            if (Instants.LastReached(firstAges, age) is >= 0 and int row && !Instants.HasReached(age, EndOf(Rows[row])))
            {
                sums[row] += count;
            }
        }

        foreach (AgeGroup cohort in present)
        {
            Add(counts, cohort.Age, cohort.Count);
        }

        double youngest = EntryAge(plan) + plan.HeadStart;
        for (int point = 0; point < entrants.Length; point++)
        {
            Add(inflows, youngest + (entrants.Length - 1 - point) * request.Options.Period!.Value, entrants[point]);
        }

        return Compared(plan, counts, inflows);
    }

    private (double, double)[] ByAge(ProjectRequest request, Projection projection)
    {
        IReadOnlyList<AgeGroup> bands = projection.AgeStructure(request.Horizon, bandWidth);
        double EnteredBy(double age) =>
            request.Horizon - (age - EntryAge(projection.Plan)) is var t && t >= projection.StartTime
                ? projection.CumulativeEntrants(Math.Min(t, request.Horizon))
                : 0;

        return Compared(
            projection.Plan,
            Array.ConvertAll(Rows, row => bands.Where(band => band.Age >= row.From && band.Age < EndOf(row)).Sum(band => band.Count)),
            Array.ConvertAll(Rows, row => IsPerEntrant ? EnteredBy(row.From) - EnteredBy(EndOf(row)) : 1)
        );
    }

    private double EndOf(Observation row) => row.To ?? row.From + bandWidth;

    private double EntryAge(Projections.Plan plan) =>
        IsPerEntrant && (plan.Members.Entrants.Length > 1 || plan.Target.HasAges)
            ? throw Require.Bad("option-conflict", $"{PerEntrant} needs one age at entry, so that an age is a cohort.")
            : plan.Members.Entrants[0].Life.EntryAge;

    /// <summary>Refuses an age that no cohort of the run can have, since the fit would take its count for a misfit.</summary>
    private (double, double)[] Compared(Projections.Plan plan, double[] counts, double[] inflows)
    {
        double youngest = plan.Target.HasAges ? 0 : plan.Members.Entrants[0].Life.EntryAge + plan.HeadStart;
        double oldest = plan.Members.IsSteady || plan.Target.HasAges
            ? double.PositiveInfinity
            : plan.Horizon + plan.Members.Start.Groups.Select(group => group.Age)
                .Append(plan.Members.Entrants[^1].Life.EntryAge + plan.HeadStart).Max();
        for (int row = 0; row < Rows.Length; row++)
        {
            bool isOutside = Rows[row].Value > 0 && (Rows[row].From > oldest || (EndOf(Rows[row]) <= youngest && plan.StartingStock == 0));
            if (isOutside || (IsPerEntrant && !(inflows[row] > 0)))
            {
                Phrase why = isOutside ? (Phrase)$"the run has ages from {youngest} to {oldest}" : "nothing of that age entered";
                throw Outside($"the age {Rows[row].From}, but {why}. {Ages} keeps some rows, and {ProjectOptions.Arriving} says how old "
                    + $"the newest are");
            }
        }

        return [.. Rows.Select((row, i) => IsPerEntrant ? (row.Value / inflows[i], counts[i] / inflows[i]) : (row.Value, counts[i]))];
    }
}
