using System.ComponentModel;
using Bestand.Files.Tables;

namespace Bestand.Reports;

/// <summary>What a page calls an option.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Labels
{
    /// <summary>The options whose names say too little by themselves.</summary>
    private static readonly Dictionary<string, string> Worded = new()
    {
        ["initial"] = "Stock at the start",
        ["initial-retirees"] = "Retirees at the start",
        ["initial-spouses"] = "Spouses at the start",
        ["initial-deferred"] = "Deferred members at the start",
        ["to"] = "Horizon",
        ["at"] = "Times",
        ["from"] = "Exits recorded from",
        ["until"] = "Day of the export",
        ["retirees"] = "Life of retirees",
        ["spouse"] = "Life of spouses",
        ["let"] = "Named formulas",
        ["lookup"] = "Named tables",
        ["discrete"] = "Discrete time",
        ["fractional"] = "Exits within a year",
    };

    /// <summary>The label of its field, such as "Exit age".</summary>
    public static string Of(string option)
    {
        ArgumentException.ThrowIfNullOrEmpty(option);
        return Worded.GetValueOrDefault(option) ?? char.ToUpperInvariant(option[0]) + option[1..].Replace('-', ' ').Replace('_', ' ');
    }

    /// <summary>What a button for an offer says, such as "Exit: the column Left".</summary>
    public static string Of(Offer offer)
    {
        ArgumentNullException.ThrowIfNull(offer);
        return string.Join("; ", SourceText.SelectorsIn("#" + offer.Choice, "").Select(OfSelector));
    }

    /// <summary>The same within a sentence, for <see cref="Finding.Worded"/>.</summary>
    public static string Quoted(OptionName option)
    {
        ArgumentNullException.ThrowIfNull(option);
        return $"“{Of(option.Name)}”";
    }

    private static string OfSelector(Selector selector) =>
        (selector.Role ?? selector.Key, selector.Value) switch
        {
            ("bad-rows", _) => "Leave the bad rows out",
            (string role, "none") when selector.NamesColumn => $"No column is the {role.Replace('_', ' ')}",
            (string role, string formula) when selector.IsFormula =>
                $"{Of(role)}: {formula[1..].Replace("*", " × ", StringComparison.Ordinal)}",
            ("index" or "column", string name) => $"Take the column {name}",
            (string role, string name) when selector.NamesColumn => $"{Of(role)}: the column {name}",
            ("kind", string kind) => $"Read the values as {kind}",
            ("dates", "dmy") => "The day comes first",
            ("dates", "mdy") => "The month comes first",
            (string key, string value) when Selectors.IsKnownKey(key) => $"{Of(key)}: {value}",
            (string header, string value) => $"Only rows whose {header} is {value}",
        };
}
