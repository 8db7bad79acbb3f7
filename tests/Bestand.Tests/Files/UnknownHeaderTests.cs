using CsCheck;

namespace Bestand.Tests.Files;

/// <summary>With headers that nobody knows, or one more column, a clean file gives the same result, or the run asks or warns.</summary>
public sealed class UnknownHeaderTests
{
    private const string Start = "project --life weibull(shape=3,scale=60) --discrete --at 1 --initial FILE";
    private const string Dated = Start + " --valuation-date 2026-12-31";
    private const string Fit = "fit FILE --law weibull";
    private const int Rows = 40;

    private static readonly string[] Unknown = ["Qx7", "Zorp", "kolona", "alan", "wartosc", "oszlop", "Felt", "sarake", "stulpelis"];

    private static readonly Input[] Inputs =
    [
        new(Start, "age,count", (i, random) => $"{20 + i},{random.Next(1, 30)}"),
        new(Start, "id,age", (i, random) => $"K{i},{random.Next(20, 60)}"),
        new(
            Dated,
            "id,installed,removal date",
            (i, random) => $"K{i},{Day(random, 1960, 1995)},{(i % 3 == 0 ? Day(random, 1996, 2025) : "")}"
        ),
        new(Dated, "installed,count", (_, random) => $"{Day(random, 1960, 2020)},{random.Next(1, 30)}"),
        new(Fit, "time,event", (i, random) => $"{random.Next(100, 400) / 10.0},{i % 3 % 2}"),
        new(Fit, "entry,time,event", (i, random) => $"{random.Next(10, 99) / 10.0},{random.Next(100, 400) / 10.0},{i % 2}"),
        new(Fit, "time,event,count", (i, random) => $"{random.Next(100, 400) / 10.0},{i % 2},{random.Next(1, 30)}"),
        new(
            Fit + " --until 2026-12-31",
            "start,end",
            (i, random) => $"{Day(random, 1960, 1995)},{(i % 2 == 0 ? Day(random, 1996, 2025) : "")}"
        ),
        new("table FILE", "age,qx", (i, _) => $"{60 + i},{0.01 + i * 0.02:0.00}"),
        new("table FILE", "age,lx", (i, _) => $"{60 + i},{1000 - i * 25}"),
        new("project --life sult --discrete --target FILE", "year,stock", (i, random) => $"{2000 + i},{random.Next(500, 510)}"),
    ];

    [Fact]
    [Trait("Run", "Long")]
    public void TheResultIsTheSameOrTheRunAsksOrWarns()
    {
        int same = 0;
        int cases = Expect.Cases(200);
        Expect.ForAll(Gen.Select(Gen.Int[0, Inputs.Length - 1], Gen.Int[0, 1_000_000]), cases, drawn =>
        {
            (Input input, Random random) = (Inputs[drawn.Item1], new Random(drawn.Item2));
            string[] clean = [input.Header, .. Enumerable.Range(0, Rows).Select(i => input.Row(i, random))];
            string[] changed = random.Next(3) == 0 ? WithColumn(clean, random) : WithUnknownHeaders(clean, random);
            Outcome run = input.Run(changed);
            bool isSame = run.Status == 0 && run.Output == input.Run(clean).Output;
            Assert.True(isSame || run.Status == 2 || run.Warnings.Length > 0, $"{string.Join('|', changed.Take(5))}\n{run.AllErrors}");
            same += isSame ? 1 : 0;
        });

        // Refusing everything would pass too.
        Assert.InRange(same, cases / 4, cases);
    }

    private static string Day(Random random, int firstYear, int lastYear) =>
        $"{random.Next(firstYear, lastYear + 1)}-{random.Next(1, 13):00}-{random.Next(1, 29):00}";

    private static string[] WithUnknownHeaders(string[] lines, Random random)
    {
        string[] words = [.. Unknown];
        random.Shuffle(words);
        return [string.Join(',', lines[0].Split(',').Select((header, i) => random.Next(2) == 0 ? words[i] : header)), .. lines[1..]];
    }

    private static string[] WithColumn(string[] lines, Random random)
    {
        Func<string>[] kinds =
        [
            () => $"{random.Next(1, 9)}",
            () => $"{random.Next(1000, 99_999) / 100.0}",
            () => Day(random, 1950, 2025),
            () => random.GetItems(["north", "south", ""], 1)[0],
        ];
        Func<string> value = random.GetItems(kinds, 1)[0];
        string header = random.GetItems(Unknown, 1)[0];
        bool comesFirst = random.Next(2) == 0;
        return
        [
            .. lines.Select((line, i) => (Line: line, Cell: i == 0 ? header : value()))
            .Select(own => comesFirst ? $"{own.Cell},{own.Line}" : $"{own.Line},{own.Cell}"),
        ];
    }

    private sealed record Input(string Line, string Header, Func<int, Random, string> Row)
    {
        public Outcome Run(string[] lines)
        {
            using var scratch = new Scratch();
            return scratch.Run(Line, string.Join('|', lines));
        }
    }
}
