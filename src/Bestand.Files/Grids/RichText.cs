using System.Text;

namespace Bestand.Files.Grids;

/// <summary>Joins the runs of a cell's text without its raised footnote marks, which would turn 1200¹ into 12001.</summary>
internal sealed class RichText
{
    private readonly StringBuilder text = new();

    /// <summary>What is raised before any other text, as at the start of the footnote itself.</summary>
    private string leadingMark = "";

    private bool wasRaised;
    private bool isExponent;

    public void Add(string run, bool isRaised)
    {
        if (run.Length == 0)
        {
            return;
        }

        if (isRaised)
        {
            AddRaised(run);
        }
        else if (text.Length > 0 || leadingMark.Length > 0 || !string.IsNullOrWhiteSpace(run))
        {
            text.Append(run);
        }

        wasRaised = isRaised;
    }

    public override string ToString()
    {
        string joined = text.ToString();
        bool beginsAsNumber = joined.AsSpan().TrimStart() is [>= '0' and <= '9', ..];
        return (beginsAsNumber ? joined : leadingMark + joined).Trim();
    }

    private void AddRaised(string run)
    {
        if (text.Length == 0)
        {
            leadingMark += run;
            return;
        }

        if (!wasRaised)
        {
            // In "per 10⁵" the raised part is no mark, and leaving it out would state another unit.
            isExponent = text is [.., ' ' or '×' or 'x' or '*' or '·' or '(' or '/', '1', '0'];
            text.Append(isExponent ? "^" : "");
        }

        text.Append(isExponent ? run : "");
    }
}
