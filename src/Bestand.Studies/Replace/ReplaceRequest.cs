using Bestand.Files;
using Bestand.Files.Readers;
using static Bestand.Studies.ReplaceOptions;

namespace Bestand.Studies;

/// <summary>The options of <c>replace</c> in the library's terms.</summary>
internal sealed class ReplaceRequest
{
    /// <summary>With more interest in a median life, the rate was probably meant for another unit of time.</summary>
    private const double MuchInterest = 10;

    private readonly Settings settings;
    private readonly Doubt? doubt;

    public ReplaceRequest(Settings settings)
    {
        this.settings = settings;
        Life = settings.Entered(settings.Members()).Entered();
        doubt = settings.DoubtAbout(() => settings.Entered(settings.Members()));
        Costs = new ReplacementCosts(settings.Get(PlannedCost), settings.Get(FailureCost)) { Interest = settings.Get(Interest) };
        Policies = settings.Has(Policy) ? [.. settings.All(Policy).Select(entry => entry.Value).Distinct()] : [ReplacementPolicy.Age];
        Unit = settings.UnitOfTime(Life) ?? (Costs.Interest > 0 && !HasMuchInterest ? "year" : null);
        if (settings.Find(Register) is { } file)
        {
            settings.Refuse($"gives the curve of costs and {Register} the units, so they cannot be used together", TimeOptions.OfRows);
            Units = Policies.Contains(ReplacementPolicy.Age)
                ? settings.ReadList(file, new ListRequest(ListKind.Present) { WithIds = true }, start: 0, InputFile.ReadList)
                : throw new BadInputException(
                    $"{Register} needs {Policy} age. Under the others, a unit's turn does not follow from its age."
                );
        }

        Ages = settings.HasAny(TimeOptions.OfRows) ? settings.Times(Life.EntryAge) : null;
    }

    public Lifetime Life { get; }

    public ReplacementCosts Costs { get; }

    public ReplacementPolicy[] Policies { get; }

    /// <summary>The ages of the curve, if that is wanted in place of the best ages.</summary>
    public double[]? Ages { get; }

    /// <summary>The register, if its units are wanted in place of the best ages.</summary>
    public MemberList? Units { get; }

    /// <summary>The word for the unit of time, if it is known.</summary>
    public string? Unit { get; }

    private bool HasMuchInterest => Costs.Interest > 0 && Costs.ForceOfInterest * Life.Median > MuchInterest;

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
            string? roughness = doubt is null ? null : own.SecondOpinion(doubt, settings.Cancellation);
            foreach (string text in new[] { own.Reason, roughness }.OfType<string>())
            {
                settings.Log.Notice(found.Length > 1 ? $"{Policy.WordFor(own.Policy)}: {text}" : text);
            }
        }

        Tell();
        return found;
    }

    private void Tell()
    {
        RunLog log = settings.Log;
        log.Assume("A cost rate is for one position, over an endless horizon. The unit in place at the start is not paid for.");
        settings.NoticeClosing(Life, "units'");
        settings.SetAsideIdleRoles(Life);
        foreach (Cause cause in Life.CauseList.Where(cause => cause.MakesRetiree))
        {
            string advice = Life.ExitAge is null ? $" If they are planned, leave them out with {CauseOptions.Drop} {cause.Name}." : "";
            log.NoticeOnce($"Exits by '{cause.Name}' cost as failures do.{advice}");
        }

        if (Life.EntryAge > 0)
        {
            log.Notice($"A new unit is aged {Life.EntryAge}, so the time between planned replacements is that much less than their age.");
        }

        if (HasMuchInterest)
        {
            log.Notice($"{Interest} is for each unit of the life's time, and a median life has {Life.Median:G3} of them.");
        }

        if (Units is not null && Costs.Interest == 0)
        {
            log.Notice($"Without {Interest}, the present cost of an endless horizon is infinite, and is left empty.");
        }
    }
}
