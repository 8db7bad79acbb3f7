using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>
/// Sees that groups take each row of a list once. A mistyped sex would leave somebody out, and a list above the groups would count twice.
/// </summary>
internal sealed class ListCoverage
{
    private readonly List<(string Table, FilteredRows Rows, Selector[] Filters)> taken = [];

    public void Add(Source file, FilteredRows rows) =>
        taken.Add((file.Afresh().Selectors["sheet"] is { } sheet ? $"{file.Name}, sheet {sheet}," : file.Name, rows, OwnFilters(file)));

    /// <summary>Tells of rows that are taken twice or never.</summary>
    /// <param name="log">Takes the notices.</param>
    /// <param name="fewestUses">A list that is read less often is not meant to be shared out.</param>
    public void Notice(RunLog log, int fewestUses)
    {
        foreach (var uses in taken.GroupBy(use => use.Table).Where(uses => uses.Count() >= fewestUses))
        {
            (int all, int missing, int repeated) = FilteredRows.Compare([.. uses.Select(use => use.Rows)]);
            if (repeated > 0)
            {
                log.Warn(
                    "rows-taken-twice",
                    $"More than one group or list takes {repeated:N0} of the {all:N0} rows of {uses.Key}, so they count each time. "
                        + "A filter #HEADER=VALUE gives each its own."
                );
            }

            if (missing > 0)
            {
                // A filter that all uses share leaves rows out on purpose.
                bool isMeant = uses.First().Filters.Any(filter => uses.All(use => use.Filters.Contains(filter)));
                Phrase text = $"No filter takes {missing:N0} of the {all:N0} rows of {uses.Key}, so they are left out.";
                log.Tell(new Finding("rows-not-taken", isMeant ? Severity.Notice : Severity.Warning, text));
            }
        }
    }

    private static Selector[] OwnFilters(Source file) => [.. file.Selectors.Filters.Where(filter => filter.Origin == Origin.Own)];
}
