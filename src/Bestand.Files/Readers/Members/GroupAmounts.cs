using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers.Members;

/// <summary>Whether the amounts of a row with a count are those of each member, or of all together: the selector <c>amounts</c>.</summary>
internal sealed class GroupAmounts(ListTable table, ColumnProfile[] columns, ColumnProfile? counts)
{
    private const string Key = "amounts";
    private const string Total = "total";

    /// <summary>Amounts go with their counts if dividing by those leaves less than this share of their variance, in logarithms.</summary>
    private const double LeftByDividing = 1.0 / 3;

    // In the common currencies, one member's amounts mostly lie between these.
    private const double LowAmount = 500;
    private const double HighAmount = 400_000;

    private readonly List<Row> sample = [];
    private readonly string? chosen = columns.Length > 0 ? table.Source.Selectors.Choice(Key, "each", Total) : null;

    /// <summary>One member's part of an amount in a row.</summary>
    public double OfOne(Row row, double amount) =>
        chosen == Total && counts is not null && table.Reader.Number(row, counts.Position, "the count") is > 0 and double count
            ? amount / count
            : amount;

    public void NoteUsed(Row row)
    {
        if (counts is not null && sample.Count < ColumnRoles.SampleRows)
        {
            sample.Add(row);
        }
    }

    public void Tell()
    {
        if (chosen is not null || counts is null || sample.TrueForAll(row => row[counts.Position].Text is "0" or "1"))
        {
            return;
        }

        foreach (ColumnProfile column in columns.Where(MayBeTotals).Take(1))
        {
            string text = $"The column {Words.Shortened(column.Column.Name)} is multiplied by the count, but may be each row's total.";
            Reading[] readings = [new($"{Key}={Total}", "of all members of a row together"), new($"{Key}=each", "of each member")];
            table.Source.Doubt("amounts-may-be-totals", text, readings);
        }
    }

    private static double Variance(double[] values)
    {
        double mean = values.Average();
        return values.Average(value => (value - mean) * (value - mean));
    }

    private bool MayBeTotals(ColumnProfile column)
    {
        if (column.Mentions(Lexicon.PerHead))
        {
            return false;
        }

        double Logarithm(Row row, ColumnProfile of) => Math.Log(table.Reader.Peek(NumberText.Of(row[of.Position].Text), of.Position));
        (double Amount, double Count)[] logs =
        [
            .. sample.Select(row => (Logarithm(row, column), Logarithm(row, counts!)))
            .Where(pair => double.IsFinite(pair.Item1 + pair.Item2)),
        ];
        bool goWithCounts =
            logs.Length > 1
            && Variance([.. logs.Select(own => own.Amount - own.Count)]) < LeftByDividing * Variance([.. logs.Select(own => own.Amount)]);
        double amount = Math.Exp(logs.Select(own => own.Amount).DefaultIfEmpty().Average());
        double count = Math.Exp(logs.Select(own => own.Count).DefaultIfEmpty().Average());
        bool isTooLarge = amount > HighAmount && count > 2;
        bool isTooSmall = amount / count < LowAmount && amount < HighAmount && count > 2;
        return isTooLarge || (goWithCounts && !isTooSmall) || column.Mentions(Lexicon.OfAllTogether);
    }
}
