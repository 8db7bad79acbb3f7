using CsCheck;

namespace Bestand.Tests.Files;

/// <summary>An id, a row number, an unrelated column of numbers or a total, added to a valid input, changes no result.</summary>
public sealed class ExtraColumnTests
{
    private const string Fund = "project --life sult --discrete --at 1 ";
    private const string Rostered = "widow value FILE --life sult --spouse sult --interest 2% --valuation-date 2026-12-31";

    private static readonly Input[] Inputs =
    [
        new(Fund + "--initial FILE", "age|46|61|31|46"),
        new(Fund + "--initial FILE", "Edad|46|61|31|46"),
        new(Fund + "--initial FILE", "age,count|25,120|26,130|27,90"),
        new(Fund + "--initial FILE", "Edad,n|25,120|26,130|27,90"),
        new(Fund + "--initial FILE", "sex,age,count|M,20-24,12|F,20-24,13|M,25-29,9|F,25-29,4"),
        new(Fund + "--initial FILE --valuation-date 2026-12-31", "name,born|A,1980-06-30|B,1966-02-01|C,1994-11-15"),
        new(Fund + "--initial FILE --start-year 2027", "year,count|1977,10|1987,12|1997,10"),
        new(Fund + "--entry-age FILE", "age,share|25,0.5|30,0.3|35,0.2"),
        new(Fund + "--target FILE", "t,stock|0,100|1,120|2,130"),
        new("project --life sult --discrete --target FILE", "Anno,Organico|2027,100|2028,120|2029,130"),
        new("project --life sult --discrete --entrants FILE", "date,entrants|2027-01-01,100|2028-01-01,120|2029-01-01,130"),
        new("project --life sult --discrete --target FILE", "region,2027,2028,2029|N,100,120,130"),
        new("table FILE", "age,qx|60,0.01|61,0.02|62,1"),
        new("table FILE", "Edad,lx|60,1000|61,900|62,500|63,0"),
        new("table FILE", "age,death,lapse|60,0.01,0.1|61,0.02,0.2|62,0.03,0.1"),
        new(Fund + "--entry-age 60 --spouse sult --age-difference 3 --married FILE", "age,married|50,0.8|60,0.7|70,0.6"),
        new(Fund + "--entry-age 60 --improvement FILE", "age,improvement|50,0.02|60,0.01|70,0.005"),
        new("project --life weibull(shape=2,scale=3) --discrete --at 5 --cohorts FILE", "t,scale|0,3|1,4|2,5"),
        new(Rostered, "age,spouse_age,pension|66,64,18000|72,68,21000|59,61,9000"),
        new(Rostered, "id,birth_date,spouse_birth_date,pension|a,1960-01-31,1962-03-01,18000|b,1950-07-01,1955-01-01,500"),
    ];

    private static readonly string[] IdHeaders = ["id", "Employee ID", "Pers.-Nr.", "Badge", "N°", "number", "key"];
    private static readonly string[] RowHeaders = ["Nr", "#", "", "row", "Fila", "n"];
    private static readonly string[] OtherHeaders = ["salary", "Foo", "weight", "score", "kVA", "year", "size class"];
    private static readonly string[] TotalWords = ["Total", "Grand Total", "Summe", "Gesamtergebnis"];

    [Fact]
    [Trait("Run", "Long")]
    public void TheResultIsTheSameOrTheInputIsRefused()
    {
        int same = 0;
        int cases = Cases(600);
        ForAll(Gen.Select(Gen.Int[0, Inputs.Length - 1], Gen.Int[1, 15], Gen.Int[0, 1_000_000]), cases, drawn =>
        {
            (int which, int changes, int seed) = drawn;
            Input input = Inputs[which];
            string changed = Changed(input.Text, changes, new Random(seed));
            Outcome run = input.Run(changed);
            Assert.True(run.Status == 2 || (run.Status == 0 && Numbers(run).SequenceEqual(input.Expected)), $"{changed}\n{run.AllErrors}");
            same += run.Status == 0 ? 1 : 0;
        });

        // Refusing everything would pass too.
        Assert.InRange(same, cases / 3, cases);
    }

    private static string[] Numbers(Outcome run) =>
        [.. run.Rows.SelectMany(row => row.Where(cell => cell.Key != "id").Select(cell => cell.Value))];

    /// <summary>Each bit of the changes adds one thing.</summary>
    private static string Changed(string text, int changes, Random random)
    {
        List<List<string>> rows = [.. text.Split('|').Select(row => row.Split(',').ToList())];
        void AddColumn(string[] headers, Func<int, double> value)
        {
            int place = random.Next(rows[0].Count + 1);
            string header = random.GetItems([.. headers.Except(rows[0])], 1)[0];
            for (int i = 0; i < rows.Count; i++)
            {
                rows[i].Insert(place, i == 0 ? header : $"{value(i)}");
            }
        }

        if ((changes & 1) != 0)
        {
            int first = random.GetItems([17, 1001, 2010, 700_000], 1)[0];
            int step = random.Next(1, 4);
            AddColumn(IdHeaders, row => first + step * row);
        }

        if ((changes & 2) != 0)
        {
            int first = random.Next(2);
            AddColumn(RowHeaders, row => first + row - 1);
        }

        if ((changes & 4) != 0)
        {
            int largest = random.GetItems([9, 99, 99_999], 1)[0];
            AddColumn(OtherHeaders, _ => random.Next(2, largest));
        }

        if ((changes & 8) != 0)
        {
            rows.Add(TotalOf(rows, random));
        }

        return string.Join('|', rows.Select(row => string.Join(',', row)));
    }

    /// <summary>A word in the first cell, and in each other the sum, the average or nothing.</summary>
    private static List<string> TotalOf(List<List<string>> rows, Random random)
    {
        string Cell(int column)
        {
            double[] values = [.. rows.Skip(1).Select(row => double.TryParse(row[column], out double value) ? value : double.NaN)];
            double[] choices = [values.Sum(), values.Average(), double.NaN];
            return random.GetItems(choices, 1)[0] is var chosen && double.IsNaN(chosen) ? "" : $"{Math.Round(chosen, 2)}";
        }

        return [random.GetItems(TotalWords, 1)[0], .. Enumerable.Range(1, rows[0].Count - 1).Select(Cell)];
    }

    private sealed record Input(string Line, string Text)
    {
        public string[] Expected => field ??= Run(Text) is { Status: 0 } run ? Numbers(run) : throw new InvalidOperationException(Text);

        public Outcome Run(string text)
        {
            using var scratch = new Scratch();
            string path = scratch.Write("input.csv", text.Replace('|', '\n'));
            return Outcome.Of([.. Line.Split(' ').Select(word => word == "FILE" ? path : word)]);
        }
    }
}
