using Bestand.Calibration;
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
        Reference file = settings.Get(CalibrationOptions.Observed);
        bool isAtOneTime = countedAt is not null;
        Observations Read(InputSource input) => InputFile.Read(input, source => ObservationReader.Read(source, isAtOneTime));
        Observations all = (settings.Key?.PartOf(file) is { } part ? ObservationReader.ReadPlain(part, isAtOneTime) : null)
            ?? settings.Read(file, Read, purpose: $"observed {isAtOneTime}");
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
            && key.Lacking(file) is [string lacking, ..])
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

    private double[] FirstAges => field ??= Array.ConvertAll(Rows, row => row.From);

    /// <summary>The pairs that are compared, one for each row.</summary>
    public (double Observed, double Fitted)[] Pairs(Settings settings)
    {
        if (Kind == Kind.Survival)
        {
            Lifetime life = Entrant(settings);
            return Array.ConvertAll(Rows, row => (row.Value, life.Survival(Instants.Between(life.EntryAge, row.From))));
        }

        (ProjectRequest request, double shift) = Request(settings);
        if (Kind == Kind.Count && request.Options.Period is not null)
        {
            return ByCohort(PlanOf(request), settings.Cancellation);
        }

        var projection = Projection.Of(request.Life, request.Target, request.Horizon, request.Options, settings.Cancellation);
        return Kind == Kind.Count ? ByAge(request, projection)
            : Array.ConvertAll(Rows, row => (row.Value, At(projection, row.From - shift)));
    }

    /// <summary>The observations as sums of the survival from an age at entry; null if they are none under these options.</summary>
    public (SurvivalSums Sums, double EntryAge)? AsSums(Settings settings)
    {
        if (Kind == Kind.Survival)
        {
            double entryAge = Entrant(settings).EntryAge;
            SurvivalTerm[] own = [.. Rows.Select((row, place) => new SurvivalTerm(place, Instants.Between(entryAge, row.From), 1))];
            return (new SurvivalSums(own, Array.ConvertAll(Rows, row => row.Value)), entryAge);
        }

        if (Kind != Kind.Count || settings.PeriodOfTime() is null || settings.Find(LifeOptions.EntryAge) is { Number: null })
        {
            return null;
        }

        Projections.Plan plan = PlanOf(Request(settings).Request);
        return CohortCounts.Inflows(plan) is { } inflows ? (SumsOf(plan, inflows), EntryAge(plan)) : null;
    }

    private static Projections.Plan PlanOf(ProjectRequest request) => new(request.Life, request.Target, request.Horizon, request.Options);

    private static BadInputException Outside(Phrase what) =>
        Require.Bad("observation-outside-run", $"{CalibrationOptions.Observed} is outside the run: it has {what}.");

    private Lifetime Entrant(Settings settings)
    {
        Lifetime life = settings.Members();
        life = settings.Find(LifeOptions.EntryAge)?.Number is { } age ? life.From(age) : life.Entered();
        return Rows[0].From >= life.EntryAge ? life : throw Outside($"the age {Rows[0].From}, and the life begins at {life.EntryAge}");
    }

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
    private (double, double)[] ByCohort(Projections.Plan plan, CancellationToken cancellation)
    {
        (IReadOnlyList<AgeGroup> present, double[] entrants) = CohortCounts.AtHorizon(plan, cancellation);
        double youngest = EntryAge(plan) + plan.HeadStart;
        AgeGroup Entered(double count, int point) => new(youngest + (entrants.Length - 1 - point) * plan.Options.Period!.Value, count);
        return Compared(plan, ByRow(present), ByRow(entrants.Select(Entered)));
    }

    private SurvivalSums SumsOf(Projections.Plan plan, (double Served, double Count)[] inflows)
    {
        double entryAge = EntryAge(plan);
        double[] entered = ByRow(inflows.Select(inflow => new AgeGroup(entryAge + inflow.Served, inflow.Count)));
        double[] observed = Array.ConvertAll(Compared(plan, entered, entered), pair => pair.Observed);
        SurvivalTerm TermOf((double Served, double Count) inflow)
        {
            int row = RowOf(entryAge + inflow.Served);
            return new SurvivalTerm(row, inflow.Served, IsPerEntrant && row >= 0 ? inflow.Count / entered[row] : inflow.Count);
        }

        return new SurvivalSums(Array.FindAll(Array.ConvertAll(inflows, TermOf), term => term.Row >= 0), observed);
    }

    private double[] ByRow(IEnumerable<AgeGroup> groups)
    {
        var sums = new double[Rows.Length];
        foreach (AgeGroup group in groups)
        {
            if (RowOf(group.Age) is >= 0 and int row)
            {
                sums[row] += group.Count;
            }
        }

        return sums;
    }

    /// <summary>The row whose band has an age; −1 if there is none.</summary>
    private int RowOf(double age) =>
        Instants.LastReached(FirstAges, age) is >= 0 and int row && !Instants.HasReached(age, EndOf(Rows[row])) ? row : -1;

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
    private (double Observed, double Fitted)[] Compared(Projections.Plan plan, double[] counts, double[] inflows)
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
