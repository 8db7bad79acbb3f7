using Bestand.Files.Grids;

namespace Bestand.Files.Lives;

/// <summary>Refuses exchange files that declare something else than rates, though their numbers may look like probabilities.</summary>
internal static class ExchangeContent
{
    public static void RequireRates(Sheet sheet)
    {
        string declared = Words.Shortened(sheet.ContentType).ToLowerInvariant();
        if (Term.Of("factor", "factors").IsIn(declared))
        {
            throw Require.Bad(
                "bad-life-table",
                $"it holds {declared}, which multiply the rates of another table, so it is not a life table."
            );
        }

        if (Term.Of("cost", "costs").IsIn(declared))
        {
            throw Require.Bad("bad-life-table", $"it holds {declared}: amounts of money and no probabilities, so it is not a life table.");
        }
    }

    /// <summary>Some files declare their content as rates, and only their title says that it is money.</summary>
    public static void DoubtTitle(Sheet sheet, Notes notes)
    {
        if (sheet.Facts is { } facts && Lexicon.ClaimCosts.IsIn($"{facts.Title} {sheet.Description}"))
        {
            notes.Warn("title-says-costs", "Its title speaks of claim costs, which are amounts of money, but it is read as probabilities.");
        }
    }
}
