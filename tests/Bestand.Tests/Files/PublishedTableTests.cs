using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>
/// Every table that is listed with the published files, against its cells as printed. Each layout has an invented twin in
/// <see cref="InventedLayoutTests"/> or <see cref="InventedExchangeTests"/>.
/// </summary>
public class PublishedTableTests
{
    /// <summary>The selectors for the listed tables, in their order; the others need none.</summary>
    private static readonly Dictionary<string, string[]> Selectors = new()
    {
        ["t3123.xml"] = ["sheet=1", "sheet=2", "sheet=3"],
        ["t1152.xml"] = ["sheet=1,column=1", "sheet=2"],
        ["t1152.csv"] = ["sheet=1,column=1", "sheet=2"],
        ["t1549.xml"] = ["sheet=1", "sheet=2", "sheet=3", "sheet=4", "sheet=5"],
        ["t2921.xml"] = ["sheet=1", "sheet=2", "sheet=3"],
        ["t1482.xml"] = ["sheet=1", "sheet=2", "sheet=3", "sheet=4"],
        ["USA.fltper_5x1.txt"] = ["Year=2013"],
        ["CHE.mltcoh_1x1.txt"] = ["Year=1876", "Year=1920"],
        ["destatis_12621-0001_2022-24.csv"] = ["column=männlich", "column=weiblich"],
        ["ons_uk_1980-2019.xlsx"] = ["sheet=2017-2019,column=males", "sheet=2017-2019,column=females"],
        ["insee_fe_t68.xlsx"] = ["sheet=2019,column=masculin", "sheet=2019,column=féminin"],
        ["insee_fe_dod_quotients.xlsx"] = ["sheet=qmortf,column=2019", "sheet=qmorth,column=2019"],
        ["austria_geglaettete_2016_2022.ods"] = ["sheet=2020-2022,column=Männer", "sheet=2020-2022,column=Frauen"],
    };

    [Fact]
    public void EachIsReadRightOrRefusedWithTheReason()
    {
        IEnumerable<string[]> listed = File.ReadLines(Places.Published("EXPECTED.tsv")).Skip(1).Select(line => line.Split('\t'));
        foreach (IGrouping<string, string[]> file in listed.GroupBy(cells => cells[0]))
        {
            foreach ((int i, string[] cells) in file.Index())
            {
                string source = SourceOf(file.Key, i);
                if (cells[2] is "improvement" or "raw")
                {
                    Refused(() => InputFile.ReadLife(source), "not a life table");
                }
                else
                {
                    Check(InputFile.ReadLife(source).Life, cells);
                }
            }
        }
    }

    [Theory]
    [InlineData("xtbml/t924.xml", 0.014)]
    [InlineData("xtbml/t3610.xml", -0.0025)]
    public void ImprovementScalesAreReadByAgeAndByYear(string file, double rateAt65)
    {
        Improvement scale = InputFile.ReadImprovement(Places.Published(file)) with { StartYear = 2020, BaseYear = 2019 };
        Near(1 - rateAt65, scale.Factors(0)(65, 0), 1e-15);
    }

    private static string SourceOf(string file, int table)
    {
        string path = Places.Published(file);
        return Selectors.TryGetValue(Path.GetFileName(file), out string[]? own) ? $"{path}#{own[table]}" : path;
    }

    private static void Check(Lifetime life, string[] cells)
    {
        double first = double.Parse(cells[3]);
        double radix = double.Parse(cells[7]);
        Assert.Equal(first, life.EntryAge);
        foreach (int at in (int[])[6, 8, 10])
        {
            double age = double.Parse(cells[at]);
            double printed = double.Parse(cells[at + 1]);
            double found = cells[2] switch
            {
                "lx" => radix * life.Survival(age - first),
                "dependent q" => life.From(age).Exits(cells[1].Split(' ')[0], 1),

                // An open last group is printed with q = 1, but goes on.
                _ when printed == 1 => 1 - life.From(age).Survival(100),
                "nqx" => 1 - life.From(age).Survival(age == 1 ? 4 : 5),
                _ => 1 - life.From(age).Survival(1),
            };
            Near(printed, found, 1e-12);
        }
    }
}
