using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads rows of an age, with a count or a share unless each row is one member.</summary>
internal static class AgeGroupReader
{
    private static readonly string[] Counts =
        ["count", "share", "members", "number", "n", "weight", "anzahl", "anteil", "nombre", "effectif", "part"];

    public static List<AgeGroup> Read(Source source, bool withService)
    {
        IndexedTable table = new Layout(source, Words.Ages).Pick();
        Column? service = withService ? Headed(table, Words.Services) : null;
        Column? counts = HeadedCounts(table) ?? UnheadedCounts(table, service);
        return table.Rows.ConvertAll(row => GroupIn(table, row, counts, service));
    }

    /// <summary>The first column of such a name, even if it holds no numbers: then its cells are reported.</summary>
    private static Column? Headed(IndexedTable table, string[] names) =>
        Array.Find(table.Columns, column => column.Position != table.Index && Words.Is(column.Name, names));

    private static Column? HeadedCounts(IndexedTable table)
    {
        if (table.Source.Has("column"))
        {
            return table.Single();
        }

        Column[] named = Array.FindAll(table.Values, column => Words.Is(column.Name, Counts));
        return named.Length > 1 ? throw table.SeveralColumns(named) : Headed(table, Counts);
    }

    /// <summary>The only other column of numbers, if it has no header; null if each row is one member.</summary>
    private static Column? UnheadedCounts(IndexedTable table, Column? service)
    {
        // A roster's other numbers are no counts.
        bool isRoster = table.Columns.Any(column => Words.Is(column.Name, RosterColumns.Ids));
        Column[] others = Array.FindAll(table.Values, column => column != service);
        if (isRoster || others.Length == 0)
        {
            return null;
        }

        if (others is [{ HasHeader: false } only])
        {
            return only;
        }

        throw table.Ambiguous(others, "no column is headed count or share. For one member a row, leave only the ages, or add a column id.");
    }

    private static AgeGroup GroupIn(IndexedTable table, Row row, Column? counts, Column? service)
    {
        CellReader reader = table.Reader;
        double age = reader.NotNegative(row, table.Index, table.Point(row));
        double count = counts is null ? 1 : reader.NotNegative(row, counts.Position, "the count");
        var group = new AgeGroup(age, count);
        if (service is null || NumberText.IsMissing(row[service.Position].Text))
        {
            return group;
        }

        double years = reader.NotNegative(row, service.Position, "the service");
        if (years > age)
        {
            string problem = $"a service of {Words.Of(years)} is more than the age. Both must be in the same unit.";
            throw reader.Wrong(row, service.Position, problem);
        }

        return group with { Service = years };
    }
}
