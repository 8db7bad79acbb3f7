using Bestand.Files;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>A table with a row for each case: an id, and options as its other headers. Its rows are streamed.</summary>
internal sealed class BatchFile
{
    public static readonly FileOption Each = new(
        "each",
        "FILE",
        "Runs once for each row of a table with an id column and option names as headers."
    );

    private readonly InputSource input;
    private readonly Source source;
    private readonly CaseTable table;
    private readonly int id;
    private readonly (int Position, StudyOption Option)[] columns;

    public BatchFile(Study study, Settings settings)
    {
        input = settings.Telling(settings.Get(Each));
        source = input.Source.Afresh();
        table = source.Read(() => new CaseTable(source));
        id = table.Id;
        columns = source.Read(() => OptionColumns(study));
        source.Account.NoticeLegacyText(table.Sheet);
    }

    public string Path => source.Path;

    /// <summary>The options that its columns give.</summary>
    public IEnumerable<StudyOption> Options => columns.Select(column => column.Option).Distinct();

    public string IdOf(Row row) => row[id].Text;

    public IEnumerable<Row> Cases()
    {
        using IEnumerator<Row> rows = table.Cases().GetEnumerator();
        while (source.Read(rows.MoveNext))
        {
            yield return rows.Current;
        }
    }

    /// <summary>Says what was read, once the cases have been gone through.</summary>
    public void Tell()
    {
        foreach ((int position, StudyOption option) in columns)
        {
            table.Roles.Take(option.Name, table.Roles.Profiles[position]);
        }

        source.Read(source.Selectors.CheckUsed);
        input.Tell(source);
    }

    /// <summary>Cases with the same shape have the same columns.</summary>
    public string ShapeOf(Row row) =>
        string.Join('\n', columns.Select(column => row[column.Position].IsBlank ? "" : column.Option.ShapeOf(row[column.Position].Text)));

    /// <summary>A row's cells as options. A blank cell gives none.</summary>
    public Dictionary<StudyOption, GivenValue[]> OptionsOf(Row row)
    {
        table.CheckWidth(row);
        string folder = System.IO.Path.GetDirectoryName(source.Path) ?? "";
        var given = new Dictionary<StudyOption, GivenValue[]>();
        foreach ((int position, StudyOption option) in columns.Where(column => !row[column.Position].IsBlank))
        {
            GivenValue[] earlier = given.GetValueOrDefault(option, []);
            if (earlier.Length > 0 && !option.IsRepeatable)
            {
                throw table.Reader.Wrong(row, position, $"{option.Name} is given twice.");
            }

            given[option] = [.. earlier,
                new GivenValue(new OptionCells(table.Reader).TextIn(row, position, table.Columns[position].Name, option), folder)];
        }

        return row[id].IsBlank ? throw table.Reader.Wrong(row, id, "the id is missing.") : given;
    }

    private (int Position, StudyOption Option)[] OptionColumns(Study study)
    {
        int[] filtered = table.Filter.Positions;
        StudyOption[] allowed = study.InnerOptions;
        return
        [
            .. from column in table.Columns
            where column.Position != id && column.Labels.Length > 0 && !filtered.Contains(column.Position)
            select (column.Position, Study.Find(column.Name, allowed, "column")),
        ];
    }
}
