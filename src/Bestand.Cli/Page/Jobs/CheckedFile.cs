using Bestand.Files;

namespace Bestand.Cli.Page;

/// <summary>One table of a dropped file with the roles of its columns, which become its <c>[file]</c> table in the scenario.</summary>
internal sealed class CheckedFile
{
    /// <summary>The role of a column about which the user has yet to decide.</summary>
    public const string Open = "?";

    private readonly RoleProposal roles;
    private readonly Dictionary<string, Category> categories;

    public CheckedFile(IntakeFile file, string alias, TableFacts table, FileKind kind, IReadOnlyDictionary<string, string> meanings)
    {
        File = file;
        Alias = alias;
        Table = table;
        Kind = kind;
        roles = new RoleProposal(table, kind, file, meanings);
        categories = kind
            .Roles.Where(role => role.Meanings.Length > 0 && Has(role.Key))
            .ToDictionary(role => role.Key, role => new Category(role, this[role.Key]!, meanings));
    }

    public IntakeFile File { get; }

    /// <summary>Its name in the scenario. Each table of a workbook has one of its own, since each has its own description.</summary>
    public string Alias { get; }

    public TableFacts Table { get; }

    public FileKind Kind { get; }

    /// <summary>How many members or units it has at the start, once it has been read.</summary>
    public double Count { get; set; }

    /// <summary>The year from which it has the exits; null if it has them all.</summary>
    public int? FirstRecordedYear { get; set; }

    /// <summary>Whether it says when members came and left, so that a life can be fitted to it.</summary>
    public bool HasHistory => Has("start") && this["exit"] is { Kind: not ColumnKind.Empty };

    /// <summary>The headers by which it is parted.</summary>
    public string[] Parts =>
        [.. Table.Columns.Where(column => roles.RoleOf(column) == RoleChoice.Part.Key).Select(column => column.Header)];

    /// <summary>The column that has a role; null if none does.</summary>
    public ColumnFacts? this[string role] => Table.Columns.FirstOrDefault(column => roles.RoleOf(column) == role);

    public bool Has(string role) => this[role] is not null;

    public bool HasColumnOf(ColumnKind kind) =>
        Table.Columns.Any(column => column.Kind == kind && roles.RoleOf(column) is not ("" or Open));

    public Category? CategoryOf(string role) => categories.GetValueOrDefault(role);

    /// <summary>The file with some selectors of one use.</summary>
    public string With(params string[] selectors) => $"{Alias}#{Joined(selectors)}".TrimEnd('#');

    /// <summary>The value of the option <c>file</c>. A column that the page shows as not used is not taken by its header either.</summary>
    public string Description(DateOnly? day)
    {
        IEnumerable<string> columns =
            from role in Kind.Roles
            from key in role.Selectors
            where HasHistory || key is not ("start" or "end" or "cause")
            group this[role.Key]?.Name by key into named
            select $"{(named.Key == "" ? "column" : "column." + named.Key)}={named.Max() ?? "none"}";
        string[] chosen = [.. File.Choices.Select(offer => offer.Choice)];
        bool IsReplaced(string selector) =>
            chosen.Any(choice => $",{choice}".Contains($",{selector.Split('=')[0]}=", StringComparison.Ordinal));
        return With([Table.Selector, .. columns.Concat(OfHistory(day)).Where(selector => !IsReplaced(selector)), .. chosen]);
    }

    /// <summary>What the user must still say of it.</summary>
    public IEnumerable<string> ToDo()
    {
        foreach (string[] need in Kind.Needs.Where(need => Table.Columns.Count(column => need.Contains(roles.RoleOf(column))) != 1))
        {
            yield return $"Give one column of {File.Name} the role {string.Join(" or ", need.Select(role => $"“{Kind[role].Label}”"))}.";
        }

        if (Has(Open))
        {
            yield return $"Say what the column {this[Open]!.Header} of {File.Name} is, or that it is not used.";
        }

        foreach (Category category in categories.Values.Where(own => own.Column.HasMoreValues || own.Open.Any()))
        {
            yield return category.Column.HasMoreValues
                ? $"The column {category.Column.Header} has too many different values to be “{category.Label}”."
                : $"Say what “{category.Open.First().Text}” stands for in {File.Name}.";
        }
    }

    public FileView View() =>
        new(File, Alias)
        {
            Roles = [.. Kind.Roles.Select(role => new Choice(role.Key, role.Label))],
            Columns = [.. Table.Columns.Select(column => new ColumnView(column.Address, column.Header, roles.RoleOf(column)))],
            Rows = Table.FirstRows,
            Categories = [.. categories.Values.Where(own => !own.Column.HasMoreValues).Select(own => own.View)],
            Account = FormattableString.Invariant($"{Table.RowCount:N0} rows"),
        };

    private static string Joined(IEnumerable<string> selectors) => string.Join(',', selectors.Where(selector => selector.Length > 0));

    private IEnumerable<string> OfHistory(DateOnly? day)
    {
        if (!HasHistory)
        {
            return [];
        }

        IEnumerable<string> Each(string key, params string[] meanings) =>
            CategoryOf("cause")?.Meaning(meanings).Select(value => $"{key}={value.Text}") ?? [];
        return
        [
            FormattableString.Invariant($"until={day:yyyy-MM-dd}"),
            FirstRecordedYear is null ? "" : $"from={FirstRecordedYear}",
            "column.event=none",
            .. Each("still-there", "stays"),
            .. Each("ignore-cause", RoleChoice.Ignored, "retirement"),
        ];
    }
}
