using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>What holds after a table's last row, if that row is neither open nor certain: the selector <c>beyond</c>.</summary>
internal static class TableEnd
{
    public const string Key = "beyond";

    private const string Hold = "hold";
    private const string Zero = "zero";
    private const string Close = "close";

    public static readonly Reading[] Readings =
    [
        new($"{Key}={Hold}", "the last row's rates go on"),
        new($"{Key}={Zero}", "nobody leaves by this table after its last row"),
        new($"{Key}={Close}", "all who are left leave within the next year"),
    ];

    /// <summary>The rates of the years after this last row; null if the table closes there.</summary>
    public static double[]? RatesAfter(double[] last, Source source, Notes notes)
    {
        switch (source.Selectors.Choice(Key, Hold, Zero, Close))
        {
            case Hold:
                notes.Add("The rates of its last row hold for all later years.");
                return last;
            case Zero:
                notes.Add("Nobody leaves by it after its last row.");
                return new double[last.Length];
            default:
                return null;
        }
    }

    /// <summary>
    /// The years that follow one cause's yearly rates. Those without exits are not closed here, so that their end is told.
    /// </summary>
    public static IEnumerable<double> YearsAfter(IReadOnlyList<double> rates, Source source, Notes notes) =>
        !rates.Contains(1) && RatesAfter([rates[^1]], source, notes) is [double rate]
            ? Abridged.OpenGroup(rate).SkipLast(rate > 0 ? 0 : 1)
            : [];
}
