using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The whole ages that each row of a list stands for.</summary>
internal sealed class AgeBands
{
    /// <summary>"Under 15" in a census reaches down to birth. "Under 25" in a staff list does not.</summary>
    private const int OldestFromBirth = 15;

    private readonly IndexedTable table;
    private readonly Dictionary<AgeLabel, Row> firstRows = [];
    private readonly HashSet<double> starts;
    private readonly bool doBandsTouch;

    public AgeBands(IndexedTable table, IEnumerable<(Row Row, AgeLabel Label)> labels)
    {
        this.table = table;
        foreach ((Row row, AgeLabel label) in labels)
        {
            firstRows.TryAdd(label, row);
        }

        starts = [.. firstRows.Keys.Where(label => label.To is not null || label.IsOpen).Select(label => label.From)];
        doBandsTouch = firstRows.Keys.Any(label => !label.EndsBefore && label.To > label.From && starts.Contains(label.To.Value));
    }

    /// <summary>A band's first age and its last. An open group has only the age at its closed end.</summary>
    public (double First, double Last) Of(AgeLabel label)
    {
        if (label.To is not { } to)
        {
            return (label.From, label.From);
        }

        bool nextStartsAtEnd = starts.Contains(to) || !starts.Contains(to + 1);
        bool endsBefore = label.EndsBefore || (doBandsTouch && nextStartsAtEnd && to > label.From);
        double last = endsBefore ? to - 1 : to;
        return (IsOpenBelow(label) ? last : label.From, last);
    }

    /// <summary>Tells how bands and open groups are taken.</summary>
    public void Notice(Account account)
    {
        foreach ((AgeLabel label, Row row) in firstRows.Where(pair => pair.Key.IsOpen || IsOpenBelow(pair.Key)))
        {
            account.Notice("open-band", $"The open group '{row[table.Index].Text}' is taken at {Words.Of(Of(label).First)}.");
        }

        if (firstRows.Keys.FirstOrDefault(label => Of(label).Last > Of(label).First) is { } band)
        {
            (double first, double last) = Of(band);
            account.Notice("bands-spread", $"Each band is spread evenly over its whole years, the first over {Words.Of(first)} to {Words.Of(last)}.");
        }
    }

    /// <summary>Refuses a band that holds the members of another row too, as "65+" does beside "65-69".</summary>
    public void RefuseOverlaps()
    {
        AgeLabel[] labels = [.. firstRows.Keys.OrderBy(Lowest).ThenBy(Highest)];
        foreach ((AgeLabel lower, AgeLabel upper) in labels.Zip(labels.Skip(1)))
        {
            if (Lowest(upper) <= Highest(lower) && (Lowest(upper), Highest(upper)) != (Lowest(lower), Highest(lower)))
            {
                Row other = firstRows[lower];
                string problem =
                    $"these ages overlap with those of row {other.Number} ({other[table.Index].Text}), so some would count twice.";
                throw table.Reader.Wrong(firstRows[upper], table.Index, problem);
            }
        }
    }

    private static bool IsOpenBelow(AgeLabel label) => label.IsOpenBelow || label is { EndsBefore: true, From: 0, To: > OldestFromBirth };

    private static double Lowest(AgeLabel label) => IsOpenBelow(label) ? 0 : label.From;

    private double Highest(AgeLabel label) => label.IsOpen ? double.PositiveInfinity : Of(label).Last;
}
