namespace Bestand.Tests.Combinations;

/// <summary>Writes a problem's files, and the command line that runs it.</summary>
internal sealed class ProblemWriter(Problem problem, Scratch scratch)
{
    /// <summary>The times of the rows, in years.</summary>
    private static readonly double[] Years = [0, 2, 7, 14];

    /// <summary>The tables by age end where the exit age is, or else where everybody has left.</summary>
    private const int FirstAge = 50;

    private double Unit => problem.Unit;

    private int LastAge => problem.ExitAge is null ? 70 : 61 + problem.UnusedAges;

    private IEnumerable<int> Ages => Enumerable.Range(FirstAge - problem.UnusedAges, LastAge - FirstAge + problem.UnusedAges + 1);

    private double FirstTime => problem.Driver == DriverKind.Growth ? 0 : problem.FirstTime;

    public string[] Arguments() =>
        ["project", .. Life(), .. Start(), .. Driver(), .. Time(), .. Followers(), .. problem.HasMoney ? Money() : []];

    private static double RateAt(RandomCause cause, int age) => cause.Level * (1 + 0.3 * Math.Sin(age * cause.Role[0]));

    private static string[] Option(string name, object? value) => value is null ? [] : [$"--{name}={value}"];

    private string File(string name, string header, IEnumerable<string> rows) => scratch.Write(name, string.Join('\n', [header, .. rows]));

    private double PerUnit(double yearlyRate) => Math.Pow(1 + yearlyRate, 1 / Unit) - 1;

    private double WeibullScale(RandomCause cause) => Unit * (cause.Kind == RateKind.Weibull ? 55 + 0.2 / cause.Level : 1 / cause.Level);

    private List<string> Life()
    {
        List<string> options = [.. Causes()];
        foreach (RandomCause cause in problem.Causes)
        {
            options.AddRange(
                Option("cause-role", cause.Name.StartsWith('x') || problem.SpellsDefaults ? $"{cause.Name}={cause.Role}" : null)
            );
            options.AddRange(Option("scale-cause", cause.Scale != 1 || problem.SpellsDefaults ? $"{cause.Name}={cause.Scale}" : null));
        }

        bool oneEntryAge = problem.EntryAges.Length == 1 && !problem.SpellsDefaults;
        IEnumerable<string> shares = problem.EntryAges.Select(age => $"{age * Unit},{age}");
        options.AddRange(Option("entry-age", oneEntryAge ? problem.EntryAges[0] * Unit : File("entry.csv", "age,share", shares)));
        options.AddRange(Option("exit-age", problem.ExitAge * Unit));
        options.AddRange(Option("loading", problem.Loading ?? (problem.SpellsDefaults ? 1 : null)));
        options.AddRange(Option("fractional", problem.ConstantForce ? "constant-force" : null));
        return options;
    }

    private IEnumerable<string> Causes()
    {
        if (problem.InOneTable)
        {
            string header = string.Join(',', ["age", .. problem.Causes.Select(cause => cause.Name)]);
            string Row(int age) => string.Join(',', [age, .. problem.Causes.Select(cause => RateAt(cause, age))]);
            return Option("life", File("causes.csv", header, Ages.Select(Row)) + "#kind=dependent");
        }

        if (problem.CohortScale is { } factor)
        {
            RandomCause only = problem.Causes.Single();
            string[] rows = [$"{FirstTime},{WeibullScale(only)}", $"{FirstTime + 3 * Unit},{factor * WeibullScale(only)}"];
            return [.. Option("life", Rates(only)), .. Option("cohorts", File("cohorts.csv", "t,scale", rows))];
        }

        return problem.Causes.SelectMany(cause => Option("cause", $"{cause.Name}={Rates(cause)}"));
    }

    private string Rates(RandomCause cause) =>
        cause.Kind switch
        {
            RateKind.Weibull => $"weibull(shape=9,scale={WeibullScale(cause)})",
            RateKind.Uniform => $"uniform(min={56.1 * Unit},max={(62 + 0.5 / cause.Level) * Unit})",
            RateKind.ServiceLaw => $"weibull(shape=2,scale={WeibullScale(cause)},clock=service)",
            RateKind.AgeTable => File(cause.Name + ".csv", "age,qx", Ages.Select(age => $"{age},{RateAt(cause, age)}")),
            RateKind.ServiceTable => File(
                cause.Name + ".csv",
                "tenure,qx",
                Enumerable.Range(0, 25).Select(year => $"{year},{cause.Level * (1 + 2.0 / (1 + year))}")
            ),
            _ => SelectTable(cause),
        };

    private string SelectTable(RandomCause cause)
    {
        string Row(int age) =>
            $"<Axis t='{age}'><Axis><Y t='1'>{RateAt(cause, age) / 3}</Y><Y t='2'>{RateAt(cause, age + 1) / 2}</Y></Axis></Axis>";
        string select = string.Concat(Ages.SkipLast(1).Select(Row));
        string ultimate = string.Concat(Ages.Select(age => $"<Y t='{age}'>{RateAt(cause, age)}</Y>"));
        const string AgeAxis = "<AxisDef><AxisName>Age</AxisName></AxisDef>";
        const string DurationAxis = "<AxisDef><AxisName>Duration</AxisName></AxisDef>";
        return scratch.Write(
            cause.Name + ".xml",
            "<XTbML><ContentClassification><ContentType>Insured Lives Mortality</ContentType></ContentClassification>"
                + $"<Table><MetaData>{AgeAxis}{DurationAxis}</MetaData><Values>{select}</Values></Table>"
                + $"<Table><MetaData>{AgeAxis}</MetaData><Values><Axis>{ultimate}</Axis></Values></Table></XTbML>"
        );
    }

    private string[] Start()
    {
        (double Age, double Service, int Count)[] roster = [(55, 0, 20), (57.5, 2.25, 30), (60.7, 1, 25), (61, 7, 25)];
        (double Age, double Service, int Count)[] overdue = problem.HasOverdue ? [(62, 3, 6), (64.5, 10, 4)] : [];
        bool hasService = problem.Start == StartKind.RosterWithService;
        string Row((double Age, double Service, int Count) group)
        {
            double service = hasService ? group.Service : Math.Max(0, group.Age - problem.EntryAges[0]);
            return $"{group.Age * Unit},{group.Count}" + (hasService || problem.SpellsDefaults ? $",{service * Unit}" : "");
        }

        string header = hasService || problem.SpellsDefaults ? "age,count,service" : "age,count";
        return problem.Start switch
        {
            StartKind.New => Option("initial", problem.SpellsDefaults ? "new" : null),
            StartKind.Steady => Option("initial", "steady"),
            StartKind.OneAge => Option("initial", (problem.HasOverdue ? 63 : 58.4) * Unit),
            _ => Option("initial", File("members.csv", header, roster.Concat(overdue).Select(Row))),
        };
    }

    private string[] Driver()
    {
        string Point(double year, double value) => $"{FirstTime + year * Unit},{value}";
        string[] surplus = Option("surplus", problem.Surplus);
        switch (problem.Driver)
        {
            case DriverKind.Growth:
                return [.. Option("size", 100), .. Option("growth", PerUnit(problem.Change)), .. surplus];
            case DriverKind.Path:
                string[] path = [Point(0, 100), Point(1, 100), Point(5, 100 * (1 + problem.Change)), Point(11, 90)];
                return [.. Option("target", File("target.csv", "t,stock", path)), .. surplus];
            default:
                // One row a period: in discrete time entrants arrive at their row, in continuous time evenly up to it.
                double step = problem.Period ?? 1;
                IEnumerable<string> rows = Enumerable.Range(0, (int)(8 / step) + 1).Select(k => Point(k * step, k == 0 ? 30 : 10 * step));
                return Option("entrants", File("entrants.csv", "t,entrants", rows));
        }
    }

    private string[] Time()
    {
        bool mayImprove = problem.SpellsDefaults && problem.Period is not null && Unit == 1 && !problem.HasSpread;
        return
        [
            .. Option("at", string.Join(',', Years.Select(year => FirstTime + year * Unit))),
            .. Option("period", problem.Period * Unit),
            .. Option("improvement", problem.Improvement ?? (mayImprove ? 0 : null)),
            .. Option("quantile", problem.HasSpread ? 0.9 : null),
        ];
    }

    private List<string> Followers()
    {
        var options = new List<string>();
        bool hasInitial = problem.Start == StartKind.Roster;
        if (problem.HasRetirees)
        {
            options.AddRange(Option("retirees", $"weibull(shape=8,scale={75 * Unit})"));
            options.AddRange(Option("initial-retirees", hasInitial ? File("retirees.csv", "age,count", [$"{66.5 * Unit},12"]) : null));
        }

        if (problem.HasSpouses)
        {
            options.AddRange(Option("spouse", $"demoivre(omega={80 * Unit})"));
            options.AddRange(Option("married", File("married.csv", "age,married", [$"{50 * Unit},0.8", $"{60 * Unit},0.6"])));
            options.AddRange(Option("age-difference", 0.25 * Unit));
            options.AddRange(Option("initial-spouses", hasInitial ? File("spouses.csv", "age,count", [$"{70 * Unit},5"]) : null));
        }

        return options;
    }

    private string[] Money() =>
        [
            .. Option("contribution", 3 / Unit),
            .. Option("entry-cost", 2),
            .. Option("exit-cost", 1),
            .. problem.Causes.Where(cause => cause.Role == "death").SelectMany(cause => Option("exit-cost", $"{cause.Name}=5")),
            .. Option("pension", problem.HasRetirees ? 4 / Unit : null),
            .. Option("spouse-pension", problem.HasSpouses ? 2 / Unit : null),
            .. Option("interest", PerUnit(0.03)),
            .. Option("indexation", PerUnit(0.01)),
        ];
}
