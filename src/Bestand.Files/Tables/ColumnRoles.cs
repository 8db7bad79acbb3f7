using System.Buffers;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Gives a table's columns their roles: as a selector says, or else by a role's clues. It never picks one of two.</summary>
internal sealed class ColumnRoles
{
    /// <summary>So many rows show what a column holds.</summary>
    public const int SampleRows = 200;

    /// <summary>The value of a selector that says no column has the role.</summary>
    public const string None = "none";

    /// <summary>Offering a column takes a search through all of them, so a very wide table offers only its first.</summary>
    private const int MostOffers = 200;

    /// <summary>So many offers fit on a warning's line, with the one that dismisses them.</summary>
    private const int MostSuspects = 4;

    private const int LongestList = 400;

    /// <summary>A longer label is no handy selector.</summary>
    private const int LongestOfferedLabel = 40;

    /// <summary>What a selector, or a shell between double quotes, would read as something else.</summary>
    private static readonly SearchValues<char> Awkward = SearchValues.Create("=\n\"$`!#");

    private readonly Source source;
    private readonly Sheet sheet;
    private readonly Column[] columns;
    private readonly List<(string Role, Column Column)> taken = [];

    public ColumnRoles(Source source, Sheet sheet, Column[] columns, IEnumerable<Row> rows)
    {
        this.source = source;
        this.sheet = sheet;
        this.columns = columns;
        Rows = rows;
        Row[] first = [.. rows.Take(SampleRows)];
        Row[] records = Array.FindAll(first, row => SummaryWords.Of(Array.Find(row.Cells, cell => !cell.IsBlank)) == SummaryLabel.None);
        Row[] sample = records.Length > 0 ? records : first;
        ColumnProfile? leading = columns.Select(column => new ColumnProfile(column, sample)).FirstOrDefault(MayLead);
        Dictionary<int, List<Row>> late = LateValues(columns, sample, rows.Skip(SampleRows));
        Row[] SampleOf(Column column) => late.TryGetValue(column.Position, out List<Row>? later) ? [.. sample, .. later] : sample;
        ColumnProfile ProfileOf(Column column) => new(column, SampleOf(column))
        {
            ComesFirst = column == leading?.Column,
            AllRows = rows,
            Hints = [.. source.Selectors.Hints.Where(hint => OnlyMatch(hint.Header).Contains(column))],
        };
        Profiles = Array.ConvertAll(columns, ProfileOf);
    }

    public ColumnProfile[] Profiles { get; }

    public IEnumerable<Row> Rows { get; }

    public Selectors Selectors => source.Selectors;

    public IReadOnlyList<(string Role, Column Column)> Taken => taken;

    /// <summary>The columns that have no role yet, and that no selector gives one.</summary>
    public IEnumerable<ColumnProfile> Free
    {
        get
        {
            Column[] spokenFor = [.. taken.Select(role => role.Column), .. source.Selectors.NamedColumns.SelectMany(OnlyMatch)];
            return Profiles.Where(profile => !spokenFor.Contains(profile.Column));
        }
    }

    public bool IsInFormula(ColumnProfile column) => source.Account.InFormulas.Contains(column.Header);

    public bool IsAsked(Role role) => source.Selectors.ColumnsFor(role).Length > 0;

    /// <summary>Whether nothing has been said or found for a role.</summary>
    public bool IsOpen(Role role) => !IsAsked(role) && !IsTaken(role);

    public bool IsTaken(Role role) => taken.Exists(own => own.Role == role.Key);

    /// <summary>Gives the role to its column; null if there is none.</summary>
    public ColumnProfile? Assign(Role role) => Find(role) is { } found ? Take(role.Key, found) : null;

    /// <summary>The column that would get the role.</summary>
    public ColumnProfile? Find(Role role)
    {
        ColumnProfile[] candidates = IsAsked(role) ? Asked(role) : ByClues(role);
        bool areAlike = role.MayRepeat && candidates.All(other => other.Header.Length > 0 && other.Header == candidates[0].Header);
        if (candidates.Length > 1 && !areAlike && !role.TakesFirst)
        {
            throw Undecided(role, $"several columns could be the {role.Key}.", candidates);
        }

        return candidates.FirstOrDefault();
    }

    public ColumnProfile Take(string role, ColumnProfile column)
    {
        taken.Add((role, column.Column));
        Array.ForEach(column.Hints, source.Selectors.NoteMet);
        return column;
    }

    /// <summary>The error that offers each of some columns for a role, and then any other readings.</summary>
    public BadInputException Undecided(Role role, Phrase cause, IEnumerable<ColumnProfile> candidates, params Reading[] others)
    {
        Reading[] readings = [.. candidates.Take(MostOffers).SelectMany(column => CompleteOffers(role, column)), .. others];
        return readings.Length == 0
            ? Require.Bad("bad-table", $"{cause} {Shown()}")
            : source.Ask("unclear-column", cause, readings, replaced: source.Selectors.GivenFor(role));
    }

    /// <summary>What picks a column in a selector.</summary>
    public string NameOf(ColumnProfile column) => SafeLabel(column.Column, columns) ?? column.Column.Address(sheet.IsTransposed);

    /// <summary>The reading that gives a column a role.</summary>
    public Reading Offer(Role role, ColumnProfile column) => Offer(role.LongKey, column.Column, columns);

    /// <summary>
    /// Warns that some unused columns may have a role, with the selectors that take them and the one that dismisses them.
    /// </summary>
    /// <param name="role">The role.</param>
    /// <param name="suspects">The columns; if there are none, nothing is said.</param>
    /// <param name="why">What the values show.</param>
    /// <param name="otherwise">What holds if no column has the role.</param>
    public void Suspect(Role role, IEnumerable<ColumnProfile> suspects, string why, string otherwise)
    {
        ColumnProfile[] named = [.. suspects.Take(MostSuspects)];
        if (named.Length > 0)
        {
            string names = string.Join(" or ", named.Select(column => Words.Shortened(column.Column.Name)));
            Reading[] readings = [.. named.Select(column => Offer(role, column)), role.None(otherwise)];
            source.Doubt("unused-column", $"The column {names} is not used, but may be the {role.Key}: {why}.", readings);
        }
    }

    /// <summary>A sentence with the columns and the first value of each, for a table in which no header fits.</summary>
    public string Shown()
    {
        IEnumerable<string> each = Profiles.Where(column => !column.IsEmpty).Select(column => $"{column.Column.Name} ({column.Example})");
        return $"Its columns are {Words.Shortened(string.Join(", ", each), LongestList)}.";
    }

    /// <summary>Each column by a label that picks it alone among some, or else by its letter.</summary>
    public IEnumerable<Reading> Offers(string selector, Column[] candidates, Column[] among) =>
        candidates.Take(MostOffers).Select(column => Offer(selector, column, among));

    /// <summary>For each column that is empty in the sample, the first later rows that fill it: a list may have its leavers last.</summary>
    private static Dictionary<int, List<Row>> LateValues(Column[] columns, Row[] sample, IEnumerable<Row> rest)
    {
        Dictionary<int, List<Row>> late = columns
            .Where(column => column.HasHeader && sample.All(row => NumberText.IsMissing(row[column.Position].Text)))
            .ToDictionary(column => column.Position, _ => new List<Row>());
        if (late.Count == 0)
        {
            return late;
        }

        foreach (Row row in rest)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (late.TryGetValue(column, out List<Row>? own) && own.Count < SampleRows && !NumberText.IsMissing(row[column].Text))
                {
                    own.Add(row);
                }
            }
        }

        return late;
    }

    private static string? SafeLabel(Column column, Column[] among)
    {
        static bool CanBePasted(string label) => label.Length <= LongestOfferedLabel && !label.AsSpan().ContainsAny(Awkward);
        return column
            .Labels.OrderByDescending(ColumnProfile.IsYear)
            .FirstOrDefault(label => CanBePasted(label) && Column.Matching(among, label).Length == 1);
    }

    private static bool MayLead(ColumnProfile column) => !column.IsIdentifier && (column.HasLabels || column.HasDates);

    private IEnumerable<Reading> CompleteOffers(Role role, ColumnProfile column)
    {
        Reading alone = Offer(role.Selector, column.Column, columns);
        return role.Completions is { } rest ? rest(this, column).Select(alone.And) : [alone];
    }

    private Reading Offer(string selector, Column column, Column[] among) =>
        SafeLabel(column, among) is { } label
            ? new Reading($"{selector}={label}")
            : new Reading($"{selector}={column.Address(sheet.IsTransposed)}", string.Join(", ", column.NearestLabels));

    private Column[] OnlyMatch(string wanted) => Column.Matching(columns, wanted, sheet.IsTransposed) is [Column only] ? [only] : [];

    private ColumnProfile[] ByClues(Role role)
    {
        ColumnProfile[] free = [.. Free];
        return role.Clues.Select(clue => Array.FindAll(free, clue.Invoke)).FirstOrDefault(fitting => fitting.Length > 0) ?? [];
    }

    /// <summary>The columns that all of the role's selectors mean.</summary>
    private ColumnProfile[] Asked(Role role)
    {
        IEnumerable<Column> meant = columns;
        foreach (string wanted in source.Selectors.ColumnsFor(role))
        {
            Column[] matching = Column.Matching(columns, wanted, sheet.IsTransposed);
            if (wanted == None && !matching.Any(column => column.Name == None))
            {
                return [];
            }

            meant = [.. meant.Intersect(matching)];
            if (!meant.Any())
            {
                throw Undecided(role, $"it has no column '{wanted}'.", Profiles.Where(profile => profile.HasLabels || profile.HasDates));
            }
        }

        return [.. meant.Select(column => Profiles[column.Position])];
    }
}
