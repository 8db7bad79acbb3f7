using Bestand.Expressions;
using Bestand.Files;
using Bestand.Files.Readers;
using Bestand.Fleets;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>A register whose columns stand in formulas or are covariates, so that its units differ.</summary>
internal sealed class UnitList
{
    /// <summary>Costs whose shares of their sum agree to so many decimals are in one proportion.</summary>
    private const int ShareDecimals = 13;

    private static readonly FileOption[] Lives = [LifeOptions.Life, LifeOptions.Cause];
    private static readonly StudyOption[] OfLife = [.. Lives, LifeOptions.Loading, LifeOptions.ExitAge, CauseOptions.Scale];

    private readonly Settings settings;
    private readonly StudyOption[] costs;
    private readonly Dictionary<Rule, double[]> values;
    private readonly Dictionary<string, double[]> covariates;

    private UnitList(Settings settings, MemberList list, StudyOption[] costs, Rule[] formulas, string[] covariates)
    {
        this.settings = settings;
        this.costs = costs;
        List = list;
        values = formulas.ToDictionary(rule => rule, ValuesOf);
        this.covariates = covariates.ToDictionary(name => name, name => ValuesOf(new Rule(option: null, "covariate", $"[{name}]")));
    }

    public MemberList List { get; }

    public ListValues Cells => List.Values!;

    /// <summary>The columns by which they differ.</summary>
    public required string[] Columns { get; init; }

    /// <summary>The first row that has a unit.</summary>
    public int First => Present.FirstOrDefault();

    private IEnumerable<int> Present => Enumerable.Range(0, List.Groups.Count).Where(row => List.Groups[row].Count > 0);

    /// <summary>Reads the register, and makes the options those of its first row. Null if no column is named.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="option">The one that has the register.</param>
    /// <param name="costs">The amounts that may differ.</param>
    /// <param name="withTime">Further formulas, in which the age and the time are no columns.</param>
    /// <param name="start">The time of the start.</param>
    public static UnitList? Of(Settings settings, FileOption option, StudyOption[] costs, IEnumerable<Rule> withTime, double start = 0)
    {
        if (settings.Find(option) is not { Number: null } file || option.Choices.Contains(file.Text, Definitions.AnyCase))
        {
            return null;
        }

        Rule[] formulas = [.. settings.FormulasOf([.. OfLife, .. costs]).Where(rule => ColumnsIn(settings, rule).Any()).Distinct()];
        (LawFit[] fits, bool serviceCounts) = Survey(settings, formulas);
        string[] covariates = [.. fits.SelectMany(fit => fit.Covariates).Distinct()];
        IEnumerable<string> others =
            withTime.SelectMany(rule => ColumnsIn(settings, rule)).Except(UnitFormula.NamesOfTime, Definitions.AnyCase);
        string[] columns =
            [.. formulas.SelectMany(rule => ColumnsIn(settings, rule)).Concat(covariates).Concat(others).Distinct(Definitions.AnyCase)];
        if (columns.Length == 0)
        {
            return null;
        }

        var wanted = new ListRequest(ListKind.Present)
        {
            WithIds = true,
            WithService = serviceCounts,
            FormulaNames = string.Join('\n', columns)
        };
        MemberList list = settings.ReadList(file, wanted, start, InputFile.ReadList);
        if (covariates.Except(list.Headers, Definitions.AnyCase).FirstOrDefault() is { } lacking)
        {
            throw Require.Bad("covariates-needed", $"{option} has no column {lacking}, which is a covariate of the life.");
        }

        if (formulas.SelectMany(rule => ColumnsIn(settings, rule)).Contains("age", Definitions.AnyCase))
        {
            settings.Log.NoticeOnce("age-is-column",
                "In a life or a cost, age is the register's column. A position keeps that value, also for its later units.");
        }

        var units = new UnitList(settings, list, costs, formulas, covariates) { Columns = columns };
        settings.Unit = units.Row(units.First, list);
        Array.ForEach(fits, units.WarnOfCovariates);
        units.WarnOfTexts();
        return units;
    }

    public string Describe(int row) => Cells.Describe(row);

    /// <summary>The rows that have one life, and perhaps their costs in one proportion, so that they have one best age.</summary>
    public int[][] Classes(bool costsCount)
    {
        IEnumerable<double[]> ofLife =
            settings.FormulasOf(OfLife).Where(values.ContainsKey).Select(rule => values[rule]).Concat(covariates.Values);
        double[][] amounts = costsCount ? Amounts : [];
        IEnumerable<double[]> shares =
            amounts.Select(own => own.Zip(Sizes, (amount, size) => Math.Round(amount / size, ShareDecimals)).ToArray());
        return Register.Alike(Present.DefaultIfEmpty(), [.. ofLife, .. shares]);
    }

    /// <summary>What each row's costs add up to. Within a class they are in proportion to this.</summary>
    public double[] Sizes => field ??= [.. List.Groups.Select((_, row) => Amounts.Sum(own => Math.Abs(own[row])))];

    /// <summary>Something of each class, from the options as its first row has them. An error names that row.</summary>
    public T[] Each<T>(int[][] classes, Func<Settings, int[], T> work)
    {
        var results = new T[classes.Length];
        var logs = new RunLog?[classes.Length];
        void Do(int place)
        {
            int[] rows = classes[place];
            Settings own = settings.For(Row(rows[0], List));
            results[place] = Blamed(rows[0], () => work(own, rows));
            logs[place] = own.Log.HasWarnings ? own.Log : null;
        }

        Do(0);
        Batch.For(classes.Length - 1, place => Do(place + 1));
        foreach ((int[] rows, RunLog? log) in classes.Zip(logs).Where(own => own.Second is not null))
        {
            settings.Log.AbsorbGroup(log!, Describe(rows[0]), withReadings: false);
        }

        return results;
    }

    /// <summary>Of the formulas that have been bound so far. A group may well lack a text that another has.</summary>
    public void WarnOfTexts() => UnmatchedTexts.Warn(settings.Log, settings.OfAllGroups == GivenOptions.None ? Cells.Columns : [], _ => []);

    public T Blamed<T>(int row, Func<T> work) => BadInputException.Placed(work, finding => finding.After($"For {Describe(row)}: "));

    /// <summary>One row, standing for a list.</summary>
    public UnitRow Row(int row, MemberList list) =>
        new(list, rule => values.GetValueOrDefault(rule)?[row], fit =>
            fit.LifeFor(Array.ConvertAll(fit.Covariates, name => covariates[name][row])));

    /// <summary>A formula's value for each row.</summary>
    public double[] ValuesOf(Rule rule) =>
        new UnitFormula(rule, settings.Definitions, Cells, seesTime: false)
            .For(List.Groups.Select((unit, row) => new UnitsAt(row, AreThere: unit.Count > 0)));

    /// <summary>An amount for each row; null if it is the same for all.</summary>
    public double[]? ValuesOf(StudyOption option, GivenValue value) =>
        settings.FormulasOf(option, value) is [Rule rule] ? values.GetValueOrDefault(rule) : null;

    /// <summary>Numbers that differ between rows whose cells some formulas can tell apart.</summary>
    public double[][] MarksOf(IEnumerable<Rule> rules)
    {
        HashSet<string> names = settings.Definitions.NamesIn(rules);
        return [.. from column in Cells.Columns where names.Contains(column.Header)
            && column.Texts.Count > 0 select column.Texts.Select(CellVariables.CodeOf).ToArray()];
    }

    private static IEnumerable<string> ColumnsIn(Settings settings, Rule rule) =>
        settings.Definitions.NamesIn(rule).Where(name => settings.Definitions.Let(name) is null);

    /// <summary>What the lives want of the register. Those that have its columns in them cannot be made yet.</summary>
    private static (LawFit[] Fits, bool ServiceCounts) Survey(Settings settings, Rule[] formulas)
    {
        var fits = new List<LawFit>();
        Lifetime Noted(LawFit fit)
        {
            fits.Add(fit);
            return fit.Life!;
        }

        bool GoesByService(FileOption option, GivenValue value)
        {
            if (settings.FormulasOf(option, value).Intersect(formulas).Any())
            {
                return value.Text.Replace(" ", "", StringComparison.Ordinal).Contains("clock=service", StringComparison.OrdinalIgnoreCase);
            }

            (string cause, Reference given, _) = settings.Read(option, value);
            return option.Blamed(cause, () => new LifeInputs(settings, Noted).Of(given, cause.Length > 0 ? cause : null))
                .Clock != Clock.Age;
        }

        bool[] byService = [.. from option in Lives from value in settings.Given[option] select GoesByService(option, value)];
        return ([.. fits], byService.Contains(true));
    }

    /// <summary>
    /// The force grows without bound with a covariate, so one far from those of the records gives a life that none showed.
    /// </summary>
    private void WarnOfCovariates(LawFit fit)
    {
        const double Leeway = 0.25;
        foreach ((string name, (double least, double most)) in fit.Covariates.Zip(fit.CovariateRanges))
        {
            double margin = Leeway * (most - least);
            if (Present.FirstOrDefault(row =>
                covariates[name][row] < least - margin || covariates[name][row] > most + margin, -1) is >= 0 and int row)
            {
                settings.Log.Warn(
                    "covariate-beyond-records",
                    $"The life was fitted to {name} from {least:G6} to {most:G6}, but {Describe(row)} has {covariates[name][row]:G6}."
                );
            }
        }
    }

    private double[][] Amounts => field ??=
        [
            .. from option in costs.OfType<NumberOption>()
            from value in settings.Given[option]
            select ValuesOf(option, value) ?? [.. Enumerable.Repeat(settings.For(null).Read(option, value).Value, List.Groups.Count)],
        ];
}
