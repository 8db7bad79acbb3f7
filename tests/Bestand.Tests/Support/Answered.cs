using System.Text.Json;

namespace Bestand.Tests.Support;

/// <summary>A run in the format <c>answer</c>.</summary>
internal sealed class Answered(string[] args)
{
    private readonly JsonElement answer = JsonElement.Parse(Outcome.Of([.. args, "--format", "answer"]).Output);

    public JsonElement[] Findings => [.. answer.GetProperty("findings").EnumerateArray()];

    /// <summary>The codes of the errors and warnings.</summary>
    public string[] Troubles =>
        [
            .. Findings.Where(finding => finding.GetProperty("severity").GetString() != "notice")
            .Select(finding => finding.GetProperty("code").GetString()!),
        ];

    /// <summary>For each offer, the finding that makes it, and the arguments with the offer in the place of its file.</summary>
    public IEnumerable<(JsonElement Finding, string Offer, string[] Args)> Offers =>
        from finding in Findings
        from offer in finding.GetProperty("offers").EnumerateArray()
        let value = offer.ValueKind == JsonValueKind.String ? offer.GetString()! : offer.GetProperty("value").GetString()!
        select (finding, value, With(value, finding.GetProperty("option").GetString()));

    private string[] With(string offer, string? option)
    {
        string path = offer.Split('#')[0];
        int[] places = [.. Enumerable.Range(0, args.Length).Where(i => args[i].Contains(path, StringComparison.Ordinal))];
        int place = places.FirstOrDefault(i => args[i - 1] == "--" + option, places[0]);
        return [.. args.Select((arg, i) => i == place ? arg[..arg.IndexOf(path, StringComparison.Ordinal)] + offer : arg)];
    }
}
