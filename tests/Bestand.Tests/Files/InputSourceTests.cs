using System.Text;
using Bestand.Files;
using static Bestand.Tests.Files.Workbooks;

namespace Bestand.Tests.Files;

public sealed class InputSourceTests : IDisposable
{
    private const string Rates = "age,qx\n60,0.25\n61,1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AWorkbookIsReadFromAStreamWithItsSelectors()
    {
        object[][] men = [["age", "qx"], [60, 0.5]];
        object[][] women = [["age", "qx"], [60, 0.25]];
        using var stream = new MemoryStream(Xlsx(strict: false, ("Men", men), ("Women", women)));
        var source = InputSource.FromStream(stream, "upload.xlsx#sheet=women");
        Assert.Equal(0.75, InputFile.ReadLife(source).Life.Survival(1));
    }

    [Fact]
    public void AStreamThatCannotSeekIsReadAtOnceAndLeftOpen()
    {
        using var stream = new Trickle(Rates);
        var source = InputSource.FromStream(stream, "rates");
        Assert.True(stream.CanRead);
        Assert.Equal(-1, stream.ReadByte());
        Assert.Equal(0.75, InputFile.ReadLife(source).Life.Survival(1));
        Assert.Equal(0.75, InputFile.ReadLife(source).Life.Survival(1));
    }

    [Fact]
    public void AStreamIsReadFromItsPosition()
    {
        using var stream = new MemoryStream([0, 0, .. Encoding.UTF8.GetBytes(Rates)]) { Position = 2 };
        Assert.Equal(60, InputFile.ReadLife(InputSource.FromStream(stream, "rates")).Life.EntryAge);
    }

    [Fact]
    public void EveryKindOfInputIsReadFromAStream()
    {
        Assert.Equal(0.2, InputFile.ReadDecrements(Text("age,death,lapse\n40,0.1,0.2\n"))[40, "lapse"]);
        Assert.Equal([new AgeGroup(40, 3)], InputFile.ReadAgeGroups(Text("age,count\n40,3\n")));
        Assert.Equal(5, InputFile.ReadMembers(Text("age,count,service\n40,3,5\n"))[0].Service);
        Assert.Equal(15, InputFile.ReadTarget(Text("t,stock\n0,10\n2,20\n")).StockAt(1));
        Assert.Equal(2, InputFile.ReadEntrants(Text("t,entrants\n0,10\n2,20\n")).EndTime);
        Assert.NotNull(InputFile.ReadByAge(Text("age,married,other\n40,0.5,1\n"), "married"));
        Assert.NotNull(InputFile.ReadImprovement(Text("age,improvement\n40,0.01\n")));
        Assert.Equal(2.5, InputFile.ReadMeierConstants(Text("age,b,c,f,k\n60,1,2,2.5,1\n"))[0].F);
        Near(Math.Exp(-1), InputFile.ReadCohortLaws(Text("year,scale\n2020,7\n"), "weibull(shape=3,scale=40)")[0].Life.Survival(7));
    }

    [Fact]
    public void ARosterFromAStreamCanBeCheckedAndThenRead()
    {
        var roster = Roster.Open(Text("id,birth_date,pension\na,1960-07-02,5\n"), new DateOnly(2026, 7, 2));
        Assert.Equal(1, roster.Check());
        Assert.Equal(new RosterMember("a", 66, null, 5), Assert.Single(roster.Members()));
    }

    [Fact]
    public void MessagesUseTheName()
    {
        Refused(() => InputFile.ReadLife(Text("age,qx\n60,0.1\n61,x\n", "upload.csv")), "upload.csv: row 3, column B");
        Refused(() => InputFile.ReadLife(Text("age,men,women\n60,0.1,0.2\n", "upload.csv")), "\"upload.csv#column=women\"");
        Refused(() => InputFile.ReadLife(Text("", "-")), "-: it is empty.");
        Refused(() => Text(Rates, "upload.csv#women"), "'women' is no selector");
    }

    [Fact]
    public void TheNameOfAStreamIsNoPath()
    {
        string path = scratch.Write("life.csv", "age,qx\n20,1\n");
        Assert.Equal(60, InputFile.ReadLife(Text(Rates, path)).Life.EntryAge);
        Assert.Equal(20, InputFile.ReadLife(InputSource.FromPath(path)).Life.EntryAge);
    }

    [Fact]
    [Trait("Run", "Long")]
    public void AStreamWithoutEndIsRefused()
    {
        using var stream = new Endless();
        Refused(() => InputSource.FromStream(stream, "upload.csv#sheet=2"), "upload.csv: it is beyond the limit");
    }

    [Fact]
    public void TheRawBytesCanBeOpened()
    {
        using Stream file = InputSource.FromPath(scratch.Write("life.csv", [1, 2, 3]) + "#sheet=2").OpenRead();
        using Stream memory = InputSource.FromBytes([1, 2, 3], "life.csv#sheet=2").OpenRead();
        Assert.Equal([1, 2, 3], InputSource.ReadAll(file));
        Assert.Equal([1, 2, 3], InputSource.ReadAll(memory));
        Refused(InputSource.FromPath(scratch["none.csv"]).OpenRead, "none.csv: there is no such file.");
    }

    [Fact]
    public void AFileThatIsOpenForWritingCanBeRead()
    {
        string path = scratch.Write("life.csv", Rates);
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, 1, FileOptions.DeleteOnClose);
        Assert.Equal(60, InputFile.ReadLife(path).Life.EntryAge);
    }

    private static InputSource Text(string text, string name = "text")
    {
        using var stream = new Trickle(text);
        return InputSource.FromStream(stream, name);
    }

    /// <summary>A stream that can only be read, as one from a network is.</summary>
    private abstract class ForwardOnly : Stream
    {
        private bool isClosed;

        public override bool CanRead => !isClosed;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            isClosed = true;
            base.Dispose(disposing);
        }
    }

    /// <summary>Gives one byte a call.</summary>
    private sealed class Trickle(string text) : ForwardOnly
    {
        private readonly Queue<byte> bytes = new(Encoding.UTF8.GetBytes(text));

        public override int Read(byte[] buffer, int offset, int count) => bytes.TryDequeue(out buffer[offset]) ? 1 : 0;
    }

    private sealed class Endless : ForwardOnly
    {
        public override int Read(byte[] buffer, int offset, int count) => count;
    }
}
