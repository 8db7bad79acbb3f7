namespace Bestand;

/// <summary>Puts a finding into words.</summary>
internal sealed class FindingText(Finding finding, Func<OptionName, string> wording)
{
    /// <summary>More offers than these would scroll the cause off the screen.</summary>
    private const int MostOffersInLines = 60;

    private const int MostOffersInOneLine = 6;

    private bool IsError => finding.Severity == Severity.Error;

    public string Whole()
    {
        string ofCase = finding.Case is { } id ? $"{id}{(finding.CaseRow is { } row ? $" ({row})" : "")}: " : "";
        string ofGroup = finding.Group is { } group ? $"{(IsError ? "Group " : "")}{group}: " : "";
        return ofCase + ofGroup + OfOption() + Sentence() + (IsError ? OffersInLines() : OffersInOneLine());
    }

    public string Sentence()
    {
        string ofFile = finding.File is { } file ? $"{file}: " : "";
        string ofCell = finding.Cell is { } cell ? $"{cell}: " : "";
        IEnumerable<string> details = finding.Details.Select(detail => detail.Worded(wording));
        return string.Join(IsError ? '\n' : ' ', [ofFile + ofCell + finding.Text.Worded(wording), .. details]);
    }

    private static string Remarked(Offer offer, string before, string after) =>
        offer.Remark.Length > 0 ? $"\"{offer.Value}\"{before}{offer.Remark}{after}" : $"\"{offer.Value}\"";

    private string OfOption()
    {
        if (!IsError || finding.Option is not { Placeholder: null } option || finding.Text.Subject == option)
        {
            return "";
        }

        return finding.Name is { } name ? $"{wording(option)} {name}: " : $"{wording(option)}: ";
    }

    private string OffersInLines()
    {
        List<string> lines = [.. finding.Offers.Select(offer => "\n  " + Remarked(offer, "   ", ""))];
        int hidden = lines.Count - MostOffersInLines;
        if (hidden > 0)
        {
            lines.RemoveRange(MostOffersInLines / 2, hidden);
            lines.Insert(MostOffersInLines / 2, FormattableString.Invariant($"\n  … {hidden} more …"));
        }

        return lines.Count == 0 ? "" : $"{(finding.Details.Count > 0 ? '\n' : ' ')}{finding.Prompt.Worded(wording)}{string.Concat(lines)}";
    }

    private string OffersInOneLine()
    {
        IEnumerable<string> offers = finding.Offers.Take(MostOffersInOneLine).Select(offer => Remarked(offer, " (", ")"));
        string more = finding.Offers.Count > MostOffersInOneLine ? ", …" : "";
        return finding.Offers.Count == 0 ? "" : $" {finding.Prompt.Worded(wording)} {string.Join(" or ", offers)}{more}";
    }
}
