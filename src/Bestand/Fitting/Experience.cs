using System.Runtime.InteropServices;
using Bestand.Fitting;
using Bestand.Numerics;

namespace Bestand;

/// <summary>Who was seen for how long, and who left why. It gives fitted laws, the observed curve, and a table by age.</summary>
public sealed class Experience
{
    /// <summary>The cause of deaths that are given with their exposures.</summary>
    internal const string Death = "death";

    private Experience(List<ExitRecord> records, AgeExposure[] exposures, string[] covariates, Clock clock)
    {
        Records = records;
        Exposures = exposures;
        Covariates = covariates.AsReadOnly();
        Clock = clock;
        var causes = new HashSet<string>(exposures.Any(row => row.Deaths > 0) ? [Death] : []);
        FirstAge = exposures.Select(row => (double)row.Age).DefaultIfEmpty(double.PositiveInfinity).Min();
        LastAge = exposures.Select(row => row.Age + 1.0).DefaultIfEmpty(0).Max();
        string? lastCause = null;
        foreach (ref readonly ExitRecord record in CollectionsMarshal.AsSpan(records))
        {
            FirstAge = double.MinNative(FirstAge, record.Entry);
            LastAge = double.MaxNative(LastAge, record.End);
            HasInspections |= record.FoundAt is not null;

            // Most exits have the cause of the one before, which spares them the search.
            if ((record.Cause ?? lastCause) is { } cause && !ReferenceEquals(cause, lastCause))
            {
                causes.Add(cause);
                lastCause = cause;
            }
        }

        Causes = [.. causes.Order(StringComparer.Ordinal)];
    }

    /// <summary>The names of the laws that can be fitted.</summary>
    public static IReadOnlyList<string> Laws { get; } = [.. Family.All.Select(family => family.Name)];

    /// <summary>The causes by which somebody left, in the order of the alphabet.</summary>
    public IReadOnlyList<string> Causes { get; }

    /// <summary>The names of the covariates. Each multiplies a fitted force by e^(β·x).</summary>
    public IReadOnlyList<string> Covariates { get; }

    /// <summary>Whether the times are ages or service. Fitted lives go by the same.</summary>
    public Clock Clock { get; }

    /// <summary>The earliest age at which anybody was seen.</summary>
    public double FirstAge { get; }

    /// <summary>The latest.</summary>
    public double LastAge { get; }

    internal List<ExitRecord> Records { get; }

    internal AgeExposure[] Exposures { get; }

    internal bool HasInspections { get; }

    internal bool IsEmpty => Records.Count + Exposures.Length == 0;

    /// <summary>The experience of some records. Those that were never at risk are left out.</summary>
    /// <param name="records">The records, in any order.</param>
    /// <param name="covariates">The names of the covariates that each record has.</param>
    /// <param name="clock">What the times are: <see cref="Clock.Age"/> or <see cref="Clock.Service"/>.</param>
    public static Experience Of(IEnumerable<ExitRecord> records, IEnumerable<string>? covariates = null, Clock clock = Clock.Age)
    {
        string[] names = [.. covariates ?? []];
        List<ExitRecord> all = [.. records];
        int number = 0;
        foreach (ref readonly ExitRecord record in CollectionsMarshal.AsSpan(all))
        {
            number++;
            if (record.Problem() is { } problem)
            {
                throw Require.Bad("cannot-fit", $"In record {number}, {problem}");
            }

            if ((record.Covariates?.Count ?? 0) != names.Length || record.Covariates?.All(double.IsFinite) == false)
            {
                throw Require.Bad("cannot-fit", $"Record {number} must have a finite value for each of the {names.Length} covariates.");
            }
        }

        return OfChecked(all, names, clock);
    }

    /// <summary>The experience of deaths by age. They are taken as Poisson, with the force at the middle of the year.</summary>
    public static Experience OfExposures(IEnumerable<AgeExposure> rows)
    {
        AgeExposure[] all = [.. rows];
        foreach ((int age, double deaths, double exposure) in all)
        {
            if (!double.IsFinite(deaths + exposure) || age < 0 || deaths < 0 || exposure < 0 || (deaths > 0 && exposure == 0))
            {
                throw Require.Bad("cannot-fit", $"At age {age}, {deaths} deaths in an exposure of {exposure} are not possible.");
            }
        }

        return new Experience([], Array.FindAll(all, row => row.Exposure > 0), [], Clock.Age);
    }

    /// <summary>What was seen after one age and up to another. Of deaths and exposures, the rows of both ages are kept.</summary>
    public Experience Between(double from, double to)
    {
        Require.NotNegative(from);
        if (!(to > from))
        {
            throw Require.Bad("cannot-fit", $"The stretch of ages must end after {from}, not at {to}.");
        }

        if (Records.Exists(record => (record.Time < from && from < record.End) || (record.Time < to && to < record.End)))
        {
            throw Require.Bad(
                "cannot-fit",
                $"An exit lies between two inspections, and may be inside the ages {from} to {to} or outside them."
            );
        }

        ExitRecord Cut(ExitRecord record) =>
            (!Ties.Reaches(to, record.End) ? record with { Time = to, Cause = null, FoundAt = null } : record) with
            {
                Entry = Math.Max(from, record.Entry),
            };
        bool IsWithin(ExitRecord record) => !Ties.Reaches(record.Entry, to) && (!Ties.Reaches(from, record.End) || record.Entry >= from);
        List<ExitRecord> kept = [.. Records.Where(IsWithin).Select(Cut)];
        return new Experience(kept, Array.FindAll(Exposures, row => row.Age >= from && row.Age <= to), [.. Covariates], Clock);
    }

    /// <summary>The same records with one cause, and the exits by the others as censorings.</summary>
    public Experience Only(string cause) => WithOnly([OnlyOr(cause)]);

    /// <summary>How many left by a cause.</summary>
    public double Exits(string cause)
    {
        string name = Causes[CauseWords.IndexOf(Causes, cause)];
        return ExitsBy(name, until: double.PositiveInfinity) + Exposures.Sum(row => row.Deaths);
    }

    /// <summary>Fits laws to one cause by maximum likelihood, with the other causes as censorings.</summary>
    /// <param name="cause">The cause; null if there is only one.</param>
    /// <param name="laws">Some of the <see cref="Laws"/>; null for all. One such as <c>weibull(shape=2)</c> holds that parameter.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The fits, the best by AIC first. Those that reached no maximum come last, and say why.</returns>
    public IReadOnlyList<LawFit> Fit(string? cause = null, IEnumerable<string>? laws = null, CancellationToken cancellation = default)
    {
        Family[] families = [.. (laws ?? Laws).Select(Family.Named).DistinctBy(family => family.Name)];
        string name = OnlyOr(cause);
        LawFit[] fits = FitEach(families, name, cancellation);
        double atZero = ExitsBy(name, until: 0);
        if (atZero > 0 && !Array.TrueForAll(families, family => family.HasForceAtZero))
        {
            // Likelihoods of different records cannot be compared, so all laws are ranked without those exits.
            LawFit[] without = AfterZero().FitEach(families, name, cancellation);
            fits = [.. fits.Zip(without, (whole, rest) => whole.Family.HasForceAtZero ? whole.RankedAs(rest) : rest.Lacking(atZero))];
        }

        return [.. fits.OrderBy(fit => fit.Life is null).ThenBy(fit => fit.RankingAic ?? double.PositiveInfinity)];
    }

    /// <summary>The survival by Kaplan and Meier, and each cause's incidence by Aalen and Johansen. It needs exact times.</summary>
    public ObservedCurve Curve()
    {
        RequireExactTimes("A curve");
        return Exposures.Length == 0
            ? new ObservedCurve(Records, Causes)
            : throw Require.Bad("cannot-fit", "A curve needs a record for each member. Deaths and exposures give a table or a law.");
    }

    /// <summary>The survival under all causes by Turnbull, which takes exits that are only known to lie between two inspections.</summary>
    public InspectedCurve InspectedCurve(CancellationToken cancellation = default) =>
        Records.Count > 0 ? new InspectedCurve(Records, cancellation)
            : throw Require.Bad("cannot-fit", "A curve needs a record for each member.");

    /// <summary>The exposure, exits and crude rates by whole age. It needs exact times.</summary>
    public ExperienceTable Table()
    {
        RequireExactTimes("A table");
        return ExperienceTable.Crude(Tally.ByWholeAge(this), Causes);
    }

    /// <summary>The same records with some causes as one, and the others as censorings, even if nobody left by the former.</summary>
    internal Experience WithOnly(string[] causes)
    {
        string joint = string.Join('+', causes);
        ExitRecord Seen(ExitRecord record) =>
            causes.Contains(record.Cause) ? record with { Cause = joint } : record with { Cause = null, FoundAt = null };
        List<ExitRecord> records = [.. Records.Select(Seen).Where(record => record.WasAtRisk)];
        return new Experience(records, Exposures, [.. Covariates], Clock);
    }

    /// <summary>The experience of records that have no problem. The list is taken over.</summary>
    internal static Experience OfChecked(List<ExitRecord> records, string[] covariates, Clock clock)
    {
        if (clock is not (Clock.Age or Clock.Service))
        {
            throw Require.Bad("cannot-fit", "Records go by age or by service, not by both.");
        }

        records.RemoveAll(record => record.Count == 0 || !record.WasAtRisk);
        if (!records.Exists(record => record.End > record.Entry))
        {
            records.Clear();
        }
        return new Experience(records, [], covariates, clock);
    }

    internal double ExitsBy(string cause, double until)
    {
        double exits = 0;
        foreach (ref readonly ExitRecord record in until < FirstAge ? [] : CollectionsMarshal.AsSpan(Records))
        {
            exits += record.End <= until && record.Cause == cause ? record.Count : 0;
        }

        return exits;
    }

    private Experience AfterZero() => new(Records.FindAll(record => record.End > 0), Exposures, [.. Covariates], Clock);

    private LawFit[] FitEach(Family[] families, string cause, CancellationToken cancellation)
    {
        var fitter = new Fitter(this, cause, cancellation);
        return Batch.Map(families.Length, i => fitter.Fit(families[i]));
    }

    private string OnlyOr(string? cause)
    {
        if (Causes.Count == 0)
        {
            throw Require.Bad("cannot-fit", "Nobody has left, so no life can be fitted.");
        }

        if (cause is null && Causes.Count > 1)
        {
            throw Require.Bad("cannot-fit", $"Name one of the causes {string.Join(", ", Causes)}.");
        }

        return Causes[cause is null ? 0 : CauseWords.IndexOf(Causes, cause)];
    }

    private void RequireExactTimes(string what)
    {
        if (IsEmpty)
        {
            throw Require.Bad("cannot-fit", "Nobody was at risk.");
        }

        if (HasInspections)
        {
            throw Require.Bad(
                "cannot-fit",
                $"{what} needs the exact time of each exit, but some are only known to lie between two inspections. Fit a law."
            );
        }
    }
}
