using Bestand.Cli.Options;
using Bestand.Files;

namespace Bestand.Cli.Commands;

/// <summary>The options of <c>project</c>, read into the library's terms.</summary>
internal sealed class ProjectRequest
{
    private static readonly Flag SurplusRule =
            new(
                "surplus",
                "hold|remove|allow",
                "If the target falls faster than members leave: nobody enters (default), members are removed pro rata, or entrants turn negative."
            ),
        Improving =
            new(
                "improvement",
                "RATE|FILE",
                "Mortality falls by this yearly rate, or by a scale by age or by age and year. It needs --discrete."
            ),
        StartYear = new("start-year", "YEAR", "The calendar year of the start, for --improvement. Default: the first time of the target."),
        BaseYear = new("base-year", "YEAR", "The year for which the life holds unimproved. Default: the start year."),
        Cohorts = new("cohorts", "FILE", "Parameters of the law by time of entry: rows of t and parameters. It needs --discrete."),
        RetireeLife = new("retirees", "LIFE", "Follows those who retire, on this life."),
        RetireOn = new("retire-on", "CAUSE", "A cause that makes a retiree. Default: retirement.") { Repeats = true },
        InitialRetirees = new("initial-retirees", "FILE", "The retirees at the start: rows of age[,count]."),
        InitialSpouses = new("initial-spouses", "FILE", "The surviving spouses at the start: rows of age[,count]."),
        Contribution = new("contribution", "AMOUNT", "What each member pays in a year, or whatever the unit of time is.") { IsAmount = true },
        EntryCost = new("entry-cost", "AMOUNT", "What each entrant costs.") { IsAmount = true },
        ExitCost = new("exit-cost", "[CAUSE=]AMOUNT", "What each exit costs, by one cause or by any.") { Repeats = true, IsAmount = true },
        Pension = new("pension", "AMOUNT", "What each retiree is paid a year.") { IsAmount = true },
        SpousePension = new("spouse-pension", "AMOUNT", "What each surviving spouse is paid a year.") { IsAmount = true },
        Indexation = new("indexation", "RATE", "The yearly rise of all amounts.");

    public static readonly Flag[] OwnFlags =
    [
        Flags.Size,
        Flags.Growth,
        Flags.Target,
        Flags.Entrants,
        SurplusRule,
        Flags.Quantile,
        Improving,
        StartYear,
        BaseYear,
        Cohorts,
        RetireeLife,
        RetireOn,
        InitialRetirees,
        Flags.Spouse,
        Flags.Married,
        Flags.AgeDifference,
        InitialSpouses,
        Contribution,
        EntryCost,
        ExitCost,
        Pension,
        SpousePension,
        Indexation,
        Flags.Interest,
    ];

    private readonly Settings settings;

    public ProjectRequest(Settings settings)
    {
        this.settings = settings;
        Life = settings.Members();
        Levels = settings.Quantiles();
        Target? path = Path(Flags.Target, InputFile.ReadTarget) ?? Path(Flags.Entrants, InputFile.ReadEntrants);
        double start = path?.StartTime ?? 0;
        Times = settings.Has(Flags.AgeStructure) ? settings.Listed(Flags.AgeStructure, start) : settings.Times(start, path?.EndTime);
        ProjectionOptions options = settings.RenewalOptionsFor(Life, Horizon - start, serviceCounts: settings.Has(Cohorts));
        Target = path
            ?? Target.Growing(
                settings.Number(Flags.Size, Require.Positive)
                    ?? Require.Positive(options.Start.Total ?? 1, "The total of the --initial file"),
                settings.Number(Flags.Growth, (rate, name) => Require.Above(rate, -1, name)) ?? 0
            );
        Options = options with
        {
            Surplus = settings.Choice(SurplusRule, "hold", "remove", "allow") switch
            {
                "remove" => Surplus.Remove,
                "allow" => Surplus.Allow,
                _ => Surplus.Hold,
            },
            Improvement = ReadImprovement(start),
            LifeByEntryTime = ReadCohorts(),
            Retirees = ReadRetirees(),
            Spouses = ReadSpouses(),
        };
        if (Options.Period is null)
        {
            settings.Refuse("makes lives change with time, which needs --discrete", Improving, Cohorts);
        }

        Terms = ReadTerms();
        NoticeGaps();
        NoticeReadings();
        SetAsideIdleOptions();
    }

    public Lifetime Life { get; }

    public Target Target { get; }

    public ProjectionOptions Options { get; }

    public double[] Times { get; }

    public double Horizon => Times[^1];

    /// <summary>A target from a file has no one rate of growth, so its steady state is that of a level stock.</summary>
    public bool FollowsFormula => Target.EndTime is null;

    /// <summary>The quantiles asked for.</summary>
    public double[] Levels { get; }

    public IReadOnlyList<string> Causes => Options.Surplus == Surplus.Remove ? [.. Life.Causes, Projections.Plan.Removed] : Life.Causes;

    /// <summary>Null if no amount was given.</summary>
    public Terms? Terms { get; }

    private Target? Path(Flag flag, Func<string, Target> read) => settings.Has(flag) ? settings.Read(flag, read) : null;

    private Improvement? ReadImprovement(double start)
    {
        if (settings.Text(Improving) is not { } text)
        {
            settings.Refuse("has no effect without --improvement", StartYear, BaseYear);
            return null;
        }

        Improvement scale = Settings.For(Improving, () =>
            Settings.IsNumber(text)
                ? Improvement.Flat(settings.Number(Improving)!.Value)
                : settings.Read(Improving, InputFile.ReadImprovement)
        );
        scale = scale with { StartYear = (int?)settings.Whole(StartYear, 1, 9999), BaseYear = (int?)settings.Whole(BaseYear, 1, 9999) };
        Settings.For(StartYear, () => scale.Factors(start));
        return scale;
    }

    private Func<double, Lifetime>? ReadCohorts()
    {
        if (!settings.Has(Cohorts))
        {
            return null;
        }

        string law =
            settings.Text(Flags.Life) is { } text && LawText.Resembles(text)
                ? text
                : throw new BadInputException("--cohorts changes the parameters of a law, so --life must be a law.");
        var given = LawText.Parse(law);
        var rows = settings.Read(Cohorts, source => InputFile.ReadCohorts(source, given), purpose: law);
        if (given.ChangedIn(rows[0].Law).ToArray() is [_, ..] replaced)
        {
            settings.Log.Notice($"The first row of --cohorts also holds before its time, so the {string.Join(" and ", replaced)} in --life has no effect.");
        }

        double[] times = [.. rows.Select(row => row.From)];
        Lifetime[] lives = [.. rows.Select(row => settings.Adjusted(row.Life))];
        if (times[0] > Horizon)
        {
            throw new BadInputException(
                $"--cohorts begins at {times[0]}, after the projection ends at {Horizon}. Its times must be those of the target, or count from 0."
            );
        }

        return t => lives[Math.Max(0, Numerics.Instants.LastReached(times, t))];
    }

    private Retirees? ReadRetirees()
    {
        if (!settings.Has(RetireeLife))
        {
            settings.Refuse("needs --retirees, the life of the retirees", RetireOn, InitialRetirees, Pension);
            return null;
        }

        string[] named = settings.Texts(RetireOn);
        string[] causes = [.. named.Where((name, place) => !settings.SetAsideIfAbsent(RetireOn, place, name, Life.Causes))];
        if (named.Length == 0)
        {
            settings.UseRoles(Life, cause => cause.MakesRetiree);
        }

        return new Retirees(Followed(RetireeLife, "retirees'"))
        {
            Causes = causes.Length > 0 ? causes : named,
            Initial = settings.AgeGroups(InitialRetirees),
        };
    }

    private Spouses? ReadSpouses()
    {
        if (!settings.Has(Flags.Spouse))
        {
            settings.Refuse("needs --spouse, the life of the spouses", Flags.Married, Flags.AgeDifference, InitialSpouses, SpousePension);
            return null;
        }

        return new Spouses(Followed(Flags.Spouse, "spouses'"), settings.Marriages() ?? throw Settings.Missing(Flags.Married))
        {
            Initial = settings.AgeGroups(InitialSpouses),
        };
    }

    private Lifetime Followed(Flag flag, string whose)
    {
        Lifetime life = settings.LifeByAge(flag);
        settings.NoticeClosing(life, double.PositiveInfinity, whose);
        return life;
    }

    private Terms? ReadTerms()
    {
        if (!Array.Exists([Contribution, EntryCost, ExitCost, Pension, SpousePension], settings.Has))
        {
            settings.Refuse(
                "has no effect without an amount such as --contribution, --entry-cost, --exit-cost or --pension",
                Flags.Interest,
                Indexation
            );
            return null;
        }

        Dictionary<string, double> costs = ReadExitCosts();
        double Rate(Flag flag) =>
            settings.Number(flag, (rate, name) => Require.Within(rate, -0.5, 1, name + ", as a fraction such as 0.02,")) ?? 0;
        settings.Log.Assume(
            Options.Period is null
                ? "Contributions and pensions flow continuously."
                : "Contributions and pensions are paid at the beginning of each period, and shown in the row at its end."
        );
        return new Terms
        {
            Interest = Rate(Flags.Interest),
            Indexation = Rate(Indexation),
            Contribution = settings.Number(Contribution) ?? 0,
            EntryCost = settings.Number(EntryCost) ?? 0,
            ExitCosts = costs,
            Pension = settings.Number(Pension) ?? 0,
            SpousePension = settings.Number(SpousePension) ?? 0,
        };
    }

    /// <summary>A cause's own cost beats the one for any cause, and of two for the same cause the later holds.</summary>
    private Dictionary<string, double> ReadExitCosts()
    {
        const string AnyCause = "";
        var given = new Dictionary<string, (int Place, double Amount)>();
        foreach ((int place, string text) in settings.Texts(ExitCost).Index())
        {
            string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
            double amount = Settings.Parse(ExitCost, parts[^1]);
            if (parts.Length > 1 && settings.SetAsideIfAbsent(ExitCost, place, parts[0], Causes))
            {
                continue;
            }

            string cause = parts.Length == 1 ? AnyCause : Causes[Settings.For(ExitCost, () => CauseWords.IndexOf(Causes, parts[0]))];
            if (given.TryGetValue(cause, out var earlier))
            {
                settings.SetAside("beside a later one", ExitCost, earlier.Place);
            }

            given[cause] = (place, amount);
        }

        bool hasGeneral = given.TryGetValue(AnyCause, out var general);
        if (hasGeneral && Causes.All(given.ContainsKey))
        {
            settings.SetAside("since every cause has a cost of its own", ExitCost, general.Place);
        }

        // Where every cost was set aside, a cost of 0 keeps the columns.
        bool coversAll = hasGeneral || (given.Count == 0 && settings.Has(ExitCost));
        return Causes
            .Where(cause => coversAll || given.ContainsKey(cause))
            .ToDictionary(cause => cause, cause => given.GetValueOrDefault(cause, general).Amount, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>These were read and checked like any other, but the result does not depend on them.</summary>
    private void SetAsideIdleOptions()
    {
        if (Target.GivesEntrants)
        {
            settings.SetAside("with --entrants, where there is no target to exceed", SurplusRule);
        }

        if (settings.Has(Flags.AgeStructure))
        {
            Flag[] money = [Contribution, EntryCost, ExitCost, Pension, SpousePension, Indexation, Flags.Interest];
            Flag[] followers = [RetireeLife, RetireOn, InitialRetirees, Flags.Spouse, Flags.Married, Flags.AgeDifference, InitialSpouses];
            settings.SetAside("on the table of --age-structure", [Flags.At, Flags.To, Flags.Step, Flags.Quantile, .. money, .. followers]);
        }
    }

    /// <summary>Says how options were read that may have been meant otherwise.</summary>
    private void NoticeReadings()
    {
        if (FollowsFormula && (settings.Displaced(Flags.Target) || settings.Displaced(Flags.Entrants)))
        {
            settings.Log.Notice("--size and --growth take the place of the scenario's file, so times count from 0.");
        }
        else if (FollowsFormula && Horizon >= Options.Improvement?.StartYear)
        {
            settings.Log.Notice($"Times count from 0, not from --start-year: this run covers {Horizon} years.");
        }

        if (Terms is not null && settings.Text(Flags.Unit) is { } unit && !unit.StartsWith("year", StringComparison.OrdinalIgnoreCase))
        {
            settings.Log.Notice($"Contributions, pensions, interest and indexation are per unit of time, so here per {unit}.");
        }

        if (Options.Spouses is not null || Options.Improvement is not null)
        {
            settings.UseRoles(Life, _ => true);
        }

        if (Options.Spouses is not null && Options.Retirees is null && Life.CauseList.Any(cause => cause.MakesRetiree))
        {
            settings.Log.NoticeOnce("Only the spouses of those who die as members are counted. Add --retirees for the retirees' spouses too.");
        }
    }

    private void NoticeGaps()
    {
        if (Horizon > Target.EndTime)
        {
            settings.Log.Notice(
                $"The file ends at {Target.EndTime}. After that {(Target.GivesEntrants ? "nobody enters" : "the target stays level")}."
            );
        }

        if (!Target.GivesEntrants && Options.Start.Total is { } total && Target.First > total * (1 + 1e-9))
        {
            settings.Log.Notice(
                $"The {total:0.##} starting members are fewer than the first target of {Target.First:0.##}, so the rest enter at the start."
            );
        }
    }
}
