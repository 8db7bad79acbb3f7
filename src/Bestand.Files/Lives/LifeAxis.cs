using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>The rows of a life: ages, or else times or years of service.</summary>
internal static class LifeAxis
{
    public static RowAxis Rows { get; } =
        RowAxis.OfAges(Lexicon.RowsOfLives - Lexicon.Ages, NamesQuantity) with
        {
            MayRunAcross = true,
        };

    private static bool NamesQuantity(string header) =>
        Symbols.LetterIn(header).Length > 0 || LifeWords.QuantityIn(header) != Quantity.Unknown || CauseWords.IsCause(header);
}
