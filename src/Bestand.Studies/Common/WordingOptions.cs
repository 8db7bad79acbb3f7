namespace Bestand.Studies;

/// <summary>Reads the options that give an answer the user's words.</summary>
internal static class WordingOptions
{
    /// <summary>The words for the population.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="usual">The kind that a study is about unless it is told another.</param>
    public static Vocabulary Words(this Settings settings, PopulationKind? usual = null) =>
        Vocabulary.Of(
            settings.Has(OutputOptions.KindChoice) ? settings.Get(OutputOptions.KindChoice) : usual,
            settings.Word(OutputOptions.NounWord)
        );

    public static Currency Currency(this Settings settings) => new(settings.Word(OutputOptions.CurrencySign));

    private static string? Word(this Settings settings, TextOption option) => settings.Find(option) is { Length: > 0 } word ? word : null;
}
