using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>The table of a list: its columns, and its rows, which are read again for each pass and need not fit in memory.</summary>
internal sealed class ListTable
{
    private readonly IndexedTable table;

    public ListTable(Source source, ListSchema schema)
    {
        Schema = schema;
        table = new Layout(source, schema.Axis).Find(source.Open());
        Filter = RowFilter.Of(source, Columns, AllRecords);
        Roles = new ColumnRoles(source, Sheet, Columns, AllRecords);
        Account.Open(Sheet, Roles, Reader, Filter);
        Account.Used = schema.Used;
    }

    public ListSchema Schema { get; private set; }

    public RowFilter Filter { get; }

    public ColumnRoles Roles { get; }

    public Source Source => table.Source;

    public Account Account => Source.Account;

    public Sheet Sheet => table.Sheet;

    public Column[] Columns => table.Columns;

    public CellReader Reader => table.Reader;

    /// <summary>The position of the column by which it was found.</summary>
    public int Index => table.Index;

    /// <summary>Every row below the header, with those marked that are no records.</summary>
    public IEnumerable<Row> Lines => table.Lines;

    public IEnumerable<Row> AllRecords => Lines.Where(row => !row.IsRemark);

    /// <summary>The records that the filters keep. Totals that look like records are still among them.</summary>
    public IEnumerable<Row> Rows => AllRecords.Where(Filter.Keeps);

    /// <summary>The filled columns that have no role, and that no filter or formula is on.</summary>
    public IEnumerable<ColumnProfile> Unused => Roles.Free.Where(column => !column.IsEmpty && !Filter.Positions.Contains(column.Position) && !Account.InFormulas.Contains(column.Header));

    /// <summary>The same table, once its columns have shown it to be of another kind.</summary>
    public ListTable As(ListSchema schema)
    {
        var same = (ListTable)MemberwiseClone();
        same.Schema = schema;
        return same;
    }

    /// <summary>Whether the rows that the filters keep differ in a column.</summary>
    public bool Varies(ColumnProfile column) => Rows.DistinctBy(row => row[column.Position].Text).Skip(1).Any();

    /// <summary>A filter for each value of a column.</summary>
    public IEnumerable<Reading> Filters(ColumnProfile column) =>
        RowFilter.Offers(column.Column, Rows, Columns).Take(ColumnRoles.SampleRows);

    /// <summary>Refuses a row in which a bare comma has split a cell. A printed list may have remarks beside its last column.</summary>
    public void CheckWidth(Row row)
    {
        int width = table.HeaderWidth;
        bool isWide = row.Cells.Length > width && width > 0 && Sheet.IsCommaSeparated;
        if (isWide && (Schema.Axis.IsOneTable || row.Cells.Skip(width).Any(CellReader.LooksNumeric)))
        {
            throw Reader.Wrong(row, width, CellReader.TooManyCells);
        }
    }
}
