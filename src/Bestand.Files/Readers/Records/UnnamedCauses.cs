using System.Runtime.InteropServices;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>
/// Finds causes under a header that is not known: a column with one value for those who stay, and a few others for those who have left.
/// Passed over, it would make a failure of every planned replacement.
/// </summary>
internal sealed class UnnamedCauses
{
    /// <summary>A column with more values holds names or remarks.</summary>
    private const int MostValues = 30;

    /// <summary>Fewer may share a value by chance.</summary>
    private const int FewestStaying = 5;

    /// <summary>The share of the rows that may break the rule, as those do who leave after the export.</summary>
    private const double MostExceptions = 0.2;

    private readonly ColumnRoles roles;
    private readonly List<(ColumnProfile Column, Dictionary<string, (int Left, int Stayed)> Counts)> candidates = [];

    /// <param name="roles">The roles, all of which have been given.</param>
    public UnnamedCauses(ColumnRoles roles)
    {
        this.roles = roles;
        if (roles.IsOpen(RecordRoles.Cause))
        {
            candidates.AddRange(Candidates(roles).Select(column => (column, new Dictionary<string, (int, int)>())));
        }
    }

    /// <summary>The columns of words that have no role.</summary>
    public static IEnumerable<ColumnProfile> Candidates(ColumnRoles roles) =>
        roles.Free.Where(column => column is { IsEmpty: false, HasNumbers: false, HasDates: false, IsIdentifier: false });

    public void Add(Row row, bool hasLeft)
    {
        foreach ((ColumnProfile column, Dictionary<string, (int Left, int Stayed)> counts) in candidates)
        {
            if (counts.Count <= MostValues)
            {
                ref (int Left, int Stayed) own = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, row[column.Position].Text, out _);
                own = hasLeft ? (own.Left + 1, own.Stayed) : (own.Left, own.Stayed + 1);
            }
        }
    }

    /// <summary>After the last row, asks whether such a column holds the causes.</summary>
    public void Refuse()
    {
        ColumnProfile[] telling = [.. candidates.Where(own => TellsExitsApart([.. own.Counts.Values])).Select(own => own.Column)];
        if (telling.Length > 0)
        {
            Reading none = RecordRoles.Cause.None("every exit counts alike");
            throw roles.Undecided(RecordRoles.Cause, $"the column '{telling[0].Column.Name}' may hold the causes of exit.", telling, none);
        }
    }

    private static bool TellsExitsApart((int Left, int Stayed)[] values)
    {
        int left = values.Sum(value => value.Left);
        int stayed = values.Sum(value => value.Stayed);
        if (values.Length > MostValues || stayed < FewestStaying)
        {
            return false;
        }

        (int Left, int Stayed) ofStaying = values.MaxBy(value => value.Stayed);
        bool partsThem = stayed - ofStaying.Stayed <= MostExceptions * stayed && ofStaying.Left <= MostExceptions * left;
        int causes = values.Count(value => value.Left > 0);
        return partsThem && causes > 1 && left >= 2 * causes;
    }
}
