using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads Meier's constants, one row an age.</summary>
internal sealed class MeierReader(IndexedTable table)
{
    private static readonly string[] OlderNames = ["b_older", "c_older", "k_older"];

    public static MeierConstants[] Read(Source source)
    {
        IndexedTable table = new Layout(source, RowAxis.Ages).Pick();
        return Array.ConvertAll(table.Sorted(), new MeierReader(table).ConstantsIn);
    }

    /// <summary>All cells are read first, so that a bad cell is named as such, and only a bad value is put down to the row.</summary>
    private MeierConstants ConstantsIn(Row row)
    {
        double age = table.Point(row);
        double b = Needed(row, "b");
        double c = Needed(row, "c");
        double f = Needed(row, "f");
        double k = Needed(row, "k");
        double? e = Optional(row, "E");
        double? ew = Optional(row, "Ew");
        bool hasOlder = OlderNames.Any(name => Optional(row, name) is not null);
        double[] older = hasOlder ? Array.ConvertAll(OlderNames, name => Needed(row, name)) : [];
        return table.InRow(row, Constants);

        MeierConstants Constants() =>
            new(age, f, new MeierCurve(b, c, k))
            {
                Older = hasOlder ? new MeierCurve(older[0], older[1], older[2]) : null,
                E = e,
                Ew = ew,
            };
    }

    private int? Find(string name) =>
        Array.Find(table.Columns, column => column.HasHeader && Term.Of(name, name + "x").Names(column.Name))?.Position;

    private double? Optional(Row row, string name) => Find(name) is { } column ? table.Reader.Optional(row, column) : null;

    private double Needed(Row row, string name)
    {
        int column = Find(name) ?? throw Require.Bad("bad-table", $"it has no column '{name}'. Meier's constants need age, b, c, f and k.");
        return table.Reader.Number(row, column, name);
    }
}
