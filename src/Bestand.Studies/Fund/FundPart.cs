using Bestand.Expressions;
using Bestand.Files.Readers;
using Bestand.Funds;
using static Bestand.Studies.PensionerOptions;

namespace Bestand.Studies;

/// <summary>One group of a fund, or the whole fund if it has none: its options in the library's terms.</summary>
internal sealed class FundPart
{
    /// <summary>Reads a group.</summary>
    /// <param name="name">Its name; empty for a fund without groups.</param>
    /// <param name="settings">Its options.</param>
    /// <param name="span">The start, and the years that are projected.</param>
    /// <param name="lists">Reads its lists.</param>
    /// <param name="membersOnly">Whether only the members' own values are wanted.</param>
    public FundPart(string name, Settings settings, (double Start, int Years) span, FundLists lists, bool membersOnly)
    {
        Settings = settings;
        if (!settings.Has(SharedOptions.Spouse))
        {
            StudyOption[] needing = [SharedOptions.Married, SharedOptions.AgeDifference, FundLists.InitialSpouses, PlanOptions.SpouseShare];
            settings.Refuse($"needs {SharedOptions.Spouse}, the life of the spouses", needing);
        }

        PlanKind? kind = settings.Get(PlanOptions.Plan);
        RuleReader? reader = kind is null ? new RuleReader(settings) : null;
        Lifetime life = reader?.Life ?? settings.Members();
        FundBasis basis = settings.FundBasis(kind);
        PlanRules? rules = reader?.Read(basis.Method, isProjected: span.Years > 0, span.Start);
        PensionPlan plan = rules is null ? settings.PensionPlan(kind!.Value, isProjected: span.Years > 0) : TermsOf(rules);
        FundList<FundMember> members =
            rules is null ? lists.Members(settings, life, plan.Kind, basis.Method) : lists.Members(settings, rules, basis.Method);
        Ids = members.Ids;
        Start = FundModel.StartOf(life, members.People);
        Target? target = span.Years > 0 ? TargetOf(span.Start) : null;
        bool isOpen = target is not (null or { GivesEntrants: true, Largest: 0 });
        bool entryAgeCounts = (isOpen && !target!.HasAges) || life.Clock != Clock.Age;
        IsOpen = isOpen;
        if (rules is not null && entryAgeCounts && !settings.Has(LifeOptions.EntryAge))
        {
            throw Require.Bad("option-needed", $"{LifeOptions.EntryAge} is needed, since those who leave are replaced. {ProjectOptions.Entrants} 0 closes the fund.");
        }
        List<Pensioner> Pensioners(FileOption option) => membersOnly ? [] : lists.Pensioners(settings, option);
        Group = new FundGroup(life, settings.Followed(RetireeLife, "retirees'"), plan, basis)
        {
            Name = name,
            Target = target ?? Target.EntrantsEachPeriod(0).StartingAt(span.Start),
            EntryAges = entryAgeCounts ? settings.EntryAges(life, span.Start) : [],
            Salaries = rules is null ? settings.Salaries(plan.Kind, isOpen) : new Salaries { WageGrowth = settings.Get(SalaryOptions.WageGrowth) },
            Rules = rules is null ? null : rules with { Columns = members.Values ?? ListValues.None, Entrant = isOpen ? reader!.Entrants(rules.Names) : [] },
            Improvement = settings.Improvement(life, span.Start),
            RetireOn = settings.RetiringCauses(life),
            SpouseLife = settings.Has(SharedOptions.Spouse) ? settings.Followed(SharedOptions.Spouse, "spouses'") : null,
            Marriages = settings.Has(SharedOptions.Spouse) ? settings.Marriages() ?? throw SharedOptions.Married.Missing() : null,
            Members = members.People,
            Retirees = Pensioners(FundLists.InitialRetirees),
            Spouses = Pensioners(FundLists.InitialSpouses),
            Deferred = Pensioners(FundLists.InitialDeferred),
        };
        if (!isOpen && Group is { Members.Count: 0, Retirees.Count: 0, Spouses.Count: 0, Deferred.Count: 0 } && !membersOnly)
        {
            throw FundLists.Initial.Missing();
        }
    }

    public Settings Settings { get; }

    public FundGroup Group { get; }

    /// <summary>The members' ids, if they were asked for.</summary>
    public List<string> Ids { get; }

    /// <summary>The members by their whole ages.</summary>
    public Start Start { get; }

    /// <summary>Whether anybody can enter.</summary>
    public bool IsOpen { get; }

    private PensionPlan TermsOf(PlanRules rules) =>
        Settings.PensionTerms() with { FinalYears = rules.Names.Contains(RuleSheet.FinalSalaryName) ? (int)Settings.Get(PlanOptions.FinalYears) : 1 };

    /// <summary>As in a projection, the members stay as many as they are unless something else is said.</summary>
    private Target? TargetOf(double start)
    {
        if (ProjectRequest.ReadPath(Settings) is { } path)
        {
            return path;
        }

        bool hasNobodyToKeep = Start.Total == 0 && !Settings.HasAny(ProjectOptions.Size, ProjectOptions.Entrants);
        return hasNobodyToKeep ? null : ProjectRequest.ReadFormula(Settings, Start).StartingAt(start);
    }
}
