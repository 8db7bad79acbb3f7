using Bestand.Expressions;
using Bestand.Fleets;

namespace Bestand.Studies;

/// <summary>What makes a projection that of a fleet: units that differ, or a budget.</summary>
internal sealed class FleetRequest
{
    public static readonly FormulaOption Priority = new(
        "priority",
        "FORMULA",
        "Under a budget, the units with the highest value are replaced first. It sees the age and the register's columns."
    )
    {
        DefaultInWords = "age",
    };

    private static readonly StudyOption[] Costs = [MoneyOptions.Contribution, MoneyOptions.EntryCost, MoneyOptions.ExitCost];

    private readonly Settings settings;
    private readonly Rule? priority;

    /// <summary>Null if all have the life that the options give.</summary>
    private readonly LifeClass[]? classes;

    private FleetRequest(Settings settings, UnitList? units, Rule? priority)
    {
        this.settings = settings;
        this.priority = priority;
        Units = units;
        RefuseChanges();
        if (units?.Classes(costsCount: settings.SeeksBestExitAge()) is { Length: > 1 } several)
        {
            classes = LivesOf(units, several);
        }
    }

    /// <summary>Null if they are all alike.</summary>
    public UnitList? Units { get; }

    /// <summary>Whether the rows have several lives, each with its exit age.</summary>
    public bool HasSeveralLives => classes is not null;

    public Register Register { get; private set; } = null!;

    public Budget? Budget { get; private set; }

    private Phrase Cause =>
        Units is null ? (Phrase)$"{StartOptions.Budget}" : $"units that differ, as these do by {string.Join(", ", Units.Columns)}";

    /// <summary>Begins the reading, after which the options are those of one row. Null for any other projection.</summary>
    public static FleetRequest? Begin(Settings settings, double start)
    {
        settings.Refuse($"needs {StartOptions.Budget}", settings.Has(StartOptions.Budget) ? [] : [Priority]);
        Rule? priority = settings.RuleOf(Priority);
        Rule[] contents = Array.ConvertAll(settings.Given[ProjectOptions.Content], value => settings.RuleOf(ProjectOptions.Content, value));
        var units = settings.Has(StartOptions.Initial)
            ? UnitList.Of(settings, StartOptions.Initial, Costs, contents.Append(priority).OfType<Rule>(), start) : null;
        return units is null && !settings.Has(StartOptions.Budget) ? null : new FleetRequest(settings, units, priority);
    }

    /// <summary>Ends the reading, with the request of that one row.</summary>
    public ProjectRequest Complete(ProjectRequest request)
    {
        Check(request);
        Start start = request.Options.Start;
        Lifetime entrant = new Solver.Membership(request.Life, request.Options).Entrants[0].Life;
        AgeGroup[] alike = start.Total is null
            ? [new(start.Groups.FirstOrDefault(new AgeGroup(entrant.EntryAge, 1)).Age, request.Target.First)] : start.Groups;
        List<AgeGroup> units = Units?.List.Groups ?? [.. alike];
        int[] rows = [.. Enumerable.Range(0, units.Count).Where(row => units[row].Count > 0)];
        ProjectionOptions options = start.Total is null ? request.Options with { Start = Start.ByAge(alike) } : request.Options;
        Register = new Register(units, classes ?? [new LifeClass(request.Life, rows)], options)
        {
            Costs = request.Terms is { } terms ? CostsOf(terms, request.Causes, units.Count) : null,
            Contents = [.. request.Contents.Where(content => content.IsOfPositions).Select(content => Units!.ValuesOf(content.Rule))],
            Marks = Units?.MarksOf(request.Contents.Where(content => content.Varies).Select(content => content.Rule).Append(priority)
                .OfType<Rule>()) ?? [],
            Describe = row => Units?.Describe(row) ?? FormattableString.Invariant($"the age {units[row].Age}"),
        };
        Budget = settings.Find(StartOptions.Budget) is { } amount ? BudgetOf(amount, request) : null;
        TellOfLives(request);
        if (priority is not null)
        {
            _ = new UnitFormula(UnitFormula.Unambiguous(priority, settings), settings.Definitions, Units?.Cells ?? ListValues.None, seesTime: true);
        }

        Units?.WarnOfTexts();

        // The terms only say which columns there are.
        static double Any(double[]? amounts) => amounts is null ? 0 : 1;
        Terms? shown = request.Terms is null ? null
            : request.Terms with { Contribution = Any(Register.Costs!.Contributions), EntryCost = Any(Register.Costs.Entries) };
        return request with { Fleet = this, Terms = shown };
    }

    /// <summary>What a workbook calls a row.</summary>
    public string NameOf(int row) => Units?.List.Ids[row] ?? Register.Describe(row);

    private LifeClass[] LivesOf(UnitList units, int[][] several)
    {
        LifeClass Of(Settings own, int[] rows)
        {
            own.FindBestExitAge();
            return new LifeClass(own.Members(), rows);
        }

        // Some may have no best age, and so lack the cause of planned replacements.
        LifeClass[] lives = [.. units.Each(several, Of).OrderByDescending(own => own.Life.Causes.Count)];
        if (Array.Find(lives, own => !own.Life.Causes.SequenceEqual(lives[0].Life.Causes.Take(own.Life.Causes.Count))) is { } odd)
        {
            throw Require.Bad("bad-life",
                $"For {units.Describe(odd.Rows[0])}, a cause is dropped that others have. Give it a small factor.");
        }

        settings.Unit = units.Row(lives[0].Rows[0], units.List) with { HasOtherLives = true };
        settings.BestExitAge = () => lives[0].Life.ExitAge;
        return lives;
    }

    private void RefuseChanges()
    {
        settings.Refuse($"cannot be used with {Cause}: the stock stays as it is", ProjectOptions.Target, ProjectOptions.Entrants,
            ProjectOptions.SurplusRule);
        settings.Refuse(
            $"cannot be used with {Cause}",
            [.. ProjectOptions.OfChange, ProjectOptions.Arriving, PensionerOptions.RetireeLife, SharedOptions.Spouse, GroupOptions.Move,
                GroupOptions.FillFrom]
        );
        settings.Refuse($"fits a projection without a cap, so not one with {StartOptions.Budget}", settings.Has(StartOptions.Budget)
            ? [CalibrationOptions.Free] : []);
    }

    private void Check(ProjectRequest request)
    {
        Start start = request.Options.Start;
        if (!request.Target.IsConstant || request.Target.First != (start.Total ?? request.Target.First))
        {
            StudyOption option = request.Target.IsConstant ? ProjectOptions.Size : SharedOptions.Growth;
            throw Require.Bad("option-conflict",
                $"{option} cannot be used with {Cause}: the stock stays as it is, and neither grows nor shrinks.");
        }

        if (start == Start.Steady || (request.Options is { Period: not null, EntryAges.Count: > 1 }))
        {
            throw Require.Bad("option-conflict", $"A steady start, or in discrete time a mix of entry ages, cannot be used with {Cause}.");
        }

        if (request.Doubt is not null && Array.Exists(request.Contents, content => content.IsOfPositions))
        {
            throw Require.Bad("option-conflict",
                $"{DoubtOptions.Doubt} is not available for a {ProjectOptions.Content} that differs by unit.");
        }
    }

    private UnitCosts CostsOf(Terms terms, IReadOnlyList<string> causes, int rows)
    {
        double[] OfRows(StudyOption option, GivenValue value, double ofAll) =>
            Units?.ValuesOf(option, value) ?? [.. Enumerable.Repeat(ofAll, rows)];
        double[]? IfGiven(StudyOption option, double ofAll) =>
            settings.Given[option] is [.., GivenValue last] && OfRows(option, last, ofAll) is var amounts
                && amounts.Any(amount => amount != 0) ? amounts : null;

        Dictionary<string, double[]> exits = settings.CostsByCause(causes)
            .ToDictionary(own => own.Key, own => OfRows(MoneyOptions.ExitCost, own.Value.Given, own.Value.Value), Definitions.AnyCase);
        return new UnitCosts(terms, IfGiven(MoneyOptions.Contribution, terms.Contribution),
            IfGiven(MoneyOptions.EntryCost, terms.EntryCost), exits);
    }

    private Budget BudgetOf(double amount, ProjectRequest request)
    {
        settings.Refuse($"needs {TimeOptions.Discrete}", request.Options.Period is null ? [StartOptions.Budget] : []);
        settings.Refuse($"puts off planned replacements, and so needs {LifeOptions.ExitAge}", settings.Has(LifeOptions.ExitAge) ? []
            : [StartOptions.Budget]);
        string planned = request.Causes[request.Life.CauseAtExitAge ?? ^1];
        if (Register.Costs is not { } costs || (costs.Entries is null && !costs.Exits.ContainsKey(planned)))
        {
            throw Require.Bad("option-needed", $"{StartOptions.Budget} needs costs, such as {MoneyOptions.ExitCost} {planned}=AMOUNT.");
        }

        double CostOf(int row) => (costs.Entries?[row] ?? 0) + (costs.Exits.GetValueOrDefault(planned)?[row] ?? 0);
        if (Enumerable.Range(0, Register.Units.Count).FirstOrDefault(row => CostOf(row) < 0, -1) is >= 0 and int gaining)
        {
            throw Require.Bad("bad-money",
                $"Under {StartOptions.Budget} no planned replacement may cost less than 0, as it does for {Register.Describe(gaining)}.");
        }

        if (settings.OfAllGroups[StartOptions.Budget].Contains(settings.Given[StartOptions.Budget][^1]))
        {
            settings.Log.WarnOnce("budget-of-each-group",
                $"Each group has the whole {StartOptions.Budget} to itself. They do not share it.");
        }

        settings.Log.Assume(
            "The budget is in the money of the start, and what a period does not spend is lost. Failures are replaced even beyond it.");
        return new Budget(amount, (due, t) => PrioritiesOf(due, t, request.Target.StartTime));
    }

    private double[] PrioritiesOf(IReadOnlyList<Due> due, double t, double start)
    {
        if (priority is null)
        {
            return [.. due.Select(own => own.Age)];
        }

        var formula = new UnitFormula(priority, settings.Definitions, Units?.Cells ?? ListValues.None, seesTime: true);
        return formula.For(due.Select(own => new UnitsAt(own.Mark, own.Age, start + own.Entered)), start + t);
    }

    private void TellOfLives(ProjectRequest request)
    {
        if (classes is null)
        {
            return;
        }

        double[] ages = [.. classes.Select(own => own.Life.ExitAge).OfType<double>()];
        if (request.HasBestExitAge)
        {
            string range = ages.Length > 0 ? $"Each unit has its own best exit age, from {ages.Min():G6} to {ages.Max():G6}." : "";
            settings.Log.Notice("best-exit-age",
                $"{range} {(ages.Length < classes.Length ? "For some, no planned replacement pays." : "")}".Trim());
        }

        double overdue = classes.Sum(own =>
            own.Rows.Select(row => Register.Units[row]).Where(unit => unit.Age >= own.Life.ExitAge).Sum(unit => unit.Count));
        if (overdue > 0)
        {
            string when = request.Options.Period is null ? "at the start" : "at the end of the first period";
            settings.Log.Notice("past-exit-age",
                $"{overdue:0.##} of the starting {request.Words.Many} are at or past their exit age, and are due {when}.");
        }

        Array.ForEach(classes.Length <= Register.MostKept ? classes : [], own => settings.NoticeClosing(own.Life, "units'"));
    }
}
