using CsCheck;
using MathNet.Numerics;

namespace Bestand.Tests.Fitting;

public sealed class CalibrationTests : IDisposable
{
    private const string Weibull = "calibrate --life weibull(shape=k,mean=m) --free k=1..6 --free m=3..40";
    private const int Years = 40;

    private readonly Scratch scratch = new();

    private string Sales => scratch.Write("sales.csv", "year,sales\n" + Lines(Years, year => $"{1980 + year},{Sold(year)}"));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("stock", "end")]
    [InlineData("exits", "middle")]
    [InlineData("count", "start")]
    public void RandomLawsComeBackFromTheirProjections(string observed, string arrival) =>
        ForAll(Gen.Select(Gen.Double[1.2, 5], Gen.Double[5, 25]), Cases(4), law =>
        {
            using var own = new Scratch();
            (double shape, double mean) = law;
            double headStart = Array.IndexOf(["end", "middle", "start"], arrival) / 2.0;
            double Left(int cohort, int year) => cohort > year ? 0 : Sold(cohort) * Survival(year - cohort + headStart, shape, mean);
            double Stock(int year) => Enumerable.Range(0, Years).Sum(cohort => Left(cohort, year));
            string rows = observed switch
            {
                "stock" => "year,stock\n" + Lines(Years, year => $"{1980 + year},{Stock(year):F9}"),
                "exits" => "year,exits\n" + Lines(Years, year => $"{1980 + year},{Stock(year - 1) + Sold(year) - Stock(year):F9}"),
                _ => "age,count\n" + Lines(Years, age => $"{age + 1},{Left(Years - 1 - age, Years - 1):F9}"),
            };
            string sales = own.Write("sales.csv", "year,sales\n" + Lines(Years, year => $"{1980 + year},{Sold(year)}"));
            string when = observed == "count" ? $" --observed-at {1979 + Years}" : "";
            Outcome run = own.Run($"{Weibull} --discrete --arrival {arrival} --entrants {sales} --observed FILE{when}", rows);
            NearRelative(shape, run["k"][0], 1e-6);
            NearRelative(mean, run["m"][0], 1e-6);
            Assert.Empty(run.Warnings);
        });

    /// <summary>The study's own constants are in the file. Where ours differ, they must fit better.</summary>
    [Fact]
    public void TheLivesOfEuropesCarsAreThePublishedOnes()
    {
        static string[][] Table(string name) =>
            [.. File.ReadLines(Places.Published("cars/" + name)).Skip(1).Select(line => line.Replace(',', '.').Split(';'))];

        string[] free = ["--free", "k=2..6", "--free", "m=5..40", "--by", "geo country"];
        var run = Outcome.Of(
            ["calibrate", "--life", "weibull(shape=k,mean=m)", .. free, "--observed", Places.Published("cars/survival_2016.csv")]);
        ILookup<string, string[]> curves = Table("survival_2016.csv").ToLookup(row => row[0]);
        Assert.Equal(31, run.Rows.Count);
        Assert.All(run.Rows.Zip(Table("published_fits.csv")), pair =>
        {
            (Dictionary<string, string> ours, string[] theirs) = pair;
            double Squares(string shape, string mean) =>
                curves[ours["geo country"]].Sum(row =>
                    Math.Pow(Survival(double.Parse(row[1]), double.Parse(shape), double.Parse(mean)) - double.Parse(row[2]), 2));

            bool agrees = Math.Abs(double.Parse(ours["m"]) - double.Parse(theirs[1])) <= 0.01;
            Assert.Equal(theirs[0][..4], ours["geo country"][..4]);
            Assert.True(agrees || Squares(ours["k"], ours["m"]) < Squares(theirs[2], theirs[1]));
        });
    }

    /// <summary>The line through (0, 1), (1, 2), (2, 2), (3, 4) is 0.9 + 0.9·x, with s² = 0.35.</summary>
    [Fact]
    public void ALineHasTheErrorsOfARegression()
    {
        double[] values = [1, 2, 2, 4];
        var fit = BoundedFit.Of([new("a", -5, 5), new("b", -5, 5)], line =>
            [.. values.Select((value, x) => line[0] + line[1] * x - value)]);
        Near([0.9, 0.9], [.. fit.Numbers.Select(number => number.Value)], 1e-8);
        Near([Math.Sqrt(0.35 * 0.7), Math.Sqrt(0.35 / 5)], [.. fit.Numbers.Select(number => number.StandardError!.Value)], 1e-8);
    }

    [Fact]
    public void TheLowestOfSeveralMinimaIsFound()
    {
        var fit = BoundedFit.Of([new("x", 0, 10)], x => [Math.Sin(2 * (x[0] - 8.7)), 0.05 * (x[0] - 8.7)]);
        Near(8.7, fit.Numbers[0].Value, 1e-8);
    }

    [Theory]
    [InlineData(" --free z=1..2", "year,stock|1990,900|1991,950|1992,990", "z", "no formula")]
    [InlineData("", "year,stock|1990,900", "2 free names", "only 1")]
    [InlineData("", "year,stock|1970,900|1991,950", "outside the run", "1970")]
    [InlineData(" --observed-at 1990", "age,count|1,90|2,80|30,5", "outside the run", "age 30")]
    [InlineData("", "age,count|1,90|2,80", "--observed-at", "survival")]
    public void AnErrorNamesItsCause(string flags, string rows, string one, string other) =>
        scratch.Run($"{Weibull} --discrete --entrants {Sales} --observed FILE{flags}", rows).IsBadInput(one, other);

    [Theory]
    [InlineData(" --observed-at 2015", "year,age,count|2010,1,900|2010,2,800|2010,3,700", "has the year 2010")]
    [InlineData("", "date,stock|2000-12-31,9000|2001-12-31,9500|2002-12-31,9900", "is the time 2011")]
    public void ATimeThatMayBeAnotherIsWarnedOf(string flags, string rows, string words) =>
        Assert.Contains(
            scratch.Run($"{Weibull} --discrete --entrants {Sales} --observed FILE{flags}", rows).Warnings,
            warning => warning.Contains(words, StringComparison.Ordinal)
        );

    [Fact]
    public void ALifeThatLacksItsFittedLoadingIsNotGiven()
    {
        Outcome run =
            scratch.Run("calibrate --life exponential(rate=1) --loading f --free f=0.1..5 --observed FILE", "age,survival|1,0.5|2,0.25");
        Near(Math.Log(2), run["f"][0], 1e-8);
        Assert.Equal("", run.Rows[0]["life"]);
    }

    [Fact]
    public void ALawThatDoesNotFitIsToldSo()
    {
        Outcome run = scratch.Run($"{Weibull} --observed FILE", "age,survival|1,1|2,1.5|3,2|4,2.5|5,2|6,1|7,0.2");
        Assert.Contains(run.Warnings, warning => warning.Contains("does not fit", StringComparison.Ordinal));
    }

    [Fact]
    public void AStockOfAllIsNotSilentlyThatOfEachKey()
    {
        string sales = scratch.Write("long.csv",
            "area,year,sales\n" + Lines(2 * Years, row => $"{(row < Years ? "N" : "S")},{1980 + row % Years},100"));
        Outcome run =
            scratch.Run($"{Weibull} --discrete --by area --entrants {sales} --observed FILE", "year,stock|2000,1500|2005,1600|2010,1650");
        Assert.Contains(run.Warnings, warning => warning.Contains("no column area", StringComparison.Ordinal));
    }

    [Fact]
    public void TheResultServesAsValues()
    {
        string[] inputs = ["--entrants", Places.Example("material/sales.csv"), "--by", "region", "--discrete", "--arrival", "middle"];
        string fits = scratch.Write("fits.csv", Outcome.Of("calibrate", Places.Example("material/scenario.toml")).Output);
        Near(Outcome.Of("project", Places.Example("material/scenario.toml"))["exits"],
            Outcome.Of(["project", .. inputs, "--values", fits])["exits"]);
    }

    /// <summary>A free name in the loading makes each trial read all options, which a free law alone is spared.</summary>
    [Theory]
    [InlineData("weibull(shape=k,mean=m)", "--per-entrant --arrival middle")]
    [InlineData("weibull(shape=k,scale=twice) --let twice=2*m", "--exit-age 33 --period 0.25")]
    [InlineData("gamma(Shape=k,mean=m,location=1)", "--entry-age 2 --ages 2..30 --age-band 2")]
    [InlineData("0.5*weibull(shape=k,mean=m)+0.5*exponential(mean=m)", "")]
    public void AFreeLawAloneFitsAsAllOptionsDo(string life, string flags)
    {
        string counts = "age,count\n" + Lines(15, row => $"{2 * row + 2},{Sold(row) * Survival(2 * row + 2, 2.5, 14):F0}");
        string line =
            $"calibrate --life {life} --free k=1..6 --free m=3..40 --discrete --entrants {Sales} --observed FILE --observed-at 2019";
        Outcome quick = scratch.Run($"{line} {flags}".Trim(), counts);
        Outcome full = scratch.Run($"{line} --loading 1+0*k {flags}".Trim(), counts);
        Assert.All(["k", "m", "rmse"], column => NearRelative(full[column][0], quick[column][0], 1e-6));
    }

    [Fact]
    public void ANameInTheLawAndBesideItCountsInBoth()
    {
        string curve = "age,survival\n" + Lines(9, age => $"{age},{Math.Exp(-0.09 * age)}");
        Near(0.3, scratch.Run("calibrate --life exponential(rate=r) --loading r --free r=0.1..1 --observed FILE", curve)["r"][0], 1e-8);
    }

    [Theory]
    [InlineData("survival", 1)]
    [InlineData("survival (%)", 100)]
    public void EveryKeyIsReadAsTheFirstIs(string header, double unit)
    {
        string Row(int i) => $"key{i / 6};{i % 6};{unit * Math.Exp(-(i % 6) / (3.0 + i / 6)):F12}".Replace('.', ',');
        string line = "calibrate --life exponential(mean=m) --free m=1..30 --by make --observed FILE";
        Outcome run = scratch.Run(line, $"make;age;{header}\n" + Lines(72, Row));
        Near([.. Enumerable.Range(3, 12).Select(mean => (double)mean)], run["m"], 1e-8);
        Assert.Contains("These are the rows of key0, one of 12 keys.", run.AllErrors, StringComparison.Ordinal);
    }

    private static int Sold(int year) => 1000 + 30 * year + 70 * (year % 3);

    private static double Survival(double age, double shape, double mean) =>
        Math.Exp(-Math.Pow(age * SpecialFunctions.Gamma(1 + 1 / shape) / mean, shape));

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
}
