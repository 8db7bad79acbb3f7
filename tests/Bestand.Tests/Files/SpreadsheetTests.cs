using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>xlsx, xls and ods give the same result.</summary>
public sealed class SpreadsheetTests : IDisposable
{
    private static readonly StyledSheet Members = new(["age", "count"], [30, 10], [40, 20]);
    private static readonly StyledSheet Hidden = new(["age", "count"], [30, 7], [40, 1]) { Name = "Old", IsHidden = true };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Formats => ["xlsx", "xls", "ods"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void AMergedLabelAppliesToEachOfItsRows(string format)
    {
        var sheet = new StyledSheet(["sex", "age", "count"], ["m", 30, 10], [null, 40, 20], [], [null, 50, 30], ["f", 30, 5]);
        Assert.Equal(60, Count(Saved(format, sheet with { Merges = [(0, 1, 4)] }) + "#sex=m"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ARecordMergedOverTwoRowsCountsOnce(string format)
    {
        var sheet = new StyledSheet(["age", "count"], [30, 10], [null, 10], [40, 20]);
        Assert.Equal(30, Count(Saved(format, sheet with { Merges = [(0, 1, 2), (1, 1, 2)] })));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AHeaderMergedOverTwoRowsIsNotCopied(string format)
    {
        var sheet = new StyledSheet(["age", "count"], [null, 2020, 2021], [30, 10, 1], [40, 20, 2]);
        Assert.Equal(3, Count(Saved(format, sheet with { Merges = [(0, 0, 1)] }) + "#column=2021"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AValueUnderAMergeAcrossIsNotCounted(string format)
    {
        var sheet = new StyledSheet(["age", "count"], [30, 10], [40, 20], [null, 999]);
        Assert.Equal(30, Count(Saved(format, sheet with { MergesAcross = [(3, 0, 1)] })));
        var beside = new StyledSheet(["note", "age", "count"], ["a", 30, 10], ["b", 40, 20], ["Source: invented", 50, 999]);
        Assert.Equal(30, Count(Saved(format, beside with { MergesAcross = [(3, 0, 2)] })));
    }

    [Fact]
    public void MergedCellsAreFilledInASheetThatIsStreamed()
    {
        const int Pairs = 30_000;
        IEnumerable<object?[]> records = Enumerable.Range(0, 2 * Pairs).Select(i => new object?[] { i, i % 2 == 0 ? "m" : null, 70, 100 });
        var sheet = new StyledSheet([["id", "sex", "age", "pension"], .. records])
        {
            Merges = [.. Enumerable.Range(0, Pairs).Select(pair => (1, 2 * pair + 1, 2 * pair + 2))],
        };
        Assert.Equal(2 * Pairs, Roster.Open(Saved("xlsx", sheet) + "#sex=m").Check());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ASignInTheFormatIsTheUnit(string format)
    {
        double Rate(Formatted q) => 1 - InputFile.ReadLife(Saved(format, new StyledSheet(["age", "qx"], [0, q], [1, q]))).Life.Survival(1);
        Near(0.0005, Rate(new Formatted(0.5, 1, "0.5‰")));
        Near(0.005, Rate(new Formatted(0.5, 2, "0.5%")));
        Near(0.5, Rate(new Formatted(0.5, 3, "50.0%")));
        Near(0.5, Rate(new Formatted(0.5, 4, "0.500")));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void ARaisedMarkIsNoPartOfTheText(string format)
    {
        var sheet = new StyledSheet([new Marked("age", "a"), "count"], [30, new Marked("1200", "1")], [40, new Marked("10", "4)")]);
        Assert.Equal(1210, Count(Saved(format, sheet)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AFormulaNeverComputedIsRefusedWhereItIsRead(string format)
    {
        string path = Saved(format, new StyledSheet(["age", "now", "then"], [30, 10, new Calculated(null)], [40, 20, 5]));
        Refused(() => Count(path + "#column=then"), "row 2, column C", "recalculate");
        Assert.Equal(30, Count(path + "#column=now"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AComputedZeroIsANumber(string format) =>
        Assert.Equal(5, Count(Saved(format, new StyledSheet(["age", "count"], [30, new Calculated(0)], [40, new Calculated(5)]))));

    [Theory]
    [MemberData(nameof(Formats))]
    public void AnErrorIsNoMissingValue(string format)
    {
        string With(Failed cell) => Saved(format, new StyledSheet(["age", "qx"], [60, 0.1], [61, 0.2], [62, cell]));
        Refused(() => InputFile.ReadLife(With(new Failed(HasFormula: true))), "row 4, column B", "#");
        Refused(() => InputFile.ReadLife(With(new Failed(HasFormula: false))), "row 4, column B", "#DIV/0!");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AHiddenSheetIsReadOnlyIfAskedFor(string format)
    {
        string both = Saved(format, Hidden, Members);
        Assert.Equal(30, Count(both));
        Assert.Equal(8, Count(both + "#sheet=Old"));
        Refused(() => Count(Saved(format, Hidden)), "hidden", "#sheet=Old");
        Refused(() => Count(Saved(format, Hidden, new StyledSheet([["Read me"]]))), "hidden", "#sheet=Old");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AHiddenRosterIsReadOnlyIfAskedFor(string format)
    {
        string path = Saved(format, Hidden with { Rows = [["id", "age", "pension"], ["a", 70, 100]] });
        Refused(() => Roster.Open(path), "hidden", "#sheet=Old");
        Assert.Equal(1, Roster.Open(path + "#sheet=Old").Check());
    }

    [Fact]
    public void AnOdsStringIsReadFromItsValue()
    {
        static string Cell(string text) => $"<t:table-cell o:value-type='string' o:string-value='{text}'/>";
        static string Row(string age, string count) => $"<t:table-row>{Cell(age)}{Cell(count)}</t:table-row>";
        byte[] file = StyledOds.OfTables($"<t:table>{Row("age", "count")}{Row("30", "10")}{Row("40", "20")}</t:table>");
        Assert.Equal(30, Count(scratch.Write("a.ods", file)));
    }

    [Fact]
    public void AnEscapeInXlsxIsItsCharacter()
    {
        var sheet = new StyledSheet(["id", "age", "pension"], ["a_x0020_b", 70, "1_x0032_"], ["_x005F_x0041_", 70, 1]);
        Assert.Equal(["a b", "_x0041_"], Roster.Open(Saved("xlsx", sheet)).Members().Select(member => member.Id));
    }

    private static double Count(string source) => InputFile.ReadAgeGroups(source).Sum(group => group.Count);

    private string Saved(string format, params StyledSheet[] sheets) => scratch.Write("a." + format, StyledSheet.Saved(format, sheets));
}
