using System.ComponentModel;

namespace Bestand.Reports;

/// <summary>What a page calls an option.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Labels
{
    /// <summary>The label of its field, such as "Exit age".</summary>
    public static string Of(string option)
    {
        ArgumentException.ThrowIfNullOrEmpty(option);
        return char.ToUpperInvariant(option[0]) + option[1..].Replace('-', ' ');
    }

    /// <summary>The same within a sentence, for <see cref="Finding.Worded"/>.</summary>
    public static string Quoted(OptionName option)
    {
        ArgumentNullException.ThrowIfNull(option);
        return $"“{Of(option.Name)}”";
    }
}
