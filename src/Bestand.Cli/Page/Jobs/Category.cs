using Bestand.Files;

namespace Bestand.Cli.Page;

/// <summary>A column of reasons, sexes or kinds, each of whose values is given a meaning or is ignored on purpose.</summary>
internal sealed class Category(RoleChoice role, ColumnFacts column, IReadOnlyDictionary<string, string> meanings)
{
    public ColumnFacts Column => column;

    public string Label => role.Label;

    public IEnumerable<ValueCount> Open => column.Values.Where(value => MeaningOf(role, value, meanings) == "");

    public CategoryView View =>
        new(
            $"{role.Label} ({column.Header})",
            role.Meanings,
            [.. column.Values.Select(value => new ValueView(KeyOf(role, value), value.Text, value.Count, MeaningOf(role, value, meanings)))]
        );

    /// <summary>What the user has said, or else what its word is known to mean; empty if neither fits the role.</summary>
    public static string MeaningOf(RoleChoice role, ValueCount value, IReadOnlyDictionary<string, string> meanings)
    {
        string? meaning = meanings.GetValueOrDefault(KeyOf(role, value)) ?? value.Meaning;
        return Array.Find(role.Meanings, known => known.Value == meaning)?.Value ?? "";
    }

    public ValueCount[] Meaning(params string[] wanted) =>
        [.. column.Values.Where(value => wanted.Contains(MeaningOf(role, value, meanings)))];

    /// <summary>The filters that keep the rows of one meaning; empty if it has none.</summary>
    public string Filter(string meaning) => string.Join(',', Meaning(meaning).Select(value => $"{column.FilterKey}={value.Text}"));

    private static string KeyOf(RoleChoice role, ValueCount value) => $"{role.Key}:{value.Text.ToLowerInvariant()}";
}
