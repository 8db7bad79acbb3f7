using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>What came from a file, what was typed and what was assumed, in a few lines for a report's first page.</summary>
internal static class Origins
{
    private const int MostListed = 40;

    public static void AddOrigins(this Markup page, Answer answer)
    {
        (string Heading, string[] Items)[] parts =
        [
            ("From files", [.. answer.Files.GroupBy(reading => reading.Name).Select(OfFile)]),
            ("Typed", [.. answer.Provenance.Typed.Select(OfInput)]),
            ("Assumed", [.. answer.Provenance.Assumed.Select(OfInput), .. OfConventions(answer)]),
        ];
        page.Add("<dl class=\"origins\">");
        foreach ((string heading, string[] items) in parts.Where(part => part.Items.Length > 0))
        {
            page.Element("dt", heading);
            page.Element("dd", string.Join("; ", items.Take(MostListed)) + (items.Length > MostListed ? "; …" : "."));
        }

        page.Add("</dl>");
    }

    private static string OfFile(IGrouping<string, FileReading> readings)
    {
        IEnumerable<string> uses = readings.Select(reading => reading.Option).OfType<string>().Distinct().Select(Labels.Of);
        return $"{Path.GetFileName(readings.Key)} ({string.Join(", ", uses).ToLowerInvariant()})";
    }

    private static string OfInput(Input input) =>
        Labels.Of(input.Option.Name) + (
            input is { Option.Kind: OptionKind.Switch, Value: "true" } ? "" : $" {input.Value.Replace("=", " ", StringComparison.Ordinal)}"
        );

    private static string[] OfConventions(Answer answer) =>
        answer.Assumptions.Count > 0 ? ["the conventions that are listed at the end"] : [];
}
