using System.Text.RegularExpressions;

namespace Bestand;

/// <summary>A mixture as text: <c>0.2*LIFE+0.8*LIFE</c>.</summary>
internal static partial class MixtureText
{
    /// <summary>Each share with the text of its life; none if the text is no mixture.</summary>
    public static (double Share, string Life)[] Parts(string text)
    {
        // A split at the shares gives what stands before the first, and then each share and its life.
        string[] pieces = Share().Split(text);
        if (pieces is not ["", _, ..])
        {
            return [];
        }

        double ShareIn(string number) =>
            NumberSyntax.Parse(number) ?? throw Require.Bad("bad-life", $"The share '{number}' of a mixture is no number.");
        return [.. pieces[1..].Chunk(2).Select(part => (ShareIn(part[0]), part[1].Trim()))];
    }

    /// <summary>The texts of the lives alone, whether or not the shares are numbers.</summary>
    public static string[] Lives(string text) =>
        Share().Split(text) is ["", _, ..] pieces ? [.. pieces[1..].Chunk(2).Select(part => part[1].Trim())] : [];

    [GeneratedRegex(@"(?:^|\+)\s*(-?[0-9.][0-9.,/%eE-]*)\s*\*")]
    private static partial Regex Share();
}
