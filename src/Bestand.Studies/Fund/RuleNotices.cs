using Bestand.Expressions;
using Bestand.Files.Tables;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>What a plan's rules do that their writer may not have meant.</summary>
internal sealed class RuleNotices(FundPart part)
{
    /// <summary>A service from 1 January to 31 December lacks a day, which is less than this part of a year.</summary>
    private const double FewDays = 0.01;

    private readonly FundGroup group = part.Group;
    private readonly PlanRules rules = part.Group.Rules!;
    private readonly RunLog log = part.Settings.Log;

    /// <summary>Names the benefits that nobody of any group can get.</summary>
    public static void OfUnpaidBenefits(RunLog log, FundRequest request, Fund fund)
    {
        RuledMembers[] ruled = [.. request.Parts.Select((_, place) => fund.MembersOf(place)).OfType<RuledMembers>()];
        IEnumerable<string> paid = ruled.SelectMany(members => members.PaidBenefits).Select(benefit => benefit.Name);
        IEnumerable<string> all = request.Parts.Where(own => own.IsOpen || own.Group.Members.Count > 0)
            .SelectMany(own => own.Group.Rules?.Benefits ?? [])
            .Select(benefit => benefit.Name);
        foreach (string name in all.Except(paid))
        {
            log.Warn("benefit-never-paid", $"The benefit {name} is never paid: nobody leaves by its exits while its condition holds.");
        }
    }

    /// <summary>Names the texts that a column is compared with, and that no member or entrant of any group has.</summary>
    public static void OfUnmatchedTexts(RunLog log, FundRequest request)
    {
        PlanRules[] plans = [.. request.Parts.Select(own => own.Group.Rules).OfType<PlanRules>()];
        IEnumerable<string> OfEntrants(string header) =>
            plans.Select(plan => plan.Entrant.GetValueOrDefault(header)?.Root).OfType<TextLiteral>().Select(literal => literal.Text);

        UnmatchedTexts.Warn(log, plans.SelectMany(plan => plan.Columns.Columns), OfEntrants);
    }

    public void Tell(RuledMembers members)
    {
        // Many plans pay nothing on a death.
        foreach (ExitRule exit in members.UncoveredExits)
        {
            Action<string, Phrase> tell = exit.Role == CauseRole.Death ? log.NoticeOnce : log.WarnOnce;
            tell("exit-without-benefit", $"No benefit is on the exit {exit.Name}, so those who leave by it get nothing.");
        }

        foreach (BenefitRule benefit in members.NegativeBenefits)
        {
            log.WarnOnce("negative-benefit", $"The benefit {benefit.Name} is below 0 for some, and counts so. max(0, …) would prevent it.");
        }

        OfDeaths();
        OfColumns();
        OfService();
    }

    private void OfDeaths()
    {
        bool changesMortality = group.Improvement is not null || group.Basis.MortalityFactor != 1;
        foreach (ExitRule exit in rules.Exits.Where(exit => changesMortality && exit is { Role: CauseRole.Death, Life: null }))
        {
            log.NoticeOnce("rate-not-improved", $"The exit {exit.Name} has a rate and no life, so no improvement or factor on mortality acts on it.");
        }

        string[] lives = [.. rules.Exits.Where(exit => exit.Life is not null).Select(exit => exit.Name)];
        if (changesMortality && lives.Length > 0 && rules.Exits.All(exit => exit.Role != CauseRole.Death))
        {
            log.WarnOnce(
                "no-death-exit",
                $"No exit is a death by its name, so no improvement or factor on mortality acts on {string.Join(" or ", lives)}. Name it death."
            );
        }

        string[] deaths = [.. rules.Exits.Where(exit => exit is { Role: CauseRole.Death, Life: not null }).Select(exit => exit.Name)];
        log.Assume($"By their names, these exits are deaths: {string.Join(", ", deaths.DefaultIfEmpty("none"))}.");
    }

    private void OfColumns()
    {
        foreach (ListColumn column in rules.Columns.Columns)
        {
            if (rules.Accounts.FirstOrDefault(account => Definitions.AnyCase.Equals(account.Name, column.Header)) is { Start: null } unfilled)
            {
                log.WarnOnce(
                    "account-without-start",
                    $"The account {unfilled.Name} is built up from the service, and the list's column of that name is not used. "
                        + $"To begin with that column, give the account the key start = \"{unfilled.Name}\"."
                );
            }

            if (column.Numbers.Exists(number => number > 1) && Units.StatedIn(column.Header) is > 1)
            {
                log.NoticeOnce("unit-not-applied", $"Formulas see the column {column.Header} as it is written, whatever unit its header names.");
            }
        }
    }

    private void OfService()
    {
        double nearly = group.Members.Where(member => member.Service % 1 > 1 - FewDays).Sum(member => member.Count);
        double broken = group.Members.Where(member => member.Service % 1 > 0).Sum(member => member.Count);

        // Days of hire that are spread over the year put one in a hundred there.
        if (nearly > Math.Sqrt(FewDays) * broken)
        {
            log.Warn(
                "service-nearly-whole",
                $"{Prose.Text(nearly)} of the members lack under four days of a whole year of service, so conditions and the age at entry "
                    + $"go by the year before. If their last day counts, give the next day as {ListOptions.ValuationDate}."
            );
        }
    }
}
