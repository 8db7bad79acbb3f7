using Bestand.Files;
using Bestand.Funds;

namespace Bestand.Studies;

/// <summary>One member's career as a result.</summary>
internal sealed class TraceView(FundRequest request, int part, int place)
{
    private readonly FundGroup group = request.Parts[part].Group;
    private readonly Currency money = request.Currency;

    public Job Job(Func<Fund> solve) => new(CareerTrace.ColumnsOf(group), () => Result(solve()));

    private static ResultValue CellOf(object? cell) => cell is string text ? text : (ResultValue)(double?)cell;

    private Result Result(Fund fund)
    {
        var trace = CareerTrace.Of(fund.ModelOf(part), place);
        MemberValue value = fund.MemberValues(part).ElementAt(place);
        double heads = group.Members[place].Count;
        double SumOf(Predicate<string> isMeant) =>
            trace.Rows.Sum(row => row.Where((_, column) => isMeant(trace.Columns[column])).Sum(cell => (double?)cell ?? 0));

        Figure[] figures = Figure.Amounts(
            money,
            ("liability", "Liability", heads > 0 ? value.Liability / heads : null),
            ("normal_cost", "Normal cost of the coming year", heads > 0 ? value.NormalCost / heads : null),
            ("pv_benefits", "Present value of the benefits", SumOf(name => name.StartsWith("pv_", StringComparison.Ordinal) && name != "pv_payroll")),
            ("pv_payroll", "Present value of the payroll", SumOf(name => name == "pv_payroll"))
        );
        string[] sentences = [.. figures.Select(figure => $"{figure.Label}: {money.Exact(figure.Value)}."), .. OfEntry(trace)];
        var summary = new Summary($"The career of {request.Parts[part].Ids[place]}")
        {
            Sentences = ["Amounts are for one head. The present values are the sums of their columns.", .. OfEntry(trace)],
            Figures = figures,
        };
        return new Result(trace.Rows.Select(row => Array.ConvertAll(row, CellOf)), () => summary) { Conclusions = () => sentences };
    }

    private IEnumerable<string> OfEntry(CareerTrace trace) =>
        trace.AtEntry is (double benefits, > 0 and double payroll)
            ? [$"At entry the benefits were worth {money.Exact(benefits)} and the payroll {money.Exact(payroll)}, so the rate of cost is {Prose.Percent(benefits / payroll)}."]
            : [];
}
