namespace Bestand.Studies;

/// <summary>The options that make groups of the keys of long tables.</summary>
internal static class KeyOptions
{
    public static readonly TextOption By = new("by", "COLUMN", "Makes a group for each value that the input files have in this column.")
    {
        IsRepeatable = true,
    };

    public static readonly FileOption Values =
        new("values", "FILE", "A row for each key. Its other columns are options, or names for formulas.");

    public static readonly SwitchOption CommonKeys = new("common-keys", "Leaves out the keys that some file lacks, with a warning.")
    {
        WhenUnused = $"without {By}",
    };

    public static readonly StudyOption[] All = [By, Values, CommonKeys];
}
