using Bestand.Files;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>The file of <c>--values</c>: for each key, options and names for formulas.</summary>
internal sealed class KeyValues
{
    private readonly KeyedFiles files;
    private readonly KeyedFile file;
    private readonly OptionCells cells;
    private readonly string folder;
    private readonly (int Position, string Header, StudyOption Option)[] columns;

    public KeyValues(Settings common, KeyedFiles files, StudyOption[] options)
    {
        this.files = files;
        Reference given = common.Get(KeyOptions.Values);
        file = files.At(KeyOptions.Values, given.Place)
            ?? throw Require.Bad("bad-groups", $"{KeyOptions.Values} needs a column {string.Join(" or ", files.Headers)}, with the keys.");
        Source source = common.Files.Open(given).Source.Afresh();
        folder = Path.GetDirectoryName(source.Path) ?? "";
        cells = new OptionCells(new CellReader(source, file.Sheet));
        StudyOption? OptionOf(string header) =>
            Array.Find(options, option => Term.Of(option.Name).Names(header)) ?? (Formulas.IsName(header) ? Formulas.Let : null);

        var all = file.HeaderRow.Cells.Index().Where(own => !file.IsKey(own.Index) && !own.Item.IsBlank).ToList();
        columns = [.. from own in all let option =
            OptionOf(own.Item.Text) where option is not null select (own.Index, own.Item.Text, option)];
        Unused = [.. all.Select(own => own.Item.Text)];
    }

    /// <summary>The headers of the columns that no key has used so far.</summary>
    public List<string> Unused { get; }

    /// <summary>A key's values, each with its header. A blank cell gives none.</summary>
    public (string Header, StudyOption Option, GivenValue Value)[] Of(string[] key) =>
        BadInputException.Placed(() => Read(key), finding => finding with { File = file.Name, Option = KeyOptions.Values.OptionName });

    private (string, StudyOption, GivenValue)[] Read(string[] key)
    {
        Row[] rows = [.. file.RowsOf(file.Find(files.Within(file, key))!)];
        if (rows.Length > 1)
        {
            throw cells.Reader.Wrong(rows[1], 0, key.Length == 0 ? (Phrase)$"a second row needs {KeyOptions.By}."
                : $"its key is that of row {rows[0].Number}.");
        }

        Row row = rows[0];
        if (file.Sheet.IsCommaSeparated && row.Cells.Length > file.HeaderRow.Cells.Length)
        {
            throw cells.Reader.Wrong(row, file.HeaderRow.Cells.Length, CellReader.TooManyCells);
        }

        string TextOf(int position, string header, StudyOption option)
        {
            string text = cells.TextIn(row, position, header, option);
            bool isName = option == Formulas.Let && !Term.Of(option.Name).Names(header);
            return !isName ? text : Formulas.Naming(header, text, isNumber: CellReader.LooksNumeric(row[position]));
        }

        return
        [
            .. from own in columns
            where !NumberText.IsMissing(row[own.Position].Text)
            select (own.Header, own.Option, new GivenValue(TextOf(own.Position, own.Header, own.Option), folder) { IsAssumed = true }),
        ];
    }
}
