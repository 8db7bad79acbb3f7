using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The cells of a column of exits that say "has not left": blanks, the usual placeholders, and one of the file's own.</summary>
internal sealed class NoExit(ColumnProfile exits, ColumnProfile? starts)
{
    /// <summary>A placeholder stands in at least this share of the rows.</summary>
    private const double LeastShare = 0.2;

    private readonly string? own =
        exits.WordForNoDay is { Length: > 0 } word ? word
        : starts is null ? null
        : OwnPlaceholder(exits, starts);

    private string? firstMet;

    public bool IsIn(Row row)
    {
        Cell cell = row[exits.Position];
        if (NumberText.IsMissing(cell.Text))
        {
            return true;
        }

        bool isPlaceholder = cell.Text == own || Moment.IsPlaceholder(cell);
        firstMet ??= isPlaceholder ? cell.Text : null;
        return isPlaceholder;
    }

    /// <summary>After the last row, says what was taken for a placeholder.</summary>
    public void Tell(Account account)
    {
        if (firstMet is not null)
        {
            account.Notice("exit-placeholder", $"Rows that have {Words.Shortened(firstMet)} under {exits.Column.Name} have not left.");
        }
    }

    /// <summary>The earliest value, if many rows have it and for most of them it is before their start.</summary>
    private static string? OwnPlaceholder(ColumnProfile exits, ColumnProfile starts)
    {
        Row[] dated = [.. exits.Sample.Where(row => Moment.Of(row[exits.Position]) is not null)];
        string? earliest = dated.MinBy(row => Moment.Of(row[exits.Position]))?[exits.Position].Text;
        Row[] alike = Array.FindAll(dated, row => row[exits.Position].Text == earliest);
        int beforeStart = alike.Count(row => Moment.Of(row[exits.Position]) < Moment.Of(row[starts.Position]) - 1);
        return alike.Length > 1 && alike.Length >= LeastShare * exits.Sample.Count && 2 * beforeStart > alike.Length ? earliest : null;
    }
}
