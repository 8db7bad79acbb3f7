using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A column and the headers above it.</summary>
internal sealed class Column(int position, string[] labels, int group)
{
    /// <summary>The nearest labels tell a column from its neighbours in a message. Those above them are mostly shared.</summary>
    private const int TellingLabels = 3;

    /// <summary>Its place in a row, from 0.</summary>
    public int Position => position;

    /// <summary>Its own header first, then the headings above, those of its group included.</summary>
    public string[] Labels => labels;

    /// <summary>Columns side by side form a new group whenever a header repeats.</summary>
    public int Group => group;

    public bool HasHeader => Labels.Length > 0;

    public string Name => HasHeader ? Labels[0] : Sheet.Letter(Position);

    public IEnumerable<string> NearestLabels => Labels.Take(TellingLabels);

    /// <summary>
    /// The columns that a selector means: by a header as written, then in any case, then by letter, then by words in a header.
    /// </summary>
    public static Column[] Matching(Column[] columns, string wanted, bool byRowNumber = false)
    {
        Predicate<Column>[] tests =
        [
            column => column.Labels.Contains(wanted),
            column => column.Labels.Any(label => Words.Plain(label) == Words.Plain(wanted)),
            column => column.Address(byRowNumber).Equals(wanted, StringComparison.OrdinalIgnoreCase),
            column => column.Labels.Any(label => Words.Has(label, wanted)),
        ];
        foreach (Predicate<Column> test in tests)
        {
            Column[] found = Array.FindAll(columns, test);
            if (found.Length > 0)
            {
                return found;
            }
        }

        return [];
    }

    /// <summary>Its letter; or the number of its row, where the file has it running across.</summary>
    public string Address(bool byRowNumber) => byRowNumber ? Words.Of(Position + 1) : Sheet.Letter(Position);
}
