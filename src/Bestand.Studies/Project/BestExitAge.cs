using Bestand.Numerics;
using static Bestand.Studies.MoneyOptions;

namespace Bestand.Studies;

/// <summary>Finds what <c>--exit-age best</c> stands for: the best age of age replacement, at the projection's own costs.</summary>
internal static class BestExitAge
{
    /// <summary>From here on the settings give that age to the members' life, or none if no age beats running to failure.</summary>
    public static void FindBestExitAge(this Settings settings)
    {
        if (!settings.SeeksBestExitAge())
        {
            return;
        }

        settings.Refuse(
            "changes the life with time, so no one exit age is best",
            ImprovementOptions.Improving,
            ProjectOptions.Cohorts,
            ProjectOptions.Changes
        );
        settings.Refuse(
            "follows people, but the best exit age is that of things which fail",
            PensionerOptions.RetireeLife,
            SharedOptions.Spouse
        );
        settings.BestExitAge = () => null;
        Lifetime life = settings.NewUnit(settings.Members());
        ReplacementCosts costs = settings.CostsOfReplacing(life);
        Doubt? doubt = settings.DoubtAbout(lives => settings.NewUnit(lives.Members()));
        Replacement found = doubt is not null
            ? Replacement.InDoubt(doubt, costs, ReplacementPolicy.Age, settings.Cancellation)
            : Replacement.Of(life, costs, ReplacementPolicy.Age, settings.Cancellation);
        settings.BestExitAge = () => found.BestAge;
        settings.CheckBestAge(life, found.BestAge);
        string time = InDiscreteTime(found.BestAge - life.EntryAge, settings.PeriodOfTime());
        settings.Log.Notice(
            "best-exit-age",
            found.BestAge is { } age ? $"The best exit age is {age:G8}.{time}" : $"There is no exit age. {found.Reason}"
        );
        if (found.Roughness is { } roughness)
        {
            settings.Log.Notice("rough-costs", roughness);
        }
    }

    private static string InDiscreteTime(double? service, double? period)
    {
        if (service is not { } best || period is not { } length)
        {
            return "";
        }

        double periods = Math.Ceiling(Instants.Tidy(best / length, best / length));
        return $" It is that of continuous time: a new unit leaves then, but is replaced only after {periods * length:G8}.";
    }

    private static Lifetime NewUnit(this Settings settings, Lifetime life)
    {
        if (settings.Find(LifeOptions.EntryAge) is not { } given)
        {
            return life;
        }

        double age = given.Number
            ?? throw Require.Bad("no-best-age", $"{LifeOptions.ExitAge} best needs one {LifeOptions.EntryAge}, not a mix.");
        return LifeOptions.EntryAge.Blamed(() => life.From(age));
    }

    /// <summary>Every exit brings an entrant, so the cost of that is part of both.</summary>
    private static ReplacementCosts CostsOfReplacing(this Settings settings, Lifetime life)
    {
        string planned = Cause.Retirement.Name;
        if (life.CauseList.FirstOrDefault(cause => cause.Role == CauseRole.Retirement) is { } own)
        {
            Phrase advice = $"Leave it out with {CauseOptions.Drop} {own.Name}.";
            throw Require.Bad(
                "no-best-age",
                $"{LifeOptions.ExitAge} best plans all retirements, but the life has the cause '{own.Name}'. {advice}"
            );
        }

        string[] causes = [.. Projections.Plan.CausesOf(life, settings.Get(ProjectOptions.SurplusRule)), planned];
        Terms terms = settings.Terms(causes, isDiscrete: settings.PeriodOfTime() is not null) ?? new Terms();
        double CostOf(string cause)
        {
            bool isGiven = terms.ExitCosts.TryGetValue(cause, out double cost) || (cause == planned && terms.EntryCost > 0);
            return isGiven
                ? cost + terms.EntryCost
                : throw Require.Bad("no-best-age", $"{LifeOptions.ExitAge} best needs {ExitCost} {cause}=AMOUNT.");
        }

        double[] ofFailures = [.. life.Causes.Select(CostOf).Distinct()];
        if (ofFailures.Length > 1)
        {
            throw Require.Bad(
                "no-best-age",
                $"{LifeOptions.ExitAge} best needs one cost for all of the causes {string.Join(", ", life.Causes)}."
            );
        }

        if (terms.Indexation > terms.Interest)
        {
            Phrase least = terms.Indexation == 0 ? "0" : (Phrase)$"the {Indexation}";
            throw Require.Bad(
                "no-best-age",
                $"{LifeOptions.ExitAge} best looks ahead without end, so the interest must be at least {least}."
            );
        }

        if (CostOf(planned) <= 0)
        {
            throw Require.Bad(
                "no-best-age",
                $"{LifeOptions.ExitAge} best needs {ExitCost} {planned} to be more than 0, or one could replace without pause."
            );
        }

        return new ReplacementCosts(CostOf(planned), ofFailures[0])
        {
            Interest = (terms.Interest - terms.Indexation) / (1 + terms.Indexation),
        };
    }
}
