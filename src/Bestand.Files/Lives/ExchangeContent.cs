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
}
