using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>The names that a plan's formulas see, with their values for a block of members at one moment.</summary>
internal sealed class RuleSheet
{
    public const string FinalSalaryName = "final_salary";
    private const string InsuredName = "insured";
    private const string AnnuityName = "annuity";

    private readonly FundGroup group;
    private readonly PlanRules rules;
    private readonly CellVariables cells;
    private readonly Dictionary<string, Variable> clock = [];
    private readonly Scope ofEntrants;
    private readonly double[] scratch;

    public RuleSheet(FundGroup group, PensionPrices prices, int capacity)
    {
        this.group = group;
        rules = group.Rules!;
        Sheet = new Worksheet(rules.Definitions, capacity) { Describe = Describe };
        scratch = NewRows();
        foreach (string name in (string[])["age", "service", "t", "year", "wages"])
        {
            clock[name] = new Variable(Sheet);
        }

        (Salary, Insured, FinalSalary) = (new Variable(Sheet), new Variable(Sheet), new Variable(Sheet));
        Accounts = Array.ConvertAll(rules.Accounts, _ => new Variable(Sheet));
        ofEntrants = WithClock(columns: null, "an entrant's value sees only the age and the time");
        cells = new CellVariables(Sheet, group.Members.Count > 0 ? rules.Columns.Columns : ColumnsOfEntrants());
        ForIncrease = WithClock(cells, "the increase of salaries sees no amount");
        ForInsured = WithSalary("the insured salary sees no amount but the salary");
        ForCareer = WithSalary("");
        ForCareer.Declare(InsuredName, Insured);
        ForCareer.Declare(FinalSalaryName, FinalSalary);
        ForCareer.Functions[AnnuityName] = (spot, from) =>
            new FunctionNode(Sheet, spot, AnnuityName, age => prices.OfRetirees(age, Age, Time), from) { Explain = _ => prices.WhyNone };
        foreach ((AccountRule account, Variable balance) in rules.Accounts.Zip(Accounts))
        {
            ForCareer.Declare(account.Name, balance, hidesColumn: true);
        }
    }

    /// <summary>The names that no account can have.</summary>
    public static string[] OwnNames => ["age", "service", "t", "year", "wages", PlanRules.Salary, InsuredName, FinalSalaryName];

    public Worksheet Sheet { get; }

    public Scope ForIncrease { get; }

    public Scope ForInsured { get; }

    public Scope ForCareer { get; }

    public Variable Salary { get; }

    public Variable Insured { get; }

    public Variable FinalSalary { get; }

    public Variable[] Accounts { get; }

    public MemberBlock Block { get; private set; } = new(0, 0, [], [], null);

    /// <summary>The members' age at the moment.</summary>
    public int Age { get; private set; }

    /// <summary>The years from the fund's start to the moment.</summary>
    public int Time { get; private set; }

    public bool IsAtEnd { get; private set; }

    public Node Service => clock["service"];

    /// <summary>The age at the beginning of the moment's year.</summary>
    public int FirstAge => IsAtEnd ? Age - 1 : Age;

    /// <summary>Room for a number for each row.</summary>
    public double[] NewRows() => new double[Sheet.Capacity];

    /// <summary>What the start of an account sees: the list's row, in which its own name is a column.</summary>
    public Scope ForStartOf(AccountRule account) => WithSalary("the start of an account sees only the list's row", except: account.Name);

    /// <summary>Takes a block at its own time, and gives each row's salary.</summary>
    public void Load(MemberBlock block, Span<double> salaries)
    {
        Block = block;
        Sheet.Rows = block.Rows;
        Show(year: 0, isAtEnd: false);
        if (block.Places is { } places)
        {
            cells.Load(places);
            for (int row = 0; row < places.Length; row++)
            {
                salaries[row] = group.Members[places[row]].Salary;
            }

            return;
        }

        salaries.Fill(OfEntrant(PlanRules.Salary, asText: false));
        foreach (((int column, bool asText), Variable cell) in cells.Used)
        {
            cell.Set(OfEntrant(cells.Columns[column].Header, asText));
        }
    }

    /// <summary>What an entrant of the block pays in.</summary>
    public double BroughtIn() => rules.Entrant.ContainsKey(PlanRules.BroughtIn) ? OfEntrant(PlanRules.BroughtIn, asText: false) : 0;

    /// <summary>Moves to the beginning or the end of a year, which counts from the block's own.</summary>
    public void Show(int year, bool isAtEnd)
    {
        int passed = isAtEnd ? year + 1 : year;
        (Age, Time, IsAtEnd) = (Block.Age + passed, Block.Time + passed, isAtEnd);
        System.Numerics.Tensors.TensorPrimitives.Add(Block.Service, passed, scratch);
        clock["service"].Set(scratch);
        clock["age"].Set(Age);
        clock["t"].Set(Time);
        clock["year"].Set(rules.StartYear + Time ?? double.NaN);
        clock["wages"].Set(Math.Pow(1 + group.Salaries.WageGrowth, Block.Time + year));
    }

    private ListColumn[] ColumnsOfEntrants() =>
        [.. rules.Entrant.Where(own => own.Key != PlanRules.BroughtIn).Select(own => new ListColumn(own.Key, ofEntrants.IsText(own.Value)))];

    private double OfEntrant(string column, bool asText)
    {
        Rule rule = rules.Entrant.GetValueOrDefault(column)
            ?? throw Require.Bad("option-needed", $"{new OptionName("entrant")} needs a value for {column}, since members enter the fund.");
        BoundRule bound = ofEntrants.Bind(rule, asText);
        bool isAmount = column is PlanRules.Salary or PlanRules.BroughtIn;
        return isAmount && bound.Number() < 0 ? throw bound.Refuse(0, "out-of-range", "it must not be negative") : bound.Number();
    }

    private string Describe(int row)
    {
        string who = Block.Places is { } places ? rules.Columns.Describe(places[row]) : "an entrant";
        return FormattableString.Invariant($"for {who} at age {Age}{(Time < 0 ? $", {-Time} years before the start" : "")}");
    }

    private Scope WithSalary(string whyNoMore, string? except = null)
    {
        Scope scope = WithClock(cells, whyNoMore, except);
        scope.Declare(PlanRules.Salary, Salary, hidesColumn: true);
        return scope;
    }

    private Scope WithClock(CellVariables? columns, string whyNoMore, string? except = null)
    {
        var scope = new Scope(Sheet, columns);
        string[] amounts = [PlanRules.Salary, InsuredName, FinalSalaryName, AnnuityName, .. rules.Accounts.Select(account => account.Name)];
        Array.ForEach([.. amounts.Where(name => name != except)], name => scope.Withhold(name, whyNoMore));
        foreach ((string name, Variable value) in clock.Where(own => own.Key != "year" || rules.StartYear is not null))
        {
            scope.Declare(name, value, hidesColumn: name is "age" or "service");
        }

        scope.Withhold("year", "the start year is not given");
        return scope;
    }
}
