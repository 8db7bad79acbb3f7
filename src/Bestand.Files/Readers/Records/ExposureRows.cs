using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads rows of an age, its deaths and its exposure.</summary>
internal sealed class ExposureRows(ListTable table, int ages, int deaths, int exposures)
{
    private readonly AgeBands bands = new(table, ages);
    private bool hasBands;

    public RowFate Take(Row row, double count, List<AgeExposure> years)
    {
        CellReader cells = table.Reader;
        (double first, double last) = bands.In(row) ?? throw cells.Wrong(row, ages, "the age is missing.");
        if (!double.IsInteger(first) || first < 0 || last > Limits.Age)
        {
            throw cells.Wrong(row, ages, "a whole age is needed.");
        }

        int width = (int)(last - first) + 1;
        double died = count * cells.NotNegative(row, deaths, "the deaths") / width;
        double exposure = count * cells.NotNegative(row, exposures, "the exposure") / width;
        if (died > 0 && exposure == 0)
        {
            throw cells.Wrong(row, deaths, "there are deaths without exposure.");
        }

        hasBands |= width > 1;
        years.AddRange(Enumerable.Range((int)first, width).Select(age => new AgeExposure(age, died, exposure)));
        return RowFate.Used;
    }

    /// <summary>The force is taken in the middle of one year, which is wrong for a row that stands for five.</summary>
    public void Tell(IEnumerable<List<AgeExposure>> groups)
    {
        Account account = table.Account;
        account.Members = null;
        bands.Tell();
        if (hasBands)
        {
            account.Warn(
                "exposures-in-bands",
                "A band's deaths and exposure are shared evenly among its years, so a steep force comes out flatter."
            );
        }

        foreach (int[] own in groups.Select(years => years.Select(year => year.Age).Order().ToArray()))
        {
            int[] steps = [.. own.Zip(own.Skip(1), (earlier, later) => later - earlier)];
            if (steps.Contains(0))
            {
                account.Notice("ages-repeated", "Some ages have several rows, and all of them are counted.");
            }

            if (2 * steps.Count(step => step > 1) > steps.Count(step => step > 0))
            {
                account.Warn(
                    "ages-in-steps",
                    "Its ages are not in steps of 1. Each row is still taken as one year of age, not as a group."
                );
            }
        }
    }
}
