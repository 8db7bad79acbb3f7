using Bestand.Files;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>Reads cells as the values of options.</summary>
internal sealed record OptionCells(CellReader Reader)
{
    /// <summary>A number is written as an option takes it. In a list of times, a comma parts the times and is never decimal.</summary>
    public string TextIn(Row row, int position, string header, StudyOption option)
    {
        bool isList = option is { Kind: OptionKind.Numbers, IsRepeatable: false };
        return !isList && CellReader.LooksNumeric(row[position]) ? Words.Of(NumberIn(row, position, header, option)) : row[position].Text;
    }

    /// <summary>A cell's number in the unit that its header states.</summary>
    private double NumberIn(Row row, int position, string header, StudyOption option)
    {
        Cell cell = row[position];
        double value = Reader.Shareable(row, position)!.Value;
        if (option.Unit == OptionUnit.Amount && (NumberText.HasUnit(cell.Text) || header.Contains('%')))
        {
            throw Reader.Wrong(row, position, NumberOption.NoAmount(option, "a percentage").Finding.Text);
        }

        if (NumberText.HasUnit(cell.Text) || cell.IsPercent || Units.StatedIn(header) is not { } unit)
        {
            return value;
        }

        // A spreadsheet's user may have typed the fraction.
        string advice = $"Head the column {option.Name} alone, and give a fraction.";
        return cell.Number is null || Math.Abs(value) >= 1
            ? value / unit
            : throw Reader.Wrong(row, position, $"it is not clear whether {cell.Text} is in the unit of the header. {advice}");
    }
}
