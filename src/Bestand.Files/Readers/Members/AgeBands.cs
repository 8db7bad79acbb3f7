using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The whole ages that the bands in one column of a list stand for.</summary>
/// <param name="table">The list.</param>
/// <param name="column">The column.</param>
/// <param name="lastAges">Where bands stand in two columns, the second.</param>
internal sealed class AgeBands(ListTable table, int column, int? lastAges = null)
{
    /// <summary>"Under 15" in a census reaches down to birth. "Under 25" in a staff list does not.</summary>
    private const int OldestFromBirth = 15;

    /// <summary>The bands of the rows that were used, each with its first row.</summary>
    private readonly Dictionary<AgeLabel, Row> met = [];

    /// <summary>All the column's bands, since each bears on how its neighbours are meant. A list of plain ages never needs them.</summary>
    private AgeLabel[] All => field ??= [.. table.Rows.Select(Peek).OfType<AgeLabel>().Where(IsBand).Distinct()];

    private HashSet<double> Starts => field ??= [.. All.Where(label => label.To is not null || label.IsOpen).Select(label => label.From)];

    /// <summary>The first age of a row and its last; null if it has none. An open group has only the age at its closed end.</summary>
    public (double First, double Last)? In(Row row)
    {
        Cell cell = row[column];
        if (lastAges is null && (NumberText.IsMissing(cell.Text) || CellReader.LooksNumeric(cell)))
        {
            return table.Reader.Shareable(row, column) is { } age ? (age, age) : null;
        }

        if (LabelIn(row) is not { } label)
        {
            return null;
        }

        (double first, double last) = Of(label);
        if (!double.IsInteger(last - first) || last - first is < 0 or >= AgeLabel.OldestAge)
        {
            throw table.Reader.Wrong(row, column, $"a band must span a whole number of years, up to {AgeLabel.OldestAge}.");
        }

        met.TryAdd(label, row);
        return (first, last);
    }

    /// <summary>Notes a plain age, which may lie within a band.</summary>
    public void NoteAge(Row row, double age)
    {
        if (met.Count < Limits.Columns)
        {
            met.TryAdd(new AgeLabel(age), row);
        }
    }

    /// <summary>Tells how bands and open groups are taken.</summary>
    public void Tell()
    {
        foreach ((AgeLabel label, Row row) in met.Where(pair => pair.Key.IsOpen || IsOpenBelow(pair.Key)))
        {
            table.Account.Notice("open-band", $"The open group '{row[column].Text}' is taken at {Of(label).First}.");
        }

        if (met.Keys.Select(Of).FirstOrDefault(band => band.Last > band.First) is (double first, > 0 and double last))
        {
            table.Account.Notice("bands-spread", $"Each band is spread evenly over its whole years, the first over {first} to {last}.");
        }
    }

    /// <summary>Refuses a band that holds the members of another row too, as "65+" does beside "65-69".</summary>
    public void RefuseOverlaps()
    {
        AgeLabel[] labels = [.. met.Keys.OrderBy(Lowest).ThenBy(Highest)];
        foreach ((AgeLabel lower, AgeLabel upper) in labels.Zip(labels.Skip(1)))
        {
            if (Lowest(upper) <= Highest(lower) && (Lowest(upper), Highest(upper)) != (Lowest(lower), Highest(lower)))
            {
                string other = $"row {met[lower].Number} ({met[lower][column].Text})";
                throw table.Reader.Wrong(met[upper], column, $"these ages overlap with those of {other}, so some would count twice.");
            }
        }
    }

    private static bool IsBand(AgeLabel label) => label.To is not null || label.IsOpen || label.IsOpenBelow;

    private static bool IsOpenBelow(AgeLabel label) => label.IsOpenBelow || label is { EndsBefore: true, From: 0, To: > OldestFromBirth };

    private double Lowest(AgeLabel label) => IsOpenBelow(label) ? 0 : Of(label).First;

    private double Highest(AgeLabel label) => label.IsOpen ? double.PositiveInfinity : Of(label).Last;

    private (double First, double Last) Of(AgeLabel label)
    {
        if (label.To is not { } to)
        {
            // After 60-64, "over 65" means 65 too.
            bool EndsAt(double age) => Array.Exists(All, other => other.To is not null && Of(other).Last == age);
            double first = label.BeginsAfter && EndsAt(label.From - 2) && !EndsAt(label.From - 1) ? label.From - 1 : label.From;
            return (first, first);
        }

        bool doBandsTouch = Array.Exists(All, other => !other.EndsBefore && other.To > other.From && Starts.Contains(other.To.Value));
        bool nextStartsAtEnd =
            Starts.Contains(to) || !Starts.Contains(to + 1) || Array.Exists(All, other => other.BeginsAfter && other.From == to + 1);
        double last = label.EndsBefore || (doBandsTouch && nextStartsAtEnd && to > label.From) ? to - 1 : to;
        return (IsOpenBelow(label) ? last : label.From, last);
    }

    private AgeLabel? Peek(Row row)
    {
        try
        {
            return LabelIn(row);
        }
        catch (BadInputException)
        {
            // It is reported when its row is read.
            return null;
        }
    }

    private AgeLabel? LabelIn(Row row)
    {
        Cell cell = row[column];
        if (NumberText.IsMissing(cell.Text))
        {
            return null;
        }

        AgeLabel label = CellReader.LooksNumeric(cell)
            ? new AgeLabel(table.Reader.Shareable(row, column)!.Value)
            : AgeLabel.Of(cell) ?? throw table.Reader.Wrong(row, column, $"'{Words.Shortened(cell.Text)}' is not a number or a band.");
        if (lastAges is not { } second)
        {
            return label;
        }

        double? to = table.Reader.Shareable(row, second);
        return to < label.From
            ? throw table.Reader.Wrong(row, second, "the band ends before it begins.")
            : new AgeLabel(label.From, to, IsOpen: to is null);
    }
}
