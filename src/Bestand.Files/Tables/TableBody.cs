using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>What a row below a header is.</summary>
internal enum BodyRow
{
    Data,

    /// <summary>It lacks a proper age or time. It is kept, so that it is reported and not passed over.</summary>
    Doubtful,

    /// <summary>A list's total. It parts nothing, since the ages of a list repeat anyway.</summary>
    Subtotal,

    Text,
}

/// <summary>The one rule that tells a table's data from the text between them, whether the rows are in memory or streamed.</summary>
/// <param name="kinds">What is known of the sheet's rows.</param>
/// <param name="shape">What a record looks like.</param>
/// <param name="header">The text of each row of the header.</param>
/// <param name="index">The column of ages or times.</param>
/// <param name="axis">What tells the rows apart.</param>
/// <param name="hasOneColumn">Whether a record is an age alone.</param>
internal sealed class TableBody(RowKinds kinds, RecordShape shape, string[] header, int index, RowAxis axis, bool hasOneColumn)
{
    public BodyRow KindOf(Row row, Row? before, bool followsText)
    {
        // Nearly every row of a long list is such, and is spared the reading of its age.
        if (axis.IsOneTable && row.Cells.Length > 2 && row[index].Text is [>= '0' and <= '9', ..] && !RowKinds.IsComment(row))
        {
            return BodyRow.Data;
        }

        if (shape.IsNumberedNote(row, followsText) || RowKinds.IsComment(row))
        {
            return BodyRow.Text;
        }

        if (kinds.IsData(row))
        {
            return BodyRow.Data;
        }

        if (kinds.IsSummary(row))
        {
            return axis.Repeats ? BodyRow.Subtotal : BodyRow.Text;
        }

        bool isRecord = kinds.MayBeMeantAsData(row, hasOneColumn) || (axis.Repeats && (shape.LacksOnlyIndex(row) || shape.IsAsFull(row)));
        return isRecord && !kinds.IsFootnote(row, before, shape) && !header.Contains(row.Text) ? BodyRow.Doubtful : BodyRow.Text;
    }

    /// <summary>The rows, with those marked that are no records.</summary>
    public IEnumerable<Row> Marked(IEnumerable<Row> rows)
    {
        Row? before = null;
        BodyRow kind = BodyRow.Data;
        foreach (Row row in rows)
        {
            kind = KindOf(row, before, followsText: kind == BodyRow.Text);
            before = row;
            yield return kind is BodyRow.Data or BodyRow.Doubtful ? row : row with { IsRemark = true };
        }
    }
}
