using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Finds totals that no known word marks: rows without an id or an age, whose numbers are the sums of their columns.</summary>
internal sealed class SumRows
{
    /// <summary>The second of two equal amounts is the sum of the first.</summary>
    private const int FewestParts = 2;

    /// <summary>A sum that is large enough may be rounded to whole francs.</summary>
    private const double RoundedFrom = 100;

    private const double Exactness = 1e-9;

    /// <summary>A smaller number is the sum of others by chance too often.</summary>
    private const double LeastTelling = 10;

    private const int ListedRows = 5;

    /// <summary>The rows that are taken for sums on slight evidence.</summary>
    private readonly List<int> doubtful = [];

    private readonly ListTable table;
    private readonly ColumnProfile? label;

    /// <summary>The numbers of such rows. It takes a pass, which only a list with such a gap needs.</summary>
    private readonly Lazy<HashSet<int>> found;

    private readonly int? amounts;
    private int used;
    private int unlabelled;
    private double earlierAmounts;
    private double lastAmount;
    private Row? last;

    public SumRows(ListTable table, ColumnProfile? id)
    {
        this.table = table;
        label = id ?? Array.Find(table.Roles.Profiles, column => HeaderWords.IsName(column.Header));
        amounts = table.Roles.Taken.FirstOrDefault(own => own.Role == table.Schema.Amounts.FirstOrDefault()?.Role.Key).Column?.Position;
        found = new(Find);
    }

    public bool IsSum(Row row) => IsCandidate(row) && found.Value.Contains(row.Number);

    public void NoteUsed(Row row)
    {
        used++;
        unlabelled += LacksLabel(row) ? 1 : 0;
        earlierAmounts += lastAmount;
        lastAmount = amounts is { } column ? NumberIn(row, column) ?? 0 : 0;
        last = row;
    }

    /// <summary>Warns of a last row that looks like a total in one way alone.</summary>
    public void Tell(Account account)
    {
        if (found.IsValueCreated && doubtful.Count > 0)
        {
            string rows = string.Join(", ", doubtful.Take(ListedRows));
            account.Warn("possible-total", $"Row {rows} has no age and is left out, since its one number is the sum of those above it.");
        }

        if (used > FewestParts && lastAmount > used && Math.Abs(lastAmount - earlierAmounts) < 1)
        {
            string what = $"The {table.Schema.Amounts[0].Role.Key} in row {last!.Number} is the sum of all the others";
            account.Warn("possible-total", $"{what}, and is valued like them. If it is a total, remove the row.");
        }
        else if (used > 1 && unlabelled == 1 && LacksLabel(last!))
        {
            account.Warn(
                "possible-total",
                $"Row {last!.Number} alone has no {label!.Header}. It is counted: remove it if it sums up the others."
            );
        }
    }

    private static bool Agree(double stated, double exact) =>
        Math.Abs(stated - exact) <= (Math.Abs(exact) >= RoundedFrom ? 0.5 : 0) + Exactness * Math.Abs(exact);

    private bool LacksLabel(Row row) => label is not null && row[label.Position].IsBlank;

    private bool IsCandidate(Row row) => LacksLabel(row) || (row[table.Index].IsBlank && !table.Schema.HasSpells);

    private double? NumberIn(Row row, int column) =>
        row[column].Number ?? (NumberText.Of(row[column].Text) is { IsNumber: true } number ? table.Reader.Peek(number, column) : null);

    private HashSet<int> Find()
    {
        var rows = new HashSet<int>();
        var all = new ColumnSums(table.Columns.Length);
        var aged = new ColumnSums(table.Columns.Length);
        var section = new ColumnSums(table.Columns.Length);
        var others = new List<(Row Row, double?[] Numbers)>();
        var byOneNumber = new List<(int Row, double Sum)>();
        int lastRecord = 0;
        foreach (Row row in table.Lines)
        {
            double?[] numbers = [.. table.Columns.Select(column => NumberIn(row, column.Position))];
            bool mayBeSubtotal = label is null ? IsCandidate(row) : LacksLabel(row);
            if (row.IsRemark || (mayBeSubtotal && (IsSumOf(section, numbers) || IsSumOf(all, numbers))))
            {
                rows.Add(row.Number);
                byOneNumber.AddRange(!row.IsRemark && numbers.OfType<double>().ToList() is [double only] ? [(row.Number, only)] : []);
                section = new ColumnSums(numbers.Length);
            }
            else
            {
                lastRecord = row.Number;
                bool lacksAge = row[table.Index].IsBlank && IsCandidate(row);
                others.AddRange(lacksAge && others.Count < ColumnRoles.SampleRows ? [(row, numbers)] : []);
                aged.Add(lacksAge ? [] : numbers);
                all.Add(numbers);
                section.Add(numbers);
            }
        }

        // A total may stand first, or under a word of any language.
        others.RemoveAll(other => !IsSumOf(aged, other.Numbers));
        rows.UnionWith(others.Select(other => other.Row.Number));
        doubtful.AddRange(
            byOneNumber.Where(own => own.Sum < LeastTelling || (own.Row < lastRecord && byOneNumber.Count == 1)).Select(own => own.Row)
        );
        doubtful.AddRange(
            others.Where(other => other.Numbers.OfType<double>().ToList() is [< LeastTelling]).Select(other => other.Row.Number)
        );
        return rows;
    }

    /// <summary>Whether one number is its column's sum, and all but the age are that or the mean.</summary>
    private bool IsSumOf(ColumnSums sums, double?[] numbers)
    {
        int[] filled = [.. Enumerable.Range(0, numbers.Length).Where(column => numbers[column] is not null && column != table.Index)];
        bool IsSum(int column) => Agree(numbers[column]!.Value, sums.Sums[column]);
        bool IsMean(int column) => Agree(numbers[column]!.Value, sums.Sums[column] / sums.Counts[column]);
        bool HasParts(int column) => sums.Counts[column] >= FewestParts && numbers[column] != 0;
        return filled.Any(column => IsSum(column) && HasParts(column)) && filled.All(column => IsSum(column) || IsMean(column));
    }

    private sealed class ColumnSums(int width)
    {
        public double[] Sums { get; } = new double[width];

        /// <summary>How many numbers other than 0 each sum has.</summary>
        public int[] Counts { get; } = new int[width];

        public void Add(double?[] numbers)
        {
            for (int column = 0; column < numbers.Length; column++)
            {
                Sums[column] += numbers[column] ?? 0;
                Counts[column] += numbers[column] is null or 0 ? 0 : 1;
            }
        }
    }
}
