using Bestand.Studies;
using static Bestand.Reports.Markup;

namespace Bestand.Reports;

/// <summary>
/// A ranking as pairs of bars that run from the middle. It is a table, so that long names wrap and all of it can be read out.
/// </summary>
internal static class RankingChart
{
    public static string Of(Ranking ranking)
    {
        var page = new Markup();
        Effect[] felt = [.. ranking.Effects.Where(effect => effect.Size > 0)];
        page.Add("<figure class=\"ranking\"><table>");
        foreach (Effect effect in felt)
        {
            page.Add($"<tbody><tr><th rowspan=\"2\" scope=\"rowgroup\">{Escaped(effect.Name)}</th>");
            page.Add($"{Cells(ranking.Figure, effect.Lower, felt[0].Size, "lower")}</tr>");
            page.Add($"<tr>{Cells(ranking.Figure, effect.Higher, felt[0].Size, "higher")}</tr></tbody>");
        }

        page.Add("</table>");
        page.Caption(ranking.Effects.Count == 0 ? "The scenario has no number to vary." : Caption(ranking));
        page.Add("</figure>");
        return page.ToString();
    }

    private static string Caption(Ranking ranking)
    {
        ILookup<bool, string> undrawn = ranking
            .Effects.Where(effect => effect.Size == 0)
            .ToLookup(effect => effect.Lower.Change is null && effect.Higher.Change is null, effect => effect.Name);
        static string Listed(string opening, IEnumerable<string> names) => names.Any() ? $" {opening}: {string.Join("; ", names)}." : "";
        return $"The change from {ranking.Figure.Text} if one input alone is about a tenth lower or higher."
            + " Files and inputs of 0 are not varied."
            + Listed("These have no effect on it", undrawn[false])
            + Listed("These give no result at either value", undrawn[true]);
    }

    private static string Cells(Figure figure, Trial trial, double largest, string style)
    {
        double half = 50 * (trial.Change ?? 0) / largest;
        string bar = $"<i class=\"{style}\" style=\"left:{50 + Math.Min(0, half):0.#}%;width:{Math.Abs(half):0.#}%\"></i>";
        string change = trial.Change is { } known ? figure.TextOfChange(known) : "no result";
        return $"{Tag("td", Prose.Text(trial.Input))}<td class=\"bar\">{bar}</td>{Tag("td", change)}";
    }
}
