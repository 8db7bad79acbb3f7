using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>When in the year an exit takes its share.</summary>
internal enum ExitTime
{
    Start,

    /// <summary>Half of them leave at the beginning, and half at the end.</summary>
    Middle,

    End,
}

/// <summary>An account, which becomes K·(1 + interest) + credit in a year. Without a start, it was empty at entry.</summary>
internal sealed record AccountRule(string Name, Rule? Credit, Rule? Interest, Rule? Start);

/// <summary>An exit, with a formula or a life for its rate. The retirement may have neither.</summary>
internal sealed record ExitRule(string Name, ExitTime At = ExitTime.End)
{
    public Rule? Rate { get; init; }

    public Lifetime? Life { get; init; }

    public CauseRole Role => CauseWords.RoleOf(Name);
}

/// <summary>What some exits give.</summary>
/// <param name="Name">Its name.</param>
/// <param name="On">The places of the exits.</param>
internal sealed record BenefitRule(string Name, int[] On)
{
    public Rule? When { get; init; }

    public Rule? LumpSum { get; init; }

    public Rule? Pension { get; init; }

    public Rule? FromAge { get; init; }

    public bool IsForSpouse { get; init; }

    // Each of these takes the place of the plan's own.
    public Lifetime? Life { get; init; }

    public double? Increase { get; init; }

    public double? SpouseShare { get; init; }
}

/// <summary>A pension plan in formulas.</summary>
/// <param name="Definitions">The names that the user has given.</param>
/// <param name="Accounts">The accounts.</param>
/// <param name="Exits">The exits, among them the retirement.</param>
/// <param name="Benefits">The benefits.</param>
internal sealed record PlanRules(Definitions Definitions, AccountRule[] Accounts, ExitRule[] Exits, BenefitRule[] Benefits)
{
    public const string Savings = "savings";
    public const string Salary = "salary";
    public const string BroughtIn = "brought-in";

    public Rule? SalaryIncrease { get; init; }

    public Rule? Insured { get; init; }

    /// <summary>Null if the normal cost is paid.</summary>
    public Rule? ContributionRate { get; init; }

    /// <summary>Under the savings method; null for the account of that name.</summary>
    public Rule? Liability { get; init; }

    /// <summary>The part of the year after which salaries count.</summary>
    public double PayTime { get; init; }

    /// <summary>By the name of a column, an entrant's value.</summary>
    public IReadOnlyDictionary<string, Rule> Entrant { get; init; } = new Dictionary<string, Rule>();

    /// <summary>The cells of the members, in their order.</summary>
    public ListValues Columns { get; init; } = ListValues.None;

    public int? StartYear { get; init; }

    public int Retirement => CauseWords.Find([.. Exits.Select(exit => exit.Name)], Cause.Retirement.Name);

    /// <summary>The place of the account of the savings method; −1 if there is none.</summary>
    public int SavingsAccount => CauseWords.Find([.. Accounts.Select(account => account.Name)], Savings);

    /// <summary>The formulas that see a moment of a member's career.</summary>
    public IEnumerable<Rule> OfCareers =>
        new[] { SalaryIncrease, Insured, ContributionRate, Liability }
            .Concat(Accounts.SelectMany(account => new[] { account.Credit, account.Interest }))
            .Concat(Exits.Select(exit => exit.Rate))
            .Concat(Benefits.SelectMany(benefit => new[] { benefit.When, benefit.LumpSum, benefit.Pension, benefit.FromAge }))
            .OfType<Rule>();

    /// <summary>All names that a member's formulas use. Some are columns of the list.</summary>
    public HashSet<string> Names => Definitions.NamesIn(OfCareers.Concat(Accounts.Select(account => account.Start).OfType<Rule>()));

    /// <summary>Whether the years since entry must be gone through.</summary>
    public bool LooksBack(LiabilityMethod method) => method == LiabilityMethod.EntryAge || Accounts.Any(account => account.Start is null);
}

/// <summary>Members of one age at one time, who are worked out side by side.</summary>
/// <param name="Age">Their whole age.</param>
/// <param name="Time">The years since the fund's start.</param>
/// <param name="Counts">How many each row stands for.</param>
/// <param name="Service">The service of each.</param>
/// <param name="Places">Their places in the list; null for entrants.</param>
internal sealed record MemberBlock(int Age, int Time, double[] Counts, double[] Service, int[]? Places)
{
    public int Rows => Counts.Length;

    /// <summary>The year, from theirs, in which a row entered: ⌊service⌋ years ago.</summary>
    public int EntryYear(int row) => -(int)Service[row];
}
