using CsCheck;
using Columns = System.Collections.Generic.Dictionary<string, double[]>;

namespace Bestand.Tests.Combinations;

/// <summary>One problem, put in two ways, must give one answer, whatever options it combines.</summary>
public sealed class InvarianceTests
{
    /// <summary>The stock that errors are measured against.</summary>
    private const double Members = 100;

    /// <summary>Twice the default tolerance, for amounts of up to 5 a member.</summary>
    private const double Tolerance = 1e-9;

    private static readonly double[] Units = [12, 0.1, 365.25, 1 / 3.0];

    [Fact]
    public void TheUnitOfTimeDoesNotMatter() =>
        ForAll(Gen.Select(RandomProblems.OfLaws, Gen.Int[0, 3].Select(i => Units[i])), Cases(8), drawn =>
        {
            (Problem problem, double unit) = drawn;
            Columns inUnit = Solve(problem with { Unit = unit });
            Scale(inUnit, 1 / unit, "t", "mean_age");
            Scale(inUnit, unit, "entry_rate", "payg_rate", "level_contribution");
            AssertSame(Solve(problem), inUnit);
        });

    [Fact]
    public void TheCalendarDoesNotMatter() =>
        ForAll(RandomProblems.Any.Where(problem => problem.Driver != DriverKind.Growth), Cases(5), problem =>
        {
            Columns later = Solve(problem with { FirstTime = 2026.1 });
            later["t"] = Array.ConvertAll(later["t"], t => t - 2026.1);
            AssertSame(Solve(problem), later);
        });

    [Fact]
    public void TheNamesAndTheOrderOfCausesDoNotMatter() =>
        ForAll(RandomProblems.Any.Where(problem => problem.CohortScale is null), Cases(8), problem =>
        {
            static string Alias(RandomCause cause) => "x" + cause.Name.Length;
            Columns renamed = Solve(
                problem with
                {
                    Causes = [.. problem.Causes.Reverse().Select(cause => cause with { Name = Alias(cause) })],
                }
            );
            Array.ForEach(problem.Causes, cause => Merge(renamed, "exits_" + Alias(cause), into: "exits_" + cause.Name));
            AssertSame(Solve(problem), renamed);
        });

    [Fact]
    public void ACauseMayBeSplitInTwo() => ForAll(Gen.Select(RandomProblems.Any.Where(CanSplit), Gen.Int[0, 3]), Cases(8), drawn =>
        {
            (Problem problem, int pick) = drawn;
            RandomCause whole = problem.Causes[pick % problem.Causes.Length];
            RandomCause Part(double share) =>
                problem.InOneTable ? whole with { Level = whole.Level * share } : whole with { Scale = whole.Scale * share };
            RandomCause[] causes =
            [
                .. problem.Causes.Select(cause => cause == whole ? Part(0.3) : cause),
                Part(0.7) with
                {
                    Name = "xpart",
                },
            ];
            Columns split = Solve(problem with { Causes = causes });
            Merge(split, "exits_xpart", into: "exits_" + whole.Name);
            AssertSame(Solve(problem), split);
        });

    [Fact]
    public void ACauseWithARateOfZeroChangesNothing() =>
        ForAll(RandomProblems.Any.Where(problem => problem is { CohortScale: null, ExitAge: not null }), Cases(8), problem =>
        {
            RateKind kind = problem.HasMoney ? RateKind.AgeTable : RateKind.ServiceTable;
            Columns added = Solve(problem with { Causes = [new("xnever", "other", kind, 0), .. problem.Causes] });
            Assert.All(added["exits_xnever"], exits => Near(0, exits, Tolerance));
            AssertSame(Solve(problem), added);
        });

    /// <summary>In discrete time overdue members do meet the rates of their age, for one period.</summary>
    [Fact]
    public void AgesThatNobodyHasChangeNothing() =>
        ForAll(
            RandomProblems.Any.Where(problem => !problem.HasOnlyLaws && !(problem.HasOverdue && problem.Period is not null)),
            Cases(8),
            problem => AssertSame(Solve(problem), Solve(problem with { UnusedAges = 6 }))
        );

    [Fact]
    public void NeutralOptionsChangeNothing() =>
        ForAll(RandomProblems.Any, Cases(8), problem => AssertSame(Solve(problem), Solve(problem with { SpellsDefaults = true })));

    [Fact]
    public void CohortsThatAreAlikeChangeNothing() =>
        ForAll(
            RandomProblems.OfLaws.Where(problem => problem.Period is not null && problem.Causes[0].Kind != RateKind.Uniform),
            Cases(5),
            drawn =>
            {
                Problem problem = drawn with { Causes = drawn.Causes[..1], HasSpread = false };
                AssertSame(Solve(problem with { CohortScale = null }), Solve(problem with { CohortScale = 1 }));
            }
        );

    /// <summary>
    /// The error of discrete time falls with the period, so a period of 1/200 must leave far less of it than one of 1/20.
    /// </summary>
    [Fact]
    [Trait("Run", "Long")]
    public void ShortPeriodsApproachContinuousTime() => ForAll(RandomProblems.Any.Where(SuitsShortPeriods), Cases(2), problem =>
        {
            Columns exact = Solve(problem);
            Columns coarse = Solve(problem with { Period = 1.0 / 20 });
            Columns fine = Solve(problem with { Period = 1.0 / 200 });

            // A rate holds no lumps in continuous time, and a quantile moves in whole steps.
            foreach (string column in exact.Keys.Except(["entry_rate", "cumulative_q0.9"]))
            {
                double allowed = Distance(exact[column], coarse[column]) / 5 + 1e-4;
                Assert.True(Distance(exact[column], fine[column]) <= allowed, Describe(column, exact[column], fine[column]));
            }
        });

    /// <summary>Overdue members wait for a period in discrete time, and a steady start with followers has too many cohorts.</summary>
    private static bool SuitsShortPeriods(Problem problem) =>
        problem is { Period: null, HasOverdue: false }
        && !(problem.Start == StartKind.Steady && (problem.HasRetirees || problem.HasSpouses));

    /// <summary>Forces add where a law, or a table with constant forces, is scaled. A loading multiplies a table's rates instead.</summary>
    private static bool CanSplit(Problem problem)
    {
        bool forcesAdd = problem.HasOnlyLaws || problem is { ConstantForce: true, Loading: null, ExitAge: not null };
        bool isUnscaledTable = problem.InOneTable && problem.Causes.All(cause => cause.Scale == 1);
        return problem.CohortScale is null && (problem.InOneTable ? isUnscaledTable : forcesAdd);
    }

    private static Columns Solve(Problem problem)
    {
        using var scratch = new Scratch();
        string[] arguments = new ProblemWriter(problem, scratch).Arguments();
        var run = Outcome.Of(arguments);
        Assert.True(run.Status == 0, $"{string.Join(' ', arguments)}\n{run.Errors}");
        List<Dictionary<string, string>> rows = run.Rows;
        return rows[0]
            .Keys.ToDictionary(name => name, name => rows.Select(row => row[name] is "" ? double.NaN : double.Parse(row[name])).ToArray());
    }

    private static void Scale(Columns columns, double factor, params string[] names)
    {
        foreach (string name in names.Where(columns.ContainsKey))
        {
            columns[name] = Array.ConvertAll(columns[name], value => value * factor);
        }
    }

    private static void Merge(Columns columns, string name, string into)
    {
        if (columns.Remove(name, out double[]? values))
        {
            columns[into] = columns.TryGetValue(into, out double[]? own) ? [.. own.Zip(values, (a, b) => a + b)] : values;
        }
    }

    private static void AssertSame(Columns expected, Columns found)
    {
        foreach ((string column, double[] values) in expected)
        {
            Assert.True(Distance(values, found[column]) <= Tolerance, Describe(column, values, found[column]));
        }
    }

    /// <summary>The largest difference, per member or relative. Two empty cells agree.</summary>
    private static double Distance(double[] expected, double[] found) =>
        expected.Zip(found, (a, b) => a.Equals(b) ? 0 : Math.Abs(a - b) / Math.Max(Members, Math.Abs(a))).Aggregate(0.0, Math.Max);

    private static string Describe(string column, double[] expected, double[] found) =>
        $"{column}: expected {string.Join(", ", expected)}; found {string.Join(", ", found)}";
}
