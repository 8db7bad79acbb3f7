using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Bestand.Files;

/// <summary>
/// The members that checking a roster has read, so that valuing them need not read the file again. They lie side by side in pages,
/// which take less memory than a string for each id and are no work for the garbage collector.
/// </summary>
internal sealed class KeptMembers
{
    /// <summary>A longer roster is read twice.</summary>
    private const long MostBytes = 56L << 20;

    /// <summary>Large enough for the garbage collector never to move it.</summary>
    private const int BytesInPage = 1 << 18;

    /// <summary>A member's six numbers, the length of its id, and which of four are there.</summary>
    private const int MostBytesBesidesId = 6 * sizeof(double) + sizeof(int) + 4;

    private readonly List<(byte[] Bytes, int Length)> pages = [];
    private byte[] page = new byte[BytesInPage];
    private int length;
    private long bytes;

    /// <summary>Whether it holds every member that was added.</summary>
    public bool IsWhole => bytes <= MostBytes;

    public void Add(in RosterMember member)
    {
        int most = MostBytesBesidesId + Encoding.UTF8.GetMaxByteCount(member.Id.Length);
        if (IsWhole && length + most > page.Length)
        {
            pages.Add((page, length));
            page = new byte[Math.Max(BytesInPage, most)];
            length = 0;
            bytes += page.Length;
        }

        if (!IsWhole)
        {
            pages.Clear();
            return;
        }

        Write(member.Age);
        Write(member.Pension);
        WriteIfKnown(member.SpouseAge);
        WriteIfKnown(member.BetweenBirths);
        WriteIfKnown(member.Count == 1 ? null : member.Count);
        WriteIfKnown(member.Parts == 1 ? null : member.Parts);
        int lengthOfId = Encoding.UTF8.GetBytes(member.Id, page.AsSpan(length + sizeof(int)));
        Write(lengthOfId);
        length += lengthOfId;
    }

    public IEnumerable<RosterMember> All()
    {
        foreach ((byte[] written, int end) in pages.Append((page, length)))
        {
            for (int place = 0; place < end;)
            {
                yield return MemberAt(written, ref place);
            }
        }
    }

    private static RosterMember MemberAt(byte[] written, ref int place)
    {
        double age = Read<double>(written, ref place);
        double pension = Read<double>(written, ref place);
        double? spouseAge = ReadIfKnown(written, ref place);
        double? betweenBirths = ReadIfKnown(written, ref place);
        double count = ReadIfKnown(written, ref place) ?? 1;
        int parts = (int)(ReadIfKnown(written, ref place) ?? 1);
        int lengthOfId = Read<int>(written, ref place);
        string id = Encoding.UTF8.GetString(written, place, lengthOfId);
        place += lengthOfId;
        return new RosterMember(id, age, spouseAge, pension) { BetweenBirths = betweenBirths, Count = count, Parts = parts };
    }

    private static double? ReadIfKnown(byte[] written, ref int place) =>
        Read<bool>(written, ref place) ? Read<double>(written, ref place) : null;

    private static T Read<T>(byte[] written, ref int place)
        where T : struct
    {
        T value = MemoryMarshal.Read<T>(written.AsSpan(place));
        place += Unsafe.SizeOf<T>();
        return value;
    }

    private void Write<T>(T value)
        where T : struct
    {
        MemoryMarshal.Write(page.AsSpan(length), in value);
        length += Unsafe.SizeOf<T>();
    }

    private void WriteIfKnown(double? value)
    {
        Write(value.HasValue);
        if (value is { } known)
        {
            Write(known);
        }
    }
}
