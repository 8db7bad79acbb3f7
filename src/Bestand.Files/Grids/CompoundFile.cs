using System.Text;

namespace Bestand.Files.Grids;

/// <summary>The container of an xls file: streams stored as chains of sectors, like files on a disk.</summary>
internal sealed class CompoundFile
{
    // Places in the header.
    private const int SectorShiftAt = 30;
    private const int DirectoryAt = 48;
    private const int SmallTableAt = 60;
    private const int MoreTableSectorsAt = 68;
    private const int TableSectorsAt = 76;
    private const int HeaderLength = 512;

    // An entry of the directory, and places in it.
    private const int EntryLength = 128;
    private const int NameLength = 64;
    private const int StartAt = 116;
    private const int SizeAt = 120;

    /// <summary>Shorter streams lie in small sectors, inside the stream of the directory's first entry.</summary>
    private const int ShortestLargeStream = 4096;
    private const int SmallSectorLength = 64;

    private readonly byte[] file;
    private readonly int sectorLength;

    /// <summary>For each sector the next of its chain; negative at the end.</summary>
    private readonly int[] table;

    private CompoundFile(byte[] file)
    {
        this.file = file;
        sectorLength = 1 << BitConverter.ToUInt16(file, SectorShiftAt);
        table = [.. TableSectors().SelectMany(sector => Numbers(Sector(Sectors, sector, sectorLength)))];
    }

    private ReadOnlySpan<byte> Sectors => file.AsSpan(sectorLength);

    /// <summary>The records of the workbook. The oldest files have no container around them.</summary>
    public static byte[] WorkbookIn(byte[] file) => file is [0xD0, 0xCF, ..] ? new CompoundFile(file).Workbook() : file;

    private static int[] Numbers(ReadOnlySpan<byte> bytes) =>
        [.. bytes.ToArray().Chunk(sizeof(int)).Select(number => BitConverter.ToInt32(number))];

    /// <summary>Some writers do not fill up the last sector.</summary>
    private static ReadOnlySpan<byte> Sector(ReadOnlySpan<byte> sectors, int number, int length)
    {
        ReadOnlySpan<byte> rest = sectors[checked(number * length)..];
        return rest[..Math.Min(length, rest.Length)];
    }

    private static byte[] Chain(ReadOnlySpan<byte> sectors, int length, int[] next, int first)
    {
        var chain = new MemoryStream();
        var seen = new HashSet<int>();
        for (int sector = first; sector >= 0 && seen.Add(sector); sector = next[sector])
        {
            chain.Write(Sector(sectors, sector, length));
        }

        return chain.ToArray();
    }

    private static bool IsNamed(byte[] entry, string name) =>
        Encoding.Unicode.GetString(entry, 0, NameLength).StartsWith(name + '\0', StringComparison.OrdinalIgnoreCase);

    private byte[] Chain(int first) => Chain(Sectors, sectorLength, table, first);

    /// <summary>The header lists the first sectors of the table. Further lists each end in the place of the next.</summary>
    private IEnumerable<int> TableSectors()
    {
        List<int> sectors = [.. Numbers(file.AsSpan(TableSectorsAt..HeaderLength))];
        var seen = new HashSet<int>();
        int more = BitConverter.ToInt32(file, MoreTableSectorsAt);
        while (more >= 0 && seen.Add(more))
        {
            int[] list = Numbers(Sector(Sectors, more, sectorLength));
            sectors.AddRange(list[..^1]);
            more = list[^1];
        }

        return sectors.Where(sector => sector >= 0).Distinct();
    }

    private byte[] Workbook()
    {
        byte[][] entries = [.. Chain(BitConverter.ToInt32(file, DirectoryAt)).Chunk(EntryLength)];
        byte[] book = Array.Find(entries, entry => IsNamed(entry, "Workbook")) ?? entries.First(entry => IsNamed(entry, "Book"));
        int start = BitConverter.ToInt32(book, StartAt);
        if (BitConverter.ToInt32(book, SizeAt) >= ShortestLargeStream)
        {
            return Chain(start);
        }

        byte[] smallSectors = Chain(BitConverter.ToInt32(entries[0], StartAt));
        int[] smallTable = Numbers(Chain(BitConverter.ToInt32(file, SmallTableAt)));
        return Chain(smallSectors, SmallSectorLength, smallTable, start);
    }
}
