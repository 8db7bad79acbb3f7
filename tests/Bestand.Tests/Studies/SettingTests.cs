using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.Studies;

/// <summary>A scenario as a list of settings: written as a file, confined, and ranked.</summary>
public sealed class SettingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    [Trait("Run", "Long")]
    public void EveryExampleAndReleasedScenarioRunsAlikeFromItsOwnText()
    {
        string[] folders = [Places.Example(""), Places.Case("released")];
        Assert.All(folders.SelectMany(folder => Directory.GetFiles(folder, "*.toml", SearchOption.AllDirectories)), path =>
        {
            Scenario scenario = Scenario.Load(Catalog.For(path), path).Confined();
            Scenario written = Scenario.Load(scenario.Study, scratch.Write("again.toml", scenario.ToToml()));
            Assert.Equal(scenario.Run().EveryRow, written.Run().EveryRow);
        });
    }

    /// <summary>These examples have gained only words since they were released.</summary>
    [Theory]
    [InlineData("pension", "pension/scenario.toml")]
    [InlineData("material", "material/steel.toml")]
    public void AReleasedScenarioGivesTheRowsOfTodaysExample(string name, string example)
    {
        Answer released = Scenario.Load(Catalog.Project, Places.Case($"released/{name}/scenario.toml")).Run();
        Assert.Equal(Scenario.Load(Catalog.Project, Places.Example(example)).Run().EveryRow, released.EveryRow);
    }

    [Fact]
    public void AnyTextComesBackAsItWas()
    {
        Setting[] settings =
        [
            new("to", "1e-7"),
            new("size", "007"),
            new("growth", "0.10"),
            new("interest", "1E-05"),
            new("exit-cost", "5"),
            new("exit-cost", "a \"b\"=1/3"),
            new("title", "true\n'\"\\ \u0007 # 橱"),
            new("group", "a.b \"c\""),
            new("group", "empty"),
            new("discrete", "false", "a.b \"c\""),
        ];
        Scenario scenario = Scenario.Of(Catalog.Project).WithOnly(Catalog.Project, settings);
        Assert.Equivalent(settings, Scenario.Parse(Catalog.Project, scenario.ToToml(), "").Settings, strict: true);
    }

    [Fact]
    public void FilesInMixturesAndCausesGetTheirFullPaths()
    {
        const string Toml = "retirees = '0.5*a.csv#kind=q+0.5*sult'\ninitial = 'steady'\ncause = { 'a.csv' = 'a.csv', b = 'gotha' }";
        var scenario = Scenario.Parse(Catalog.Project, Toml, scratch.Folder);
        Assert.Equal([scratch["a.csv"]], scenario.Files);
        Assert.Equivalent(
            new[] { $"0.5*{scratch["a.csv"]}#kind=q+0.5*sult", "steady", $"a.csv={scratch["a.csv"]}", "b=gotha" },
            Scenario.Parse(Catalog.Project, scenario.ToToml(), "").Settings.Select(setting => setting.Value),
            strict: true
        );
    }

    [Fact]
    public void AConfinedScenarioStaysConfined()
    {
        string other = scratch.Write("other.csv", "age,qx\n0,1\n");
        Scenario confined = Scenario.Of(Catalog.Project).With("to", 1).Confined().With("life", other).Confined();
        Assert.Contains("is not read", Assert.Throws<BadInputException>(() => confined.Run()).Message);
    }

    [Fact]
    public void AnErrorInAGroupStillOffersItsReadings()
    {
        string life = scratch.Write("life.csv", "age,males,females\n0,0.5,0.25\n1,1,1\n");
        Scenario scenario = Scenario.Of(Catalog.Project).With("to", 1).With("group", "a", $"a.life={life}#kind=q");
        IReadOnlyList<OfferedReading> offers = OfferedReading.In(Assert.Throws<BadInputException>(() => scenario.Run()));
        Assert.Equal(["kind=q,column=males", "kind=q,column=females"], offers.Select(offer => offer.Selectors));
    }

    /// <summary>Entrants are size·rate·loading·t, and their cost bears on no count.</summary>
    [Fact]
    public void ARankingHasTheEffectsOfTheClosedForm()
    {
        Scenario scenario = Scenario.Parse(
            Catalog.Project,
            "life = 'exponential(rate=0.2)'\nsize = 15\nto = 10\ngrowth = 0\nentry-cost = 5\ninterest = 1",
            ""
        );
        Dictionary<string, Effect> effects = Ranking.Of(scenario, figure: 0).Effects.ToDictionary(effect => effect.Name);
        Assert.Equivalent(new[] { "life, rate", "loading", "size", "entry cost", "interest" }, effects.Keys, strict: true);
        Near(3, effects["life, rate"].Higher.Change!.Value, 1e-9);
        Near(-3, effects["loading"].Lower.Change!.Value, 1e-9);
        Assert.Equal(14, effects["size"].Lower.Input);
        Near(-2, effects["size"].Lower.Change!.Value, 1e-9);
        Assert.Equal(0, effects["entry cost"].Higher.Change);
        Assert.Null(effects["interest"].Higher.Change);
    }

    /// <summary>Achard's law has a formula only for a whole m.</summary>
    [Fact]
    public void AnInputThatCannotBeVariedIsNotSaidToHaveNoEffect() =>
        Assert.Contains("no result at either value: life, m.", Report.Chart(Ranking.Of(Examples.For(Catalog.Formula), figure: 0)));

    [Fact]
    public void ChartsThatAreWantedAreCancelledWithTheRun()
    {
        using var stop = new CancellationTokenSource();
        Scenario scenario = Examples.For(Catalog.Project);
        Assert.ThrowsAny<OperationCanceledException>(() => scenario.Run(new CancelAfterRows(stop), stop.Token));
    }

    /// <summary>The level cost is 0.2·5 a year, and is the fifth figure. A group's own number moves that group alone.</summary>
    [Fact]
    public void ARankingFollowsTheChosenFigureAndTheGroups()
    {
        const string Common = "life = 'exponential(rate=0.2)'\nto = 10\n";
        Ranking ofCost = Ranking.Of(Scenario.Parse(Catalog.Project, Common + "exit-cost = { death = 5 }\ninterest = 0.03", ""), figure: 4);
        Near(0.1, ofCost.Effects.Single(effect => effect.Name == "exit cost, death").Higher.Change!.Value, 1e-9);

        Ranking ofGroups = Ranking.Of(Scenario.Parse(Catalog.Project, Common + "[group.a]\nsize = 100\n[group.b]\nsize = 20", ""), 0);
        Assert.Equal(["a: size", "b: size"], ofGroups.Effects.Skip(2).Select(effect => effect.Name));
        Near(4, ofGroups.Effects[^1].Higher.Change!.Value, 1e-9);
    }

    private sealed class CancelAfterRows(CancellationTokenSource stop) : RunObserver
    {
        public override bool WantsCharts => true;

        public override void OnRows(IReadOnlyList<ResultValue[]> rows) => stop.Cancel();
    }
}
