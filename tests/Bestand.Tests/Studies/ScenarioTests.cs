using System.Globalization;
using System.Text;
using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.Studies;

/// <summary>What the command can do, a program can.</summary>
public sealed class ScenarioTests
{
    /// <summary>A tenth of the members a year must be replaced.</summary>
    private static readonly Scenario Decay = Scenario.Of(Catalog.Project).With("life", "exponential(rate=0.1)").With("at", 2.5);

    [Fact]
    public void AScenarioIsNotChangedByWhatIsMadeFromIt()
    {
        Scenario larger = Decay.With("size", 8);
        Near(2, larger.Run().Column("entrants")[0]);
        Near(0.25, Decay.Run().Column("entrants")[0]);
    }

    [Fact]
    public void AnAnswerIsNotChangedThroughItsTable()
    {
        Answer answer = Decay.Run();
        answer.Table.Rows.First()[0] = 99;
        Assert.Equal([2.5], answer.Column("t"));
    }

    [Fact]
    public void TheAnswerHasItsAccuracyBeforeAnyRowIsRead()
    {
        Assert.True(Decay.Run().Accuracy is { IsReached: true, Tolerance: 1e-10 });
        Assert.True(Decay.With("life", "gamma(shape=2,scale=1)").With("tolerance", 1e-17).Run().Accuracy is { IsReached: false });
    }

    [Fact]
    public void ABatchComesFromAStreamAndNamesItsFailures()
    {
        using var cases = new MemoryStream(Encoding.UTF8.GetBytes("id,size\na,4\nb,-1\nc,12\n"));
        Answer answer = Decay.With("each", "cases.csv").WithFile("cases.csv", cases).Run();
        Assert.Equal([1, 3], answer.Column("entrants").Select(entrants => Math.Round(entrants!.Value, 10)));
        Assert.Equal(3, answer.Cases);
        Assert.Contains("'size'", Assert.Single(answer.Failures), StringComparison.Ordinal);
        Assert.Contains("b (row 3 of cases.csv)", Report.Html(answer), StringComparison.Ordinal);
    }

    [Fact]
    public void AStreamStandsInForTheFileAtItsPathAndMustBeRead()
    {
        static MemoryStream Seven() => new("age,count\n10,7\n"u8.ToArray());
        Scenario fleet = Scenario.Load(Catalog.Project, Places.Case("released/fleet/scenario.toml")).With("at", 0);
        Assert.Equal([7], fleet.WithFile(Places.Case("released/fleet/./transformers.csv"), Seven()).Run().Column("stock"));
        Refused(() => fleet.WithFile("transformers.csv", Seven()).Run(), "no option names that file");
    }

    [Fact]
    public void ASwitchNeedsNoValueAndAnyOtherOptionDoes()
    {
        Near(2 * (1 - Math.Exp(-0.1)), Decay.With("discrete").Run().Column("entrants")[0]);
        Refused(() => Decay.With("size"), "needs a value");
    }

    [Fact]
    public void FilesThatLackRowsAreNotCommitted()
    {
        using var scratch = new Scratch();
        Answer answer = Decay.Run();
        using var files = new OutputFiles([scratch["a.csv"]]);
        Assert.Throws<InvalidOperationException>(() => files.Commit(answer));
        files.Open(answer.Head);
        Assert.Throws<InvalidOperationException>(() => files.Commit(answer));
        Assert.False(File.Exists(scratch["a.csv"]));
    }

    [Fact]
    public void ARunCanBeCancelledAndItsAnswerOutlivesTheToken()
    {
        using var source = new CancellationTokenSource();
        Answer answer = Decay.With("quantile", 0.9).Run(cancellation: source.Token);
        source.Cancel();
        Assert.Contains("<svg", Report.Html(answer), StringComparison.Ordinal);
        Assert.ThrowsAny<OperationCanceledException>(() => Decay.Run(cancellation: source.Token));
    }

    [Fact]
    public void AnObserverThatTakesTheRowsGetsThemAll()
    {
        var observer = new RowCounter();
        Answer answer = Decay.With("to", 20_000).Run(observer);
        Assert.Equal((20_001, 20_001), (observer.Rows, answer.RowCount));
        Assert.Throws<InvalidOperationException>(() => answer.Column("t"));
    }

    [Fact]
    public void TheCallersCultureChangesNoTextAndIsLeftAsItWas()
    {
        static string Everything(Answer answer) => string.Join('\n', [.. answer.Sentences, .. answer.Conclusions, Report.Svg(answer)]);
        string expected = Everything(Decay.Run());
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Everything(Decay.With("at", 2.5).Run()));
            Assert.Same(commas, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Fact]
    public void AnOptionTellsItsTypeUnitRangeAndDefault()
    {
        StudyOption size = Catalog.Project.Options.Single(option => option.Name == "size");
        StudyOption surplus = Catalog.Project.Options.Single(option => option.Name == "surplus");
        Assert.Equal((OptionKind.Number, OptionUnit.Count, 0, true), (size.Kind, size.Unit, size.Range.Lowest, size.Range.ExcludesLowest));
        Assert.Equal(["hold", "remove", "allow"], surplus.Choices);
        Assert.Equal("hold", surplus.Default);
        Refused(() => Decay.With("sise", 1), "Did you mean 'size'");
        Refused(() => Decay.With("size", 0).Run(), "'size'");
    }

    [Fact]
    public void TheCatalogHasEveryStudy()
    {
        IEnumerable<Type> written = typeof(Study).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Study)) && !type.IsAbstract);
        Assert.Equal(written.Select(type => type.Name).Order(), Catalog.All.Select(study => study.GetType().Name).Order());
    }

    private sealed class RowCounter : RunObserver
    {
        public long Rows { get; private set; }

        public override bool TakesRows => true;

        public override void OnRows(IReadOnlyList<ResultValue[]> rows) => Rows += rows.Count;
    }
}
