using Bestand.Files;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>What the user of <c>fund</c> should be told of one group.</summary>
internal sealed class FundNotices(FundPart part, double horizon)
{
    /// <summary>Hardly anybody joins a fund younger, so a longer service is more likely in months, or in the wrong column.</summary>
    private const double YoungestEntry = 14;

    /// <summary>No plan cuts a pension at the exit age below this share. Such a number is a savings plan's conversion rate.</summary>
    private const double LowestFactor = 0.2;

    private static readonly string[] WordsForDisability = ["disab", "invalid", "ill health"];

    private readonly Settings settings = part.Settings;
    private readonly FundGroup group = part.Group;

    private RunLog Log => settings.Log;

    /// <summary>Of the group's options, and of what its projection made of them.</summary>
    public void Tell(FundModel model, ActiveMembers members)
    {
        IReadOnlyList<int> surpluses = members.Surpluses;
        var options = new ProjectionOptions
        {
            Start = part.Start,
            EntryAges = group.EntryAges,
            Period = 1,
        };
        const string Overdue = "stay one more year: they earn and pay in it, and their pensions begin at its end";
        settings.NoticeMembership(group.Life, options, double.PositiveInfinity, Overdue);
        settings.NoticeRoles(group.Life, _ => true);
        ProjectNotices.OfTarget(Log, group.Target!, part.Start, horizon, new Vocabulary());
        OfZeros();
        OfSalaries();
        OfService();
        OfFactor();
        OfLatePensions(model.Benefits.Kinds);
        if (members is RuledMembers ruled)
        {
            new RuleNotices(part).Tell(ruled);
        }
        else
        {
            OfCauses(model.Benefits.Kinds);
        }

        if (model.Prospects.WhyUnvalued is { } why)
        {
            Log.Notice("benefits-not-valued", $"The present value of the benefits is left empty, and the savings method needs none. {why.Text}");
        }
        if (part.IsOpen && group.EntryAges.Count == 0 && !group.Target!.HasAges)
        {
            Log.Notice(
                "entry-age-assumed",
                $"Entrants are aged {group.Life.EntryAge}, where the life starts. {LifeOptions.EntryAge} gives another age."
            );
        }

        if (surpluses.Count > 0)
        {
            double start = group.Target!.StartTime;
            string when =
                surpluses.Count == 1 ? $"at {start + surpluses[0]}" : $"in {surpluses.Count} years from {start + surpluses[0]} on";
            Log.Notice(
                "surplus",
                $"The target falls faster than members leave. Nobody enters and the members are above their target {when}."
            );
        }
    }

    private void OfZeros()
    {
        PlanKind plan = group.Plan.Kind;
        bool looksAhead = horizon > group.Target!.StartTime || group.Basis.Method != LiabilityMethod.Savings;
        StudyOption?[] counting =
        [
            looksAhead ? SalaryOptions.WageGrowth : null,
            looksAhead && plan != PlanKind.FinalSalary ? PlanOptions.CreditedInterest : null,
            part.IsOpen && plan == PlanKind.Savings ? SalaryOptions.EntrySavings : null,
            PlanOptions.PensionIncrease,
        ];
        StudyOption[] zeros = [.. counting.OfType<StudyOption>().Where(option => !settings.Has(option))];
        if (zeros.Length > 0)
        {
            Log.NoticeOnce("zeros-assumed", $"Not given, and taken as 0: {Phrase.Join(", ", zeros)}.");
        }

        if (group.SpouseLife is null)
        {
            Log.NoticeOnce("no-spouses", $"Without {SharedOptions.Spouse}, a death leaves {(group.Rules is null ? "nothing" : "no pension")} to pay.");
        }
    }

    private void OfSalaries()
    {
        double deduction = group.Salaries.Deduction;
        double uninsured = group.Members.Where(member => member.Salary <= deduction).Sum(member => member.Count);
        if (uninsured > 0)
        {
            Phrase why = deduction > 0 ? (Phrase)$"no more than {SalaryOptions.Deduction}" : "0";
            Log.Notice(
                "salary-not-insured",
                $"For {Prose.Text(uninsured)} of the members the yearly salary is {why}, so none of it is insured at the start."
            );
        }

        if (group.Salaries.EntrySalary <= deduction)
        {
            Log.Warn(
                "entry-salary-not-insured",
                $"{SalaryOptions.EntrySalary} leaves no insured salary at entry. It is a yearly amount, before the deduction."
            );
        }
    }

    private void OfService()
    {
        if (group.Members.FirstOrDefault(member => member.Age - member.Service < YoungestEntry) is { Service: { } service } early)
        {
            Log.Warn(
                "service-too-long",
                $"A member aged {early.Age:G4} has {service:G4} years of service, so entered below {YoungestEntry}. All of it counts."
            );
        }
    }

    private void OfFactor()
    {
        if (group.Plan.Kind == PlanKind.Savings || group.Plan.ConversionRate is not { } factors)
        {
            return;
        }

        double factor = factors.At(group.Life.EntryAge + group.Life.Limit);
        if (factor < LowestFactor)
        {
            Log.WarnOnce(
                "factor-too-low",
                $"Outside a savings plan {PlanOptions.ConversionRate} is a factor on the pension earned, so only {factor} of it is paid."
            );
        }
    }

    /// <summary>Exits take effect at a year's end, so some pensions begin later than an age in the rules suggests.</summary>
    private void OfLatePensions(ExitKind[] kinds)
    {
        Lifetime life = group.Life;
        if (life.ExitAge is { } exitAge && !double.IsInteger(exitAge))
        {
            Log.NoticeOnce(
                "whole-years",
                $"A fund goes by whole years, so with an exit age of {exitAge} pensions begin at {Math.Ceiling(exitAge)}"
                    + (group.Rules is null ? ", at the conversion rate of that age." : ".")
            );
        }

        if (life is not { IsTable: true, Closing: null, End: { IsByDeath: false } end } || !kinds.Contains(ExitKind.Retirement))
        {
            return;
        }

        double row = life.EntryAge + end.Time - 1;
        if (life.Clock == Clock.Age && !(life.ExitAge <= row))
        {
            Log.Notice(
                "pension-a-year-later",
                $"All leave in the table's row for age {row}. Exits take effect at a year's end, so they wait one more year, and "
                    + $"their pensions begin at {row + 1}. With {LifeOptions.ExitAge} {row} they begin at {row}."
            );
        }
        else if (life.Clock != Clock.Age && !(life.ExitAge <= row))
        {
            Log.Notice(
                "pension-a-year-later",
                "All leave in a table's last row. Exits take effect at a year's end, so they wait one more year for their pensions."
            );
        }
    }

    private void OfCauses(ExitKind[] kinds)
    {
        IReadOnlyList<Cause> causes = group.Life.CauseList;
        Log.Assume("Exits take effect at the end of a year. A statutory minimum account and children's pensions need a plan by its rules.");
        Log.Assume($"Exits lead to this: {string.Join("; ", causes.Select((cause, j) => $"{cause.Name}, {Outcome(kinds[j])}"))}.");
        foreach ((Cause cause, ExitKind kind) in causes.Zip(kinds))
        {
            bool saysDisability = WordsForDisability.Any(word => Words.Plain(cause.Name).Contains(word, StringComparison.Ordinal));
            if (kind == ExitKind.Disability && !saysDisability && group.Plan is { RiskPension: not null } or { LumpSumShare: > 0 })
            {
                Log.NoticeOnce(
                    "cause-taken-for-disability",
                    $"The cause '{cause.Name}' is taken for a disability. {CauseOptions.Role} {cause.Name}=retirement makes it none."
                );
            }

            if (kind == ExitKind.Withdrawal && (cause.MakesRetiree || saysDisability))
            {
                Log.WarnOnce(
                    "cause-does-not-retire",
                    $"The cause '{cause.Name}' is not in {PensionerOptions.RetireOn}, so it leads to this: {Outcome(kind)}."
                );
            }
        }

        if (!kinds.Contains(ExitKind.Disability) && group.SpouseLife is null)
        {
            settings.SetAside("without a disability or spouses", PlanOptions.RiskPension);
        }
    }

    private string Outcome(ExitKind kind) =>
        kind switch
        {
            ExitKind.Retirement => "the pension earned",
            ExitKind.Disability => group.Plan.RiskPension is null ? "the pension earned so far" : "the risk pension",
            ExitKind.Death => group.SpouseLife is null ? "nothing" : "a spouse's pension",
            _ => group.Plan.Kind == PlanKind.Savings ? "the savings paid out" : "a deferred pension",
        };
}
