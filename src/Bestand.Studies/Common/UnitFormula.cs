using Bestand.Expressions;

namespace Bestand.Studies;

/// <summary>Some units for which a formula is worked out: the row whose cells they have, their age, and when they entered.</summary>
internal readonly record struct UnitsAt(int Row, double Age = 0, double Cohort = 0, bool AreThere = true);

/// <summary>A formula that sees the columns of a register, and perhaps the age and the time. It belongs to one thread.</summary>
internal sealed class UnitFormula
{
    public static readonly string[] NamesOfTime = ["age", "cohort", "t"];

    private readonly Worksheet sheet;
    private readonly CellVariables cells;
    private readonly (Variable Ages, Variable Cohorts, Variable Time)? moment;
    private readonly BoundRule bound;
    private int[] rows = [];

    public UnitFormula(Rule rule, Definitions definitions, ListValues register, bool seesTime)
    {
        sheet = new Worksheet(definitions, Worksheet.UsualRows);
        cells = new CellVariables(sheet, register.Columns);
        var scope = new Scope(sheet, cells);
        Variable Own(string name) => scope.Declare(name, hidesColumn: true);
        moment = seesTime ? (Own("age"), Own("cohort"), Own("t")) : null;
        bound = scope.Bind(rule);

        string OfRow(int place) => cells.Used.Count > 0 ? $"for {register.Describe(rows[place])}" : "";
        sheet.Describe = place =>
            moment is var (ages, _, time)
                ? FormattableString.Invariant($"{OfRow(place)} at age {ages[place]:G6} and t = {time[0]:G10}").Trim() : OfRow(place);
    }

    /// <summary>Only the age may hide a column, which then says the same of the start.</summary>
    public static Rule Unambiguous(Rule rule, Settings settings) =>
        NamesOfTime.Skip(1).Intersect(settings.Headers, Definitions.AnyCase)
            .FirstOrDefault(settings.Definitions.NamesIn(rule).Contains) is { } name
            ? throw rule.Error("ambiguous-name",
                $"'{name}' has two meanings: it is a name of Bestand's own and a column. Rename the column.")
            : rule;

    public double[] For(IEnumerable<UnitsAt> units, double t = 0)
    {
        var values = new List<double>(units.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (UnitsAt[] some in units.Chunk(Worksheet.UsualRows))
        {
            sheet.Rows = some.Length;
            rows = Array.ConvertAll(some, own => own.Row);
            cells.Load(rows);
            moment?.Ages.Set(Array.ConvertAll(some, own => own.Age));
            moment?.Cohorts.Set(Array.ConvertAll(some, own => own.Cohort));
            moment?.Time.Set(t);
            var found = new double[some.Length];
            bound.Into(found, needed: Array.ConvertAll(some, own => own.AreThere ? 1.0 : 0));
            values.AddRange(found);
        }

        return [.. values];
    }
}
