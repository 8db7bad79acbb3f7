using Bestand.Expressions;
using Bestand.Files;
using Bestand.Funds;
using static Bestand.Studies.RuleOptions;
using Keys = System.Collections.Generic.Dictionary<string, Bestand.Studies.GivenValue>;

namespace Bestand.Studies;

/// <summary>Reads a plan by its rules.</summary>
internal sealed class RuleReader
{
    private readonly Settings settings;
    private readonly double exitAge;

    public RuleReader(Settings settings)
    {
        this.settings = settings;
        foreach ((Phrase instead, StudyOption[] options) in Replaced)
        {
            settings.Refuse($"is not for a plan by its rules: {instead}", options);
        }

        exitAge = settings.Get(LifeOptions.ExitAge);
        Life = LifeOptions.ExitAge.Blamed(() =>
            new LifeWithoutExits([Cause.Death], entryAge: 0).Until(Require.Within(exitAge, 1, FundChecks.OldestAge, "The exit age"))
        );
    }

    /// <summary>What is left of the members' life where the rules have the exits: the exit age.</summary>
    public Lifetime Life { get; }

    /// <summary>All but the list and the entrants.</summary>
    public PlanRules Read(LiabilityMethod method, bool isProjected, double start)
    {
        ExitRule[] exits = Exits();
        var rules = new PlanRules(settings.Definitions, [.. Tables(Account).Select(AccountOf)], exits,
            [.. Tables(BenefitTable).Select(table => BenefitOf(table, exits))])
        {
            SalaryIncrease = settings.Has(SalaryOptions.Increase) ? ByAge(SalaryOptions.Increase, Lexicon.SalaryIncreases) : null,
            Insured = settings.RuleOf(Insured),
            ContributionRate = isProjected && !settings.PaysNormalCost() ? ByAge(PlanOptions.ContributionRate, Lexicon.Contributions)
                : null,
            Liability = method == LiabilityMethod.Savings ? settings.RuleOf(Liability) : null,
            PayTime = settings.Get(PayAt),
            StartYear = settings.YearOfStart(start),
        };
        if (method == LiabilityMethod.Savings && rules.SavingsAccount < 0)
        {
            throw Require.Bad("option-needed",
                $"{PlanOptions.Method} savings needs an {Account} named savings, whose credit is the normal cost.");
        }

        settings.NoteUseOfYear(rules.OfCareers, start);
        return rules;
    }

    /// <summary>The entrants' values of the columns that some formulas name.</summary>
    public Dictionary<string, Rule> Entrants(HashSet<string> names)
    {
        var values = new Dictionary<string, Rule>(Definitions.AnyCase);
        foreach (GivenValue value in settings.Given[Entrant])
        {
            string name = value.Parts.Name.Trim('[', ']');
            name = Term.Of(PlanRules.BroughtIn).Names(name) ? PlanRules.BroughtIn : name;
            bool isOwn = Term.Of("age", "service").Names(name);
            if (name.Length == 0 || isOwn || values.ContainsKey(name))
            {
                Phrase advice = isOwn ? (Phrase)$"Entrants have no service, and {LifeOptions.EntryAge} gives their age."
                    : "Each column has one value.";
                throw Require.Bad("bad-value", $"{Entrant} cannot be '{value.Text}'. {advice}");
            }

            if (names.Contains(name) || Term.Of(PlanRules.Salary, PlanRules.BroughtIn).Names(name))
            {
                values[name] = settings.RuleOf(Entrant, value);
            }
        }

        return values;
    }

    private IEnumerable<(string Name, Keys Keys)> Tables(TableOption option) =>
        option.Tables(settings.Given[option]).Select(table => (Formulas.CheckedName(option, table.Name), table.Keys));

    private Rule? RuleIn(TableOption option, Keys keys, string key) =>
        keys.TryGetValue(key, out GivenValue? value) ? settings.RuleOf(option, value) : null;

    private T ValueOf<T>(StudyOption<T> option, GivenValue value) =>
        option.Blamed(value.Parts.Name, () => settings.Read(option, value).Value);

    private Rule ByAge(FileOption option, Term headers)
    {
        if (settings.RuleIfAny(option) is { } rule)
        {
            return rule;
        }

        ByAge table = settings.ByAgeIn(option, headers);
        return new Rule(option.OptionName, Lookup.OfOneKey(table.Ages, table.Values));
    }

    private AccountRule AccountOf((string Name, Keys Keys) table)
    {
        if (RuleSheet.OwnNames.Contains(table.Name, Definitions.AnyCase))
        {
            throw Account.Wrong(table.Keys.Values.First(), $"'{table.Name}' would have two meanings. Give the account another name.");
        }

        if (!table.Keys.ContainsKey("interest"))
        {
            settings.Log.NoticeOnce("zeros-assumed", $"The account {table.Name} is given no interest, and earns none.");
        }

        return new AccountRule(table.Name, RuleIn(Account, table.Keys, "credit"), RuleIn(Account, table.Keys, "interest"),
            RuleIn(Account, table.Keys, "start"));
    }

    private ExitRule[] Exits()
    {
        ExitRule[] exits = [.. Tables(Exit).Select(ExitOf)];
        bool hasRetirement = exits.Any(exit => Definitions.AnyCase.Equals(exit.Name, Cause.Retirement.Name));
        return hasRetirement ? exits : [.. exits, new ExitRule(Cause.Retirement.Name)];
    }

    private ExitRule ExitOf((string Name, Keys Keys) table)
    {
        var exit = new ExitRule(table.Name, table.Keys.TryGetValue("at", out GivenValue? at) ? ValueOf(ExitAt, at) : ExitTime.End);
        GivenValue[] ways = [.. table.Keys.Where(key => key.Key is "rate" or "life").Select(key => key.Value)];

        // A group's or a flag's takes the place of the scenario's.
        bool IsShared(GivenValue value) => settings.OfAllGroups[Exit].Contains(value);
        if (ways is [GivenValue one, GivenValue other] && one.IsStored == other.IsStored && IsShared(one) == IsShared(other))
        {
            throw Exit.Wrong(other, "an exit has a rate or a life, but not both.");
        }

        if (ways is not [.., GivenValue way])
        {
            throw Exit.Wrong(at!, "the exit needs a rate or a life.");
        }

        return Exit.For(way.Parts.Name) == ExitLife
            ? exit with
            {
                Life =
                ExitLife.Blamed(way.Parts.Name, () => new LifeInputs(settings).OfExit(ValueOf(ExitLife, way), table.Name, exitAge))
            }
            : exit with { Rate = settings.RuleOf(Exit, way) };
    }

    private BenefitRule BenefitOf((string Name, Keys Keys) table, ExitRule[] exits)
    {
        Keys keys = table.Keys;
        GivenValue on = keys.GetValueOrDefault("on")
            ?? throw BenefitTable.Wrong(keys.Values.First(), "the benefit needs the key on, with its exits.");
        string[] names = Array.ConvertAll(exits, exit => exit.Name);
        int PlaceOf(string exit) =>
            CauseWords.Find(names, exit) is >= 0 and int place ? place
                : throw BenefitTable.Wrong(on, $"there is no exit '{exit}'. {Spelling.Suggest(exit, names)}");

        var benefit =
            new BenefitRule(table.Name, [.. ValueOf(BenefitOn, on).Split(',', StringSplitOptions.TrimEntries).Select(PlaceOf).Distinct()])
            {
                When = RuleIn(BenefitTable, keys, "when"),
                LumpSum = RuleIn(BenefitTable, keys, "lump-sum"),
                Pension = RuleIn(BenefitTable, keys, "pension"),
                FromAge = RuleIn(BenefitTable, keys, "from-age"),
                IsForSpouse = keys.TryGetValue("to", out GivenValue? to) && ValueOf(BenefitTo, to),
                Life = keys.TryGetValue("life", out GivenValue? life) ? LifeOfHolders(life, table.Name) : null,
                Increase = keys.TryGetValue("increase", out GivenValue? increase) ? ValueOf(BenefitIncrease, increase) : null,
                SpouseShare = keys.TryGetValue("spouse-share", out GivenValue? share) ? ValueOf(BenefitShare, share) : null,
            };
        Check(benefit, keys);
        return benefit;
    }

    private Lifetime LifeOfHolders(GivenValue value, string benefit)
    {
        Lifetime life =
            BenefitLife.Blamed(value.Parts.Name, () => new LifeInputs(settings).Of(ValueOf(BenefitLife, value)).ByAttainedAge());
        settings.NoticeClosing(life, $"{benefit} holders'", isPensioners: true);
        return life;
    }

    private void Check(BenefitRule benefit, Keys keys)
    {
        void Refuse(bool isWrong, Phrase problem, params string[] blamed)
        {
            if (isWrong && Array.Find(blamed, keys.ContainsKey) is { } key)
            {
                throw BenefitTable.Wrong(keys[key], problem);
            }
        }

        bool lacksSpouses = !settings.Has(SharedOptions.Spouse);
        Refuse(benefit is { LumpSum: null, Pension: null }, "the benefit needs a lump-sum or a pension.", "on");
        Refuse(benefit.Pension is null, "it is a term of a pension, and the benefit has none.", "from-age", "to", "life", "increase",
            "spouse-share");
        Refuse(benefit.IsForSpouse, "a spouse's pension begins at once, and leaves nothing.", "from-age", "spouse-share");
        Refuse(lacksSpouses && benefit.IsForSpouse, $"it needs {SharedOptions.Spouse}, the life of the spouses.", "to");
        Refuse(lacksSpouses && benefit.SpouseShare > 0, $"it needs {SharedOptions.Spouse}, the life of the spouses.", "spouse-share");
    }
}
