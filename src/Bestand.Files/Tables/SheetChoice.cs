using System.Globalization;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Picks one of the sheets or tables of a file, each known by its place in a list.</summary>
/// <param name="source">The file and its selectors.</param>
/// <param name="sheets">The sheet of each. A hidden one is never picked unasked.</param>
/// <param name="remarks">What helps a user to choose; by default what the file says of each sheet.</param>
internal sealed class SheetChoice(Source source, IReadOnlyList<Sheet> sheets, string[]? remarks = null)
{
    private readonly string[] names = [.. sheets.Select(sheet => sheet.Name)];

    private IEnumerable<int> Places => Enumerable.Range(0, names.Length);

    /// <summary>Whether <c>sheet=</c> with this value means a sheet of this name.</summary>
    public static bool IsNamed(string name, string? wanted) => name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase);

    /// <summary>The one that <c>sheet=</c> picks by name or else by number; without it, the only one that is usable.</summary>
    public int Pick(Func<int, bool> isUsable) =>
        source.Selectors["sheet"] is { } wanted && source.Part is null ? Wanted(wanted) : OnlyUsable(isUsable);

    private int OnlyUsable(Func<int, bool> isUsable)
    {
        if (names.Length == 0)
        {
            throw Require.Bad("no-table", "it holds no table.");
        }

        if (names.Length == 1 && IsVisible(0))
        {
            return 0;
        }

        int[] usable = [.. Places.Where(isUsable)];
        int[] visible = Array.FindAll(usable, IsVisible);
        if (visible.Length > 1)
        {
            throw source.Ask("several-tables", $"it holds {usable.Length} tables.", usable.Select(Offer));
        }

        if (visible.Length == 1)
        {
            foreach (int hidden in usable.Except(visible))
            {
                source.Account.Notice(
                    "hidden-sheet",
                    $"The hidden sheet {Words.Shortened(names[hidden])} has a table too, which is not read."
                );
            }

            return visible[0];
        }

        if (usable.Length > 0 || !Places.Any(IsVisible))
        {
            const string Cause = "no visible sheet holds a table, and a hidden sheet is read only if it is asked for.";
            throw source.Ask("hidden-sheet", Cause, (usable.Length > 0 ? usable : Places).Select(Offer));
        }

        // If none is usable, reading the first says why.
        return Places.First(IsVisible);
    }

    private bool IsVisible(int place) => !sheets[place].IsHidden;

    private int Wanted(string wanted)
    {
        int[] named = [.. Places.Where(place => IsNamed(names[place], wanted))];
        if (named.Length == 1)
        {
            return named[0];
        }

        var given = new Selector("sheet", wanted);
        if (named.Length > 1)
        {
            throw source.Ask("several-tables", $"the sheet {wanted} holds {named.Length} tables.", named.Select(Offer), replaced: given);
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Length)
        {
            return number - 1;
        }

        throw source.Ask("unknown-sheet", $"it has no sheet '{wanted}'.", Places.Select(Offer), replaced: given);
    }

    /// <summary>By the name if that picks it alone, and else by its number.</summary>
    private Reading Offer(int place)
    {
        string name = names[place];
        bool picksIt = name.Length > 0 && !name.Contains('=') && names.Count(other => other == name) == 1;
        string remark = IsVisible(place)
            ? remarks?[place] ?? sheets[place].Description
            : $"(hidden) {remarks?[place] ?? sheets[place].Description}";
        return new Reading("sheet=" + (picksIt ? name : Words.Of(place + 1)), remark);
    }
}
