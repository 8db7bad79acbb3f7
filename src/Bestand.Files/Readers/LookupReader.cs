using Bestand.Expressions;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a table for formulas: values by one key, a grid, or a long file of two keys.</summary>
internal static class LookupReader
{
    private const string Across = "across";

    private static readonly RowAxis Keys =
        new(new Role("key", column => column.ComesFirst) { ShortKey = "index" }, Lexicon.Ages + Lexicon.Services)
        {
            IsOneTable = true,
        };

    public static Lookup Read(Source source, int keys)
    {
        IndexedTable table = new Layout(source, Keys).Pick();
        if (keys == 1)
        {
            Column column = OnlyOf(table, table.Values);
            bool IsKeyLike(int position) => table.Roles.Profiles[position].Is(Keys.Names);
            if (IsKeyLike(column.Position) && !IsKeyLike(table.Index) && !source.Selectors.NamedColumns.Any())
            {
                source.Account.Warn("key-may-be-value",
                    $"Its first column is taken as the key, and {column.Name} as the value. index= names the key.");
            }

            return Lookup.OfOneKey(KeysOf(table), ValuesIn(table, column, table.Sorted()));
        }

        return source.Selectors[Across] is { } second ? FromLongFile(table, second) : FromGrid(table);
    }

    /// <summary>Spot rates, by a term in years.</summary>
    public static Lookup ReadCurve(Source source)
    {
        IndexedTable table = new Layout(source,
            Keys with { Names = Lexicon.Terms, Role = Keys.Role with { Key = "term", Clues = [Role.Named(Lexicon.Terms)] } }).Pick();
        if (table.Roles.Profiles[table.Index].Mentions(Lexicon.ShortUnits))
        {
            throw Require.Bad("bad-table", $"the column '{table.IndexName}' must count in years.");
        }

        Column rates = OnlyOf(table, table.Values);
        Row[] rows = table.Sorted();
        double unit = ByAgeReader.UnitOf(table, rates);
        return Lookup.OfOneKey(Array.ConvertAll(rows, table.Point),
            Array.ConvertAll(rows, row => ByAgeReader.ValueIn(table, row, rates, unit)));
    }

    private static Column OnlyOf(IndexedTable table, Column[] columns) =>
        columns switch
        {
            [Column only] => table.Take(IndexedTable.Value.Key, only),
            [] => throw table.NoValues(),
            _ => throw table.SeveralColumns(columns),
        };

    private static double[] KeysOf(IndexedTable table) => Array.ConvertAll(table.Sorted(), row => table.Label(row).From);

    /// <summary>A blank is NaN, and an error only if a formula needs it.</summary>
    private static double[] ValuesIn(IndexedTable table, Column column, Row[] rows)
    {
        double unit = ByAgeReader.UnitOf(table, column);
        if (unit != 1 && table.Source.Selectors["per"] is null)
        {
            table.Source.Account.Notice("unit-applied", $"By its header, a 1 under '{column.Name}' is {1 / unit} in formulas.");
        }
        return Array.ConvertAll(
            rows,
            row => NumberText.IsMissing(row[column.Position].Text) ? double.NaN : ByAgeReader.ValueIn(table, row, column, unit)
        );
    }

    private static Lookup FromGrid(IndexedTable table)
    {
        static AgeLabel? KeyOf(Column column) => column.HasHeader ? AgeLabel.Of(new Cell(column.Name)) : null;

        Column[] columns = [.. table.Columns.Where(column => !table.IsIndex(column) && KeyOf(column) is not null)];
        if (columns.Length == 0 || table.Values.Except(columns).Any()
            || !AgeLabel.AreRising(columns.Select(column => new Cell(column.Name))))
        {
            const string Cause = "it is called with two keys, but its headers are not all numbers that rise.";
            IEnumerable<Reading> offers = table.Roles.Offers(Across, table.Values, table.Columns);
            throw table.Source.Ask("unclear-column", $"{Cause} In a long file, one column is the second key.", offers);
        }

        Row[] rows = table.Sorted();
        double[][] byColumn = Array.ConvertAll(columns, column => ValuesIn(table, column, rows));
        double[] values = [.. Enumerable.Range(0, rows.Length).SelectMany(row => byColumn.Select(column => column[row]))];
        return new Lookup(KeysOf(table), Array.ConvertAll(columns, column => KeyOf(column)!.From), values);
    }

    /// <summary>Each first key has steps of its own, which are laid out on the second keys of all.</summary>
    private static Lookup FromLongFile(IndexedTable table, string header)
    {
        Column second = Column.Matching(table.Columns, header) is [Column only]
            ? table.Take(Across, only)
            : throw Require.Bad("bad-selector", $"it has no one column '{header}'. {table.Roles.Shown()}");
        Column column = OnlyOf(table, [.. table.Values.Except([second])]);
        double KeyOf(Row row) =>
            CellReader.LooksNumeric(row[second.Position]) || AgeLabel.Of(row[second.Position]) is not { } band
                ? table.Reader.Number(row, second.Position, "the key")
                : band.From;

        double[] across = [.. table.Rows.Select(KeyOf).Distinct().Order()];
        var lines = table.Rows.Zip(ValuesIn(table, column, [.. table.Rows]), (row, value) => (Row: row, Key: KeyOf(row), Value: value))
            .OrderBy(cell => cell.Key)
            .GroupBy(cell => table.Label(cell.Row).From)
            .OrderBy(line => line.Key)
            .ToList();
        Limits.Check((long)lines.Count * across.Length, Limits.Cells, "cells in a table");
        var values = new List<double>();
        foreach (var line in lines)
        {
            if (line.GroupBy(cell => cell.Key).FirstOrDefault(alike => alike.Count() > 1) is { } repeated)
            {
                throw table.Reader.Wrong(repeated.Last().Row, second.Position,
                    $"these keys are those of row {repeated.First().Row.Number}.");
            }

            double[] keys = [.. line.Select(cell => cell.Key)];
            values.AddRange(across.Select(key => line.ElementAt(Lookup.PlaceOf(keys, key, guess: 0)).Value));
        }

        return new Lookup([.. lines.Select(line => line.Key)], across, [.. values]);
    }
}
