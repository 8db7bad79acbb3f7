using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.Manual;

/// <summary>The manual's C# samples, word for word, each followed by its check.</summary>
public sealed class SampleTests
{
    [Fact]
    public void AProjection()
    {
        Lifetime service = Law.Sult.From(age: 25).Until(age: 65);
        Projection plan = Projection.Of(service, Target.Growing(size: 1000, rate: 0.02), horizon: 100);
        double hires = plan.Entrants(from: 9, to: 10);

        Near(HiresByTheMidpointRule(from: 9, to: 10), hires, 1e-8);
    }

    [Fact]
    public void AScenarioAndItsReport()
    {
        using var scratch = new Scratch();
        string path = Places.Example("pension/scenario.toml");
        string page = scratch["report.html"];

        Scenario scenario = Scenario.Load(Catalog.Project, path);
        Answer answer = scenario.Run();
        Report.Save(answer, page);

        Assert.Equal(Outcome.Of("project", path)["entrants"], answer.Column("entrants").Select(entrants => entrants!.Value));
        Assert.Contains("<svg", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Fact]
    public void OptionsFromCodeAndAFileFromAStream()
    {
        using var upload = new MemoryStream("age,qx\n0,0.5\n1,1\n"u8.ToArray());

        Scenario scenario = Scenario.Of(Catalog.Project).With("life", "life.csv").WithFile("life.csv", upload);
        Answer answer = scenario.With("size", 100).With("discrete").With("at", "1,2").Run();
        IReadOnlyList<double?> entrants = answer.Column("entrants");

        Near(50, entrants[0]);
        Near(75, entrants[1]);
    }

    [Fact]
    public void Spares()
    {
        RenewalCounts counts = RenewalCounts.Of(Law.Exponential(rate: 0.05), horizon: 10);
        long spares = counts.At(10, positions: 200).Quantile(0.95);

        // The 95 % quantile of Poisson's distribution with mean 100.
        Assert.Equal(117, spares);
    }

    [Fact]
    public void Annuities()
    {
        var basis = new Annuities(member: Law.Sult, spouse: Law.Sult, new AnnuityTerms(interest: 0.05));
        double widow = basis.Reversionary(age: 65, spouseAge: 62);

        Near(2.257738, widow, 5e-7);
    }

    [Fact]
    public void FilesInAndOut()
    {
        using var scratch = new Scratch();
        (string input, string output) = (scratch.Write("life.csv", "age,qx\n0,0.5\n1,1\n"), scratch["entrants.csv"]);

        LifeFile file = InputFile.ReadLife(input);
        var yearly = new ProjectionOptions { Period = 1, Start = Start.New };
        Projection plan = Projection.Of(file.Life, Target.Constant(size: 100), horizon: 2, yearly);
        IEnumerable<ResultValue[]> rows = Enumerable.Range(1, 2).Select(t => new ResultValue[] { t, plan.Entrants(t - 1, t) });
        new ResultTable(["t", "entrants"], rows).Save(output);

        double[] saved = [.. File.ReadLines(output).Skip(1).Select(line => double.Parse(line.Split(',')[1]))];
        Assert.Equal([50, 75], saved, (one, other) => Math.Abs(one - other) < 1e-10);
    }

    [Fact]
    public void ALifeOfOnesOwn() => Near(Math.Sqrt(Math.PI / 2) * 3, new Rayleigh(3).Mean, 1e-10);

    /// <summary>Solves stock(t) = 1000·S(t) + Σ hires·S(time since) step by step, with Makeham's law of the standard table.</summary>
    private static double HiresByTheMidpointRule(int from, int to)
    {
        const int StepsPerYear = 200;
        static double Stays(double steps)
        {
            double t = steps / StepsPerYear;
            return Math.Exp(-0.00022 * t - 2.7e-6 * Math.Pow(1.124, 25) * (Math.Pow(1.124, t) - 1) / Math.Log(1.124));
        }

        var hires = new double[to * StepsPerYear];
        double[] sinceMidpoint = [.. Enumerable.Range(0, hires.Length).Select(k => Stays(k + 0.5))];
        for (int k = 0; k < hires.Length; k++)
        {
            double present = 1000 * Stays(k + 1) + Enumerable.Range(0, k).Sum(j => hires[j] * sinceMidpoint[k - j]);
            hires[k] = (1000 * Math.Pow(1.02, (k + 1.0) / StepsPerYear) - present) / sinceMidpoint[0];
        }

        return hires[(from * StepsPerYear)..].Sum();
    }

    /// <summary>
    /// In the Standard Ultimate Life Table at 5 %, ten years' pure endowment at 55 is 0.59342, and the annuity at 65 is 13.5498.
    /// </summary>
    [Fact]
    public void AFundOfOneMember()
    {
        var plan = new PensionPlan(PlanKind.FinalSalary, Credit: ByAge.Constant(1.0 / 60));
        var group = new FundGroup(Law.Sult.Until(65), Law.Sult, plan, new FundBasis(Interest: 0.05, LiabilityMethod.UnitCredit))
        {
            Members = [new FundMember(Age: 55, Salary: 60_000) { Service = 30 }],
        };
        double? ratio = Fund.Of([group], years: 10).Invest(assets: 250_000, yearlyReturn: 0.05).Ratio(year: 0);
        NearRelative(250_000 / (30_000 * 0.59342 * 13.5498), ratio, 1e-5);
    }

    private sealed class Rayleigh(double sigma) : Lifetime
    {
        public override double LogSurvival(double t) => -t * t / (2 * sigma * sigma);
    }
}
