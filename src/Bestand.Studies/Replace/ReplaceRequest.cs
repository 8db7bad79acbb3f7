using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Numerics;
using static Bestand.Studies.ReplaceOptions;

namespace Bestand.Studies;

/// <summary>The options of <c>replace</c> in the library's terms.</summary>
internal sealed class ReplaceRequest
{
    /// <summary>With more interest in a median life, the rate was probably meant for another unit of time.</summary>
    private const double MuchInterest = 10;

    /// <summary>A median life that is longer was probably not given in years.</summary>
    private const double MostYears = 200;

    private readonly Lifetime members;
    private readonly Settings settings;
    private readonly Doubt? doubt;

    public ReplaceRequest(Settings settings)
    {
        this.settings = settings;
        members = settings.Members();
        Life = settings.Entered(members).Entered();
        doubt = settings.DoubtAbout(lives => settings.Entered(lives.Members()));
        Costs = new ReplacementCosts(settings.Get(PlannedCost), settings.Get(FailureCost)) { Interest = settings.Get(Interest) };
        Policies = settings.Has(Policy) ? [.. settings.All(Policy).Select(entry => entry.Value).Distinct()] : [ReplacementPolicy.Age];
        Unit = settings.UnitOfTime(Life) ?? (Costs.Interest > 0 && !HasMuchInterest ? "year" : null);
        Words = settings.Words(PopulationKind.Assets);
        Currency = settings.Currency();
        if (settings.Find(Register) is { } file)
        {
            settings.Refuse($"gives the curve of costs and {Register} the units, so they cannot be used together", TimeOptions.OfRows);
            var wanted = new ListRequest(ListKind.Present)
            {
                WithIds = true,
                WithService = members.Clock != Clock.Age,
                ServiceSuffices = GoesByServiceAlone && !settings.Has(LifeOptions.OneEntryAge),
            };
            Units = Policies.Contains(ReplacementPolicy.Age)
                ? settings.Unit?.List ?? settings.ReadList(file, wanted, start: 0, InputFile.ReadList)
                : throw Require.Bad(
                    "option-conflict",
                    $"{Register} needs {Policy} age. Under the others, a unit's turn does not follow from its age."
                );
        }

        Ages = settings.HasAny(TimeOptions.OfRows) ? settings.Times(Life.EntryAge) : null;
    }

    public Lifetime Life { get; }

    public Vocabulary Words { get; }

    public Currency Currency { get; }

    public ReplacementCosts Costs { get; }

    public ReplacementPolicy[] Policies { get; }

    /// <summary>The ages of the curve, if that is wanted in place of the best ages.</summary>
    public double[]? Ages { get; }

    /// <summary>The register, if its units are wanted in place of the best ages.</summary>
    public MemberList? Units { get; }

    /// <summary>The word for the unit of time, if it is known.</summary>
    public string? Unit { get; }

    private bool HasMuchInterest => Costs.Interest > 0 && Costs.ForceOfInterest * Life.Median > MuchInterest;

    private bool GoesByServiceAlone => members is { Clock: Clock.Service, ExitAge: null };

    /// <summary>The age that a unit has on the course of a new one. If the life goes by service, that is its service.</summary>
    public double AgeOf(AgeGroup unit)
    {
        if (unit.Service is not { } service)
        {
            return unit.Age;
        }

        double age = Instants.After(Life.EntryAge, service);
        if (GoesByServiceAlone || (Instants.HasReached(age, unit.Age) && Instants.HasReached(unit.Age, age)))
        {
            return age;
        }

        throw Require.Bad(
            "option-conflict",
            $"It entered at the age of {unit.Age - service:G6}, and a new unit at {Life.EntryAge}. "
                + "The life goes by both age and service, so the best age of new units is not that of this one."
        );
    }

    /// <summary>The best age of each policy. It tells what there is to tell of them.</summary>
    public Replacement[] Solve()
    {
        Replacement[] found = Array.ConvertAll(Policies, policy =>
            doubt is null
                ? Replacement.Of(Life, Costs, policy, settings.Cancellation)
                : Replacement.InDoubt(doubt, Costs, policy, settings.Cancellation)
        );
        foreach (Replacement own in found)
        {
            settings.Log.Reached(own.Error, RenewalOptions.DefaultTolerance);
            settings.CheckBestAge(Life, own.BestAge);
            foreach (string text in new[] { own.Reason, own.Roughness }.OfType<string>())
            {
                settings.Log.Notice("no-best-age-pays", found.Length > 1 ? $"{Policy.WordFor(own.Policy)}: {text}" : text);
            }
        }

        Tell();
        if (Units is not null)
        {
            Replacement plan = found.First(own => own.Policy == ReplacementPolicy.Age);
            double worthKeeping = Units
                .Ids.Zip(Units.Groups)
                .Where(unit => UnitPlan.Blamed(unit.First, () => plan.IsCheaperToKeep(AgeOf(unit.Second))))
                .Sum(unit => unit.Second.Count);
            TellOfUnits(Units, worthKeeping);
        }

        return found;
    }

    /// <summary>Tells what holds whatever the best age is.</summary>
    public void Tell()
    {
        RunLog log = settings.Log;
        log.Assume("A cost rate is for one position, over an endless horizon. The unit in place at the start is not paid for.");
        settings.NoticeClosing(Life, "units'");
        settings.SetAsideIdleRoles(Life);
        foreach (Cause cause in Life.CauseList.Where(cause => cause.MakesRetiree))
        {
            Phrase advice = Life.ExitAge is null
                ? (Phrase)$" If they are planned, leave them out with {CauseOptions.Drop} {cause.Name}."
                : "";
            log.NoticeOnce("exits-cost-as-failures", $"Exits by '{cause.Name}' cost as failures do.{advice}");
        }

        if (Life.EntryAge > 0)
        {
            log.Notice(
                "new-unit-has-age",
                $"A new unit is aged {Life.EntryAge}, so the interval between planned replacements is that much less than the age."
            );
        }

        if (HasMuchInterest)
        {
            log.Warn(
                "interest-per-unit-of-time",
                $"{Interest} is for each unit of the life's time, and a median life has {Life.Median:G3} of them."
            );
        }
    }

    public void TellOfUnits(MemberList units, double worthKeeping)
    {
        RunLog log = settings.Log;
        if (Costs.Interest == 0)
        {
            log.NoticeOnce("no-present-cost",
                $"Without {Interest}, the present cost of an endless horizon is infinite, and is left empty.");
        }

        bool agesAreYears = units.TimesUsed.ValuationDate || units.TimesUsed.StartYear;
        bool hasOtherUnit = Unit?.StartsWith("year", StringComparison.OrdinalIgnoreCase) == false;
        if (agesAreYears && (hasOtherUnit || Life.Median > MostYears))
        {
            string sign = hasOtherUnit ? $"the unit of time is '{Unit}'" : $"the median life is {Life.Median:G3}";
            log.WarnOnce(
                "ages-in-other-unit",
                $"The register's dates give ages in years, but {sign}. Give the life in years, or the ages in its unit."
            );
        }

        if (worthKeeping > 0)
        {
            log.Notice(
                "cheaper-to-keep",
                $"Of the units past the best age, {worthKeeping:G6} have outlived the risk that it forestalls. "
                    + "They are listed as due now, but would cost less if they were kept for a while."
            );
        }
    }
}
