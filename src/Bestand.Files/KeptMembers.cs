using System.Text;

namespace Bestand.Files;

/// <summary>
/// The members that checking a roster has read, so that valuing them need not read the file again. Their ids lie side by side in a few
/// long texts, which take less memory than a string each and are no work for the garbage collector.
/// </summary>
internal sealed class KeptMembers
{
    /// <summary>A longer roster is read twice.</summary>
    private const long MostBytes = 80L << 20;

    private const int BytesOfRow = 40;
    private const int RowsInPage = 4096;

    private readonly List<(string Ids, Numbers[] Rows)> pages = [];
    private readonly StringBuilder ids = new();
    private Numbers[] rows = new Numbers[RowsInPage];
    private int count;
    private long bytes;

    /// <summary>Whether it holds every member that was added.</summary>
    public bool IsWhole => bytes <= MostBytes;

    public void Add(in RosterMember member)
    {
        bytes += BytesOfRow + sizeof(char) * member.Id.Length;
        if (!IsWhole)
        {
            pages.Clear();
            return;
        }

        ids.Append(member.Id);
        rows[count++] = new Numbers(member.Age, member.SpouseAge ?? double.NaN, member.Pension, member.BetweenBirths ?? double.NaN, ids.Length);
        if (count == RowsInPage)
        {
            pages.Add((ids.ToString(), rows));
            ids.Clear();
            rows = new Numbers[RowsInPage];
            count = 0;
        }
    }

    public IEnumerable<RosterMember> All()
    {
        static double? Known(double value) => double.IsNaN(value) ? null : value;
        foreach ((string text, Numbers[] page) in pages.Append((ids.ToString(), rows[..count])))
        {
            int start = 0;
            foreach (Numbers row in page)
            {
                yield return new RosterMember(text[start..row.EndOfId], row.Age, Known(row.SpouseAge), row.Pension)
                {
                    BetweenBirths = Known(row.BetweenBirths),
                };
                start = row.EndOfId;
            }
        }
    }

    /// <summary>NaN stands for a value that is not known.</summary>
    private readonly record struct Numbers(double Age, double SpouseAge, double Pension, double BetweenBirths, int EndOfId);
}
