namespace Bestand.Studies;

/// <summary>The options for the money of a projection, and their reading.</summary>
internal static class MoneyOptions
{
    private const string AnyCause = "";

    public static readonly NumberOption Contribution = Amount(
        "contribution",
        "What each member pays in a year, or whatever the unit of time is."
    );
    public static readonly NumberOption EntryCost = Amount("entry-cost", "What each entrant costs.");
    public static readonly NumberOption Pension = Amount("pension", "What each retiree is paid a year.");
    public static readonly NumberOption SpousePension = Amount("spouse-pension", "What each surviving spouse is paid a year.");

    public static readonly NumberOption ExitCost = new("exit-cost", "[CAUSE=]AMOUNT", "What each exit costs, by one cause or by any.")
    {
        Unit = OptionUnit.Amount,
        IsRepeatable = true,
        IsNamed = true,
        NameIsOptional = true,
    };

    public static readonly NumberOption Indexation = new("indexation", "RATE", "The yearly rise of all amounts.")
    {
        Unit = OptionUnit.Rate,
        Range = SharedOptions.YearlyRates,
        Default = "0",
    };

    private static readonly StudyOption[] Amounts = [Contribution, EntryCost, ExitCost, Pension, SpousePension];

    public static readonly StudyOption[] All = [.. Amounts, Indexation, SharedOptions.Interest];

    /// <summary>Null if no amount is given.</summary>
    public static Terms? Terms(this Settings settings, IReadOnlyList<string> causes, bool isDiscrete)
    {
        if (!settings.HasAny(Amounts))
        {
            Phrase reason = $"has no effect without an amount such as {Contribution}, {EntryCost}, {ExitCost} or {Pension}";
            settings.Refuse(reason, SharedOptions.Interest, Indexation);
            return null;
        }

        settings.Log.Assume(
            isDiscrete
                ? "Yearly amounts are paid at the beginning of each period, and shown in the row at its end."
                : "Yearly amounts flow continuously."
        );
        if (settings.Find(OutputOptions.UnitWord) is { } unit && !unit.StartsWith("year", StringComparison.OrdinalIgnoreCase))
        {
            settings.Log.Notice(
                "amounts-per-unit-of-time",
                $"Contributions, pensions, interest and indexation are per unit of time, so here per {unit}."
            );
        }

        return new Terms
        {
            ExitCosts = settings.ExitCosts(causes),
            Interest = settings.Find(SharedOptions.Interest) ?? 0,
            Indexation = settings.Get(Indexation),
            Contribution = settings.Find(Contribution) ?? 0,
            EntryCost = settings.Find(EntryCost) ?? 0,
            Pension = settings.Find(Pension) ?? 0,
            SpousePension = settings.Find(SpousePension) ?? 0,
        };
    }

    private static NumberOption Amount(string name, string purpose) => new(name, "AMOUNT", purpose) { Unit = OptionUnit.Amount };

    /// <summary>The cost that was given for each cause that has one.</summary>
    public static Dictionary<string, Entry<double>> CostsByCause(this Settings settings, IReadOnlyList<string> causes)
    {
        Dictionary<string, Entry<double>> given = settings.LastCostOfEach(causes);
        return causes
            .Where(cause => given.ContainsKey(cause) || given.ContainsKey(AnyCause))
            .ToDictionary(cause => cause, cause => given[given.ContainsKey(cause) ? cause : AnyCause]);
    }

    /// <summary>A cause's own cost beats the one for any cause.</summary>
    private static Dictionary<string, double> ExitCosts(this Settings settings, IReadOnlyList<string> causes)
    {
        Dictionary<string, Entry<double>> given = settings.LastCostOfEach(causes);
        bool hasGeneral = given.TryGetValue(AnyCause, out Entry<double> general);
        if (hasGeneral && causes.All(given.ContainsKey))
        {
            settings.Use.SetAside(general.Given, "since every cause has a cost of its own");
        }

        // Where every cost was set aside, a cost of 0 keeps the columns.
        bool coversAll = hasGeneral || (given.Count == 0 && settings.Has(ExitCost));
        if (given.Count > 0 && !coversAll)
        {
            settings.NoticeFreeExits(causes.Where(cause => !given.ContainsKey(cause)));
        }

        return causes
            .Where(cause => coversAll || given.ContainsKey(cause))
            .ToDictionary(cause => cause, cause => given.GetValueOrDefault(cause, general).Value, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>A cause that was added without a cost would lower the budget, since it forestalls those that have one.</summary>
    private static void NoticeFreeExits(this Settings settings, IEnumerable<string> causes)
    {
        string[] moves = Array.ConvertAll(settings.Given[GroupOptions.Move], move => move.Parts.Name);
        string[] free = [.. causes.Where(cause => CauseWords.Find(moves, cause) < 0)];
        if (free.Length > 0)
        {
            settings.Log.NoticeOnce(
                "exits-without-cost",
                $"Exits by {string.Join(", ", free)} have no {ExitCost}, and are taken to cost nothing."
            );
        }
    }

    private static Dictionary<string, Entry<double>> LastCostOfEach(this Settings settings, IReadOnlyList<string> causes)
    {
        var costs = new Dictionary<string, Entry<double>>();
        foreach (Entry<double> cost in settings.All(ExitCost).Select(given => given with { Name = CauseMeant(given.Name, causes) }))
        {
            if (cost.Name != AnyCause && settings.SetAsideIfForOthers(cost, causes))
            {
                continue;
            }

            string cause = cost.Name == AnyCause ? AnyCause : causes[ExitCost.Blamed(() => CauseWords.IndexOf(causes, cost.Name))];
            if (costs.TryGetValue(cause, out Entry<double> earlier))
            {
                settings.Use.SetAside(earlier.Given, "beside a later one");
            }

            costs[cause] = cost;
        }

        return costs;
    }

    /// <summary>The one cause of a plain life is called death, which for a thing is its failure.</summary>
    public static string CauseMeant(string name, IReadOnlyList<string> causes)
    {
        bool isPlain = causes.Except([Cause.Retirement.Name, Projections.Plan.Removed]).SequenceEqual([Cause.Death.Name]);
        return isPlain && name.Equals("failure", StringComparison.OrdinalIgnoreCase) ? Cause.Death.Name : name;
    }

    /// <summary>Sets aside the cost of a cause that this run lacks, if another group or case may have it.</summary>
    private static bool SetAsideIfForOthers(this Settings settings, Entry<double> cost, IReadOnlyList<string> causes)
    {
        bool isForAllGroups = settings.OfAllGroups[ExitCost].Contains(cost.Given);
        if (isForAllGroups && CauseWords.Find(causes, cost.Name) < 0)
        {
            settings.Use.SetAside(cost.Given, $"without a cause '{cost.Name}'");
            return true;
        }

        return settings.SetAsideIfAbsent(cost.Given, cost.Name, causes);
    }
}
