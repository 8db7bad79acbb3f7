using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Tells what a column holds whose header does not say, where its numbers leave one reading.</summary>
internal static class ColumnShape
{
    /// <summary>Falling numbers that start this high are survivors. Lower ones may be exits, or rates per mille.</summary>
    private const double SmallestRadix = 1000;

    /// <summary>A first probability above this is as likely one to stay as one to leave.</summary>
    private const double LikelyToStay = 0.8;

    /// <summary>Rates hardly add up to 1 this closely by chance.</summary>
    private const double SumRounding = 1e-5;

    public static Quantity QuantityOf(AgeColumn given)
    {
        if (IsDeclaredAsRates(given))
        {
            return Quantity.Q;
        }

        double[] values = given.Values;
        double first = values[0];
        if (Falls(values) && first >= 1)
        {
            bool isRadix = first is 1 or >= SmallestRadix || given.Table.Sheet.ContentType == "Life Table";
            return isRadix ? Quantity.L : throw Doubt(given, "l", "d", "q,per=1000");
        }

        if (first is > LikelyToStay and < 1)
        {
            throw Falls(values) ? Doubt(given, "p", "l", "q") : Doubt(given, "p", "q");
        }

        if (values.Length > 1 && Math.Abs(values.Sum() - 1) < SumRounding && values[^1] < 1)
        {
            // Masses are yearly, and none is at time 0. Other shares that add up to 1 are the exits of a cohort.
            bool mayBeMasses = !given.IsAbridged && (given.Ages[0] > 0 || first == 0);
            throw Doubt(given, mayBeMasses ? "pmf" : "d", "q");
        }

        return Quantity.Q;
    }

    /// <summary>Whether a column that is named for no cause falls from 1,000 or a higher power of ten, as survivors do.</summary>
    public static bool StartsFromRadix(IndexedTable table, Column column)
    {
        IEnumerable<NumberText> cells = table.Rows.Select(row => NumberText.Of(row[column.Position].Text));
        double[] values = [.. cells.Where(cell => cell.IsNumber).Select(cell => cell.Value)];
        bool isRadix = values is [>= SmallestRadix, ..] && double.IsInteger(Math.Log10(values[0]));
        return isRadix && Falls(values) && !CauseWords.IsCause(column.Name);
    }

    /// <summary>Only rates have a unit, and an exchange file's fractions are rates.</summary>
    private static bool IsDeclaredAsRates(AgeColumn given)
    {
        bool isExchangeFile = given.Table.Sheet.ContentType.Length > 0;
        bool hasUnit = given.Table.Source.Selectors.Has("per") || given.Column.Labels.Any(label => Units.StatedIn(label) is not null);
        return hasUnit || (isExchangeFile && given.Values[0] < 1);
    }

    private static bool Falls(double[] values) =>
        values[^1] < values[0] && values.Zip(values.Skip(1)).All(pair => pair.Second <= pair.First);

    private static BadInputException Doubt(AgeColumn given, params string[] kinds)
    {
        string cause = $"the header '{Words.Shortened(given.Column.Name)}' does not say what the column holds.";
        return given.Table.Source.Ask("unclear-kind", cause, kinds.Select(kind => new Reading("kind=" + kind)));
    }
}
