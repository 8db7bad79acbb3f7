using System.Text;
using Bestand.Files;
using static Bestand.Tests.Files.Workbooks;

namespace Bestand.Tests.Files;

public sealed class DamagedFileTests : IDisposable
{
    private static readonly string[] ValidTexts =
    [
        "Title\n;Männer;;Frauen;\nAlter;qx;lx;qx;lx\n0;0,01;1.000;0,02;1.000\n1-4;0,02;990;0,03;980\n"
            + "5-9;0,1;900;0,1;900\n10+;1;800;1;700\n\"Note\"\n",
        "  Year  Age   mx   qx\n  2000    0  0.1  0.1\n  2000    1  0.2    .\n",
        "age,60,61,62\nlx,100,90,0\n",
        "t,pmf\n1,0.5\n2,0.5\n",
        "age,lx,death,lapse\n40,100,1,9\n41,90,2,8\n42,80,,\n",
        "age,b,c,f,k,E,Ew\n35,41,1.9,2.2,1.05,2.9,2.8\n36,41,1.9,2.2,1.05,2.9,2.8\n",
        "id,birth_date,spouse_age,pension\na,13/02/1960,50,\"1,000.5\"\nb,1961-03-04,,7\n",
        "year,stock\n2020,10\n2030,20\n",
        "Content Type:,Mortality\nx->AxisName:,Age,Duration\nRow\\Column,1,2\n60,0.1,0.2\n61,0.1,\n"
            + "Table # ,2\nx->AxisName:,Age\nRow\\Column,1\n62,0.3\n",
        Xtbml(
            "Mortality",
            XtbmlTable("S", "Age,Duration", XtbmlRow(1, 1, "0.1", "0.2")),
            XtbmlTable("U", "Age", XtbmlAxis(3, 1, "0.3", "1"))
        ),
    ];

    private static readonly Func<string, object>[] Readers =
    [
        path => InputFile.ReadLife(path).Life.Survival(1),
        path => InputFile.ReadLife(path + "#column=B").Life.Survival(1),
        path => InputFile.ReadDecrements(path),
        InputFile.ReadTarget,
        InputFile.ReadAgeGroups,
        InputFile.ReadImprovement,
        InputFile.ReadMeierConstants,
        path => InputFile.ReadByAge(path),
        path => Roster.Open(path, new DateOnly(2026, 1, 1)).Check(),
    ];

    private readonly Scratch scratch = new();

    /// <summary>The characters that mean most to a reader.</summary>
    private static ReadOnlySpan<byte> Marks => ",;\t\n\"-+.e0019% <>#"u8;

    public void Dispose() => scratch.Dispose();

    [Fact]
    [Trait("Run", "Long")]
    public void RandomDamageGivesATableOrAClearError()
    {
        object[][] cells = [["age", "qx", "ex"], [60, 0.0125, 3], [61, 0.02, 2.5], ["62+", 1, 2]];
        byte[][] valid = [Xlsx(strict: true, ("Life", cells)), Ods(cells), Xls(cells), .. ValidTexts.Select(Encoding.UTF8.GetBytes)];
        var random = new Random(11);
        int rounds = Cases(130);
        int tables = 0;
        for (int round = 0; round < rounds; round++)
        {
            string path = scratch.Write("damaged", Damaged(valid[round % valid.Length], random));
            tables += Readers.Count(read => IsRead(path, read));
        }

        // Both must be common, or the damage is too light or too heavy to test anything.
        int errors = rounds * Readers.Length - tables;
        Assert.True(tables > rounds / 5 && errors > rounds / 5);
    }

    [Fact]
    public void AnOutsideEntityIsNeverResolved()
    {
        string secret = scratch.Write("secret.txt", "0.5");
        string xml = Xtbml("Mortality", XtbmlTable("", "Age", XtbmlAxis(0, 1, "&rate;")))
            .Replace("<XTbML>", $"<!DOCTYPE XTbML [<!ENTITY rate SYSTEM '{new Uri(secret)}'>]><XTbML>", StringComparison.Ordinal);
        Refused(() => InputFile.ReadLife(scratch.Write("a.xml", xml)), "entity");
    }

    [Fact]
    public void FilesBeyondTheLimitsAreRefused()
    {
        Refused(
            () => InputFile.ReadLife(scratch.Write("deep.xml", "<XTbML>" + string.Concat(Enumerable.Repeat("<a>", 100_000)))),
            "nesting"
        );
        Refused(() => InputFile.ReadLife(scratch.Write("wide.csv", "age,q\n1" + new string(',', 20_000) + "1\n")), "columns");
        Refused(() => InputFile.ReadLife(scratch.Write("old.csv", "age,q\n1000000000,0.1\n")), "whole ages");
        byte[] workbook = Ods([
            ["age", "q"],
            [0, 0.5],
        ]);
        BitConverter.GetBytes(int.MaxValue).CopyTo(workbook, workbook.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24);
        Refused(() => InputFile.ReadLife(scratch.Write("bomb.ods", workbook)), "when unpacked");
    }

    /// <summary>Whether the file is read. If it is not, the error must be one of bad input that names it.</summary>
    private static bool IsRead(string path, Func<string, object> read)
    {
        Exception? failure = Record.Exception(() => Assert.NotEqual(double.NaN, read(path)));
        bool isClear = failure is BadInputException && failure.Message.StartsWith(path, StringComparison.Ordinal);
        if (failure is not null && !isClear)
        {
            Assert.Fail($"{File.ReadAllText(path)}\n{failure}");
        }

        return failure is null;
    }

    private static byte[] Damaged(byte[] valid, Random random)
    {
        List<byte> bytes = [.. valid];
        for (int blows = random.Next(1, 5); blows > 0 && bytes.Count > 1; blows--)
        {
            Strike(bytes, random);
        }

        return [.. bytes];
    }

    private static void Strike(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count);
        int length = Math.Min(bytes.Count - at, random.Next(1, 12));
        byte letter = random.Next(4) == 0 ? (byte)random.Next(256) : Marks[random.Next(Marks.Length)];
        switch (random.Next(4))
        {
            case 0:
                bytes[at] = letter;
                break;
            case 1:
                bytes.Insert(at, letter);
                break;
            case 2:
                bytes.RemoveRange(at, length);
                break;
            default:
                bytes.InsertRange(at, bytes.GetRange(at, length));
                break;
        }
    }
}
