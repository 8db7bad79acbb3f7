using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>Every table that is listed with the published files, against its cells as printed.</summary>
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
        foreach (
            var file in File.ReadLines(Places.Published("EXPECTED.tsv")).Skip(1).Select(line => line.Split('\t')).GroupBy(cells => cells[0])
        )
        {
            foreach ((int i, string[] cells) in file.Index())
            {
                string source =
                    Places.Published(file.Key) + (Selectors.TryGetValue(Path.GetFileName(file.Key), out string[]? own) ? "#" + own[i] : "");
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

    [Fact]
    public void ImprovementScalesAreReadByAgeAndByYear()
    {
        Near(
            1 - 0.014,
            (InputFile.ReadImprovement(Places.Published("xtbml/t924.xml")) with { StartYear = 2020, BaseYear = 2019 }).Factors(0)(65, 0),
            1e-15
        );
        Near(
            1 + 0.0025,
            (InputFile.ReadImprovement(Places.Published("xtbml/t3610.xml")) with { StartYear = 2020, BaseYear = 2019 }).Factors(0)(65, 0),
            1e-15
        );
    }

    private static void Check(Lifetime life, string[] cells)
    {
        double first = double.Parse(cells[3]),
            radix = double.Parse(cells[7]);
        Assert.Equal(first, life.EntryAge);
        foreach (int at in (int[])[6, 8, 10])
        {
            // An open last group is printed with q = 1, but goes on.
            double age = double.Parse(cells[at]),
                printed = double.Parse(cells[at + 1]);
            double found = cells[2] switch
            {
                "lx" => radix * life.Survival(age - first),
                "nqx" => 1
                    - life.From(age)
                        .Survival(
                            printed == 1 ? 100
                            : age == 1 ? 4
                            : 5
                        ),
                "dependent q" => life.From(age).Exits(cells[1].Split(' ')[0], 1),
                _ => 1 - life.From(age).Survival(printed == 1 ? 100 : 1),
            };
            Near(printed, found, 1e-12);
        }
    }
}
