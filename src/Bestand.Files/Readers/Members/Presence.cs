using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>
/// Tells who of a list is there at the start. It may go back or ahead in time, and hold those who have left or are yet to come.
/// </summary>
internal sealed class Presence(MemberColumns columns, Account account)
{
    private int present;
    private int left;
    private int toCome;

    public bool IsAbsent(Row row)
    {
        if (HasLeft(row))
        {
            left++;
            return true;
        }

        if (columns.Service is { IsMoments: true } && columns.Service.In(row) < 0)
        {
            toCome++;
            return true;
        }

        present++;
        return false;
    }

    /// <summary>After the last row, tells how many were left out.</summary>
    public void Conclude()
    {
        Notice(left, $"left before the start, by the column {columns.Exit?.Column.Column.Name}");
        Notice(toCome, $"enter after the start, by the column {columns.Service?.Column.Column.Name}");
        if (present == 0)
        {
            throw Require.Bad("bad-list", "by its dates of entry and exit, nobody is there at the start.");
        }
    }

    /// <summary>An exit before the birth is a system's way to write "none", and one before the hire ended an earlier stay.</summary>
    private bool HasLeft(Row row)
    {
        if (columns.Exit is not { } exit || !(exit.In(row) > 0))
        {
            return false;
        }

        bool IsAfterExit(ElapsedTime? begin) => begin is { IsMoments: true } && begin.Until(exit, row) < 0;
        if (!IsAfterExit(columns.Age) && !IsAfterExit(columns.Service))
        {
            return true;
        }

        string day = row[exit.Column.Position].Text;
        account.Notice("exit-before-entry", $"Row {row.Number} has its exit, {day}, before its birth or hire, so it has not left.");
        return false;
    }

    private void Notice(int rows, string reason)
    {
        if (rows > 0)
        {
            account.Notice("absent", $"Those who {reason}, are left out: {Words.Of(rows)} of the rows.");
        }
    }
}
