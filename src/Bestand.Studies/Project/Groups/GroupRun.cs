namespace Bestand.Studies;

/// <summary>The command <c>project</c> for several groups and their total.</summary>
internal sealed class GroupRun
{
    private const int MostBudgetsTold = 20;

    private readonly Settings common;
    private readonly Grouping grouping;
    private readonly Calibrated?[] fits;
    private readonly GroupPart[] parts;
    private readonly GroupTable table;

    /// <summary>Reads every group's options, and calibrates each if that is asked for.</summary>
    public GroupRun(Settings common, Grouping grouping)
    {
        this.common = common;
        this.grouping = grouping;
        bool isLinked = Array.Exists(grouping.Groups, group => group.Settings.HasAny(GroupOptions.Move, GroupOptions.FillFrom));
        fits = grouping.Each((group, _) => Calibrated.IfAskedFor(Checked(group.Settings)));
        Settings SettingsOf(int place) => fits[place]?.Settings ?? grouping.Groups[place].Settings;

        Target[] paths = [.. grouping.Each((_, place) => ProjectRequest.ReadPath(SettingsOf(place))).OfType<Target>()];
        (double, double?) calendar = (paths.Min(path => (double?)path.StartTime) ?? 0, paths.Max(path => path.EndTime));
        bool serviceCounts = isLinked && grouping.Each((_, place) => GoesByService(SettingsOf(place))).Contains(true);
        parts = grouping.Each((group, place) => new GroupPart(group.Name, SettingsOf(place), calendar, serviceCounts));
        Array.ForEach(parts, RequireLikeFirst);
        RequireCausesOfCosts();
        WarnOfSharedCounts();
        common.Coverage.Notice(common.Log, fewestUses: 2);
        table = new GroupTable(grouping, parts);
    }

    private ProjectRequest First => parts[0].Request;

    public Job Job() => new(table.Columns, Solve);

    private static Settings Checked(Settings own) =>
        own.IsOn(DoubtOptions.Doubt)
            ? throw Require.Bad("bad-groups",
                $"{DoubtOptions.Doubt} is not available for groups, which may share a fit. Run each group alone.")
            : own;

    /// <summary>Reads the group's life with a log of its own, so that nothing is told twice.</summary>
    private static bool GoesByService(Settings group)
    {
        Settings own = group.With(new Dictionary<StudyOption, GivenValue[]>(), new RunLog(new RunObserver()));
        own.BestExitAge = () => null;
        return own.Has(ProjectOptions.Cohorts) || own.Members().Clock != Clock.Age;
    }

    private void RequireLikeFirst(GroupPart part)
    {
        ProjectRequest own = part.Request;
        if (own.Target.StartTime != First.Target.StartTime)
        {
            throw Require.Bad(
                "bad-groups",
                $"The group {parts[0].Name} begins at {First.Target.StartTime}, and {part.Name} at {own.Target.StartTime}. "
                    + "Their files must begin at the same time: add the earlier rows, or filter them out."
            );
        }
        if (!own.Times.SequenceEqual(First.Times) || own.AgeBand != First.AgeBand || !own.Levels.SequenceEqual(First.Levels))
        {
            throw Require.Bad(
                "bad-groups",
                $"The groups {parts[0].Name} and {part.Name} have different rows. Their files must begin at the same time, "
                    + "and the keys at, to, step, quantile and age-structure must stand above all groups."
            );
        }
    }

    /// <summary>A cost for all groups holds for those that have its cause. If none has it, its name is mistyped.</summary>
    private void RequireCausesOfCosts()
    {
        string[] causes = [.. parts.SelectMany(part => part.Request.Causes).Distinct()];
        foreach (string name in common.Given[MoneyOptions.ExitCost].Select(cost => cost.Parts.Name))
        {
            if (
                name.Length > 0
                && !Array.Exists(parts, part =>
                    part.Settings.IsOptionalCause(name) || MoneyOptions.CauseMeant(name, part.Request.Causes) != name
                )
            )
            {
                MoneyOptions.ExitCost.Blamed(() => CauseWords.IndexOf(causes, name));
            }
        }
    }

    /// <summary>A file that lacks a key's column serves each of its values whole, and the total counts it as often.</summary>
    private void WarnOfSharedCounts()
    {
        Settings first = parts[0].Settings;
        foreach (FileOption option in (FileOption[])[StartOptions.Initial, ProjectOptions.Target, ProjectOptions.Entrants])
        {
            bool isShared = parts.Length > 1 && first.Given[option].SequenceEqual(parts[^1].Settings.Given[option]);
            if (isShared && first.Find(option) is { } file && first.Files.WasOpened(file.Place)
                && first.Key?.Lacking(file) is [string header, ..])
            {
                common.Log.Warn("counts-for-each-key",
                    $"{option} has no column {header}, so each {header} gets all that it counts, and the total adds them up.");
            }
        }
    }

    /// <summary>A key such as World may be a total, whatever it is called.</summary>
    private void WarnOfHiddenTotal(Projected[] solved)
    {
        const int FewestParts = 3;
        const double Rounding = 1e-3;
        double[] sizes =
            Array.ConvertAll(solved, own => own.Projection.Plan.StartingStock + own.Projection.CumulativeEntrants(First.Horizon));
        (int largest, double size) = sizes.Index().MaxBy(own => own.Item);
        if (parts[0].Settings.Key is not null && parts.Length >= FewestParts && Math.Abs(sizes.Sum() - 2 * size) < Rounding * size)
        {
            common.Log.Warn("key-may-be-total",
                $"{parts[largest].Name} has as many as all other groups together. If it is their sum, the total counts them twice.");
        }
    }

    private Result Solve()
    {
        var all = GroupProjection.Of(parts.Select(part => part.Group), First.Horizon, common.Cancellation);
        Projected[] solved = grouping.Each((_, place) => parts[place].Solved(all));
        (string, Calibrated)[] calibrated =
            [.. from own in parts.Zip(fits) where own.Second is not null select (own.First.Name, own.Second)];
        CalibrationSummary? ofFits = calibrated.Length > 0 ? new CalibrationSummary(calibrated) : null;
        WarnOfHiddenTotal(solved);
        ofFits?.Tell(common.Log, withNumbers: true);
        grouping.Absorb();

        if (parts.Select(part => part.Request.Terms?.Interest).OfType<double>().Distinct().Skip(1).Any())
        {
            common.Log.Warn(
                "interest-differs",
                "The groups have different rates of interest, and the total adds their present values as they are."
            );
        }

        if (First.Levels.Length > 0)
        {
            common.Log.Assume("The groups are independent, and the quantiles of their total are approximated from three cumulants.");
        }

        var summary = new GroupSummary(all, First, [.. parts.Zip(solved, (part, own) => (part.Name, part.Request, own))], common.Words());
        (string Name, BudgetSummary Budget)[] budgets =
            [.. from own in parts.Zip(solved) let budget = BudgetSummary.Of(own.First.Request, own.Second) where budget is not null select (own.First.Name, budget)];
        IEnumerable<string> OfBudgets() => budgets.Take(MostBudgetsTold).Select(own => $"{own.Name}: {string.Join(' ', own.Budget.Sentences())}");
        Summary Make()
        {
            Summary made = ofFits?.AddTo(summary.Make()) ?? summary.Make();
            return made with { Sentences = [.. made.Sentences, .. OfBudgets()] };
        }

        return new Result(table.Rows(all, solved), Make)
        {
            Conclusions = OfBudgets,
            Sheets = () => budgets.Length == 0 ? [] : [BudgetSummary.Sheet(budgets)],
        };
    }
}
