using Bestand.Files;

namespace Bestand.Cli.Page;

/// <summary>The roles of a table's columns: those that the user gave, and then those that just one column fits.</summary>
internal sealed class RoleProposal
{
    private readonly TableFacts table;
    private readonly FileKind kind;
    private readonly Dictionary<string, string> roles;

    public RoleProposal(TableFacts table, FileKind kind, IntakeFile file, IReadOnlyDictionary<string, string> meanings)
    {
        this.table = table;
        this.kind = kind;
        roles = file.Roles.Where(given => given.Value == "" || kind.Roles.Any(role => role.Key == given.Value)).ToDictionary();
        foreach (RoleChoice role in kind.Roles)
        {
            Propose(role, Free.Where(column => column.LikelyRole == role.Evidence));
            Propose(role, Free.Where(column => role.Meanings.Length > 0 && HasOnlyValuesOf(role, column, meanings)));
            Propose(role, Free.Where(column => column.Header.Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries)
                .Any(word => ValueCount.MeaningOf(word) == role.Key)));
        }

        RoleChoice[] wanted = Array.FindAll(
            kind.Roles, role => role.MustBeSettled || kind.Hopes.Contains(role.Key) || kind.Needs.Any(need => need[0] == role.Key)
        );
        foreach (RoleChoice role in wanted.Where(role => role.Meanings.Length == 0))
        {
            Propose(role, Candidates(role));
        }

        // With two columns for the sex and the kind, each is left for one once the other has been chosen.
        foreach (RoleChoice role in wanted.Where(role => role.Meanings.Length > 0))
        {
            Propose(role, Candidates(role).Where(column => IsForOneRole(column, wanted)));
        }

        if (kind.Roles.Contains(RoleChoice.Part) && IsLong)
        {
            Free.Where(column => column is { Kind: ColumnKind.Text, Blanks: 0, Values: [{ Count: > 1 }, _, ..] })
                .ToList()
                .ForEach(column => roles[column.Address] = RoleChoice.Part.Key);
        }

        string[] open =
            [.. wanted.Where(role => role.MustBeSettled && IsOpen(role)).SelectMany(Candidates).Select(column => column.Address)];
        Array.ForEach(open, address => roles[address] = CheckedFile.Open);
    }

    private IEnumerable<ColumnFacts> Free => table.Columns.Where(column => !roles.ContainsKey(column.Address));

    /// <summary>Whether its years or ages occur more than once.</summary>
    private bool IsLong => table.Columns.Any(column => RoleOf(column) is "year" or "age" && column.Values is [{ Count: > 1 }, ..]);

    public string RoleOf(ColumnFacts column) => roles.GetValueOrDefault(column.Address, "");

    /// <summary>Whether each of its values has a meaning for the role: by a word that is known, or from another file.</summary>
    private static bool HasOnlyValuesOf(RoleChoice role, ColumnFacts column, IReadOnlyDictionary<string, string> meanings) =>
        column is { HasMoreValues: false, Values.Count: > 0, LikelyRole: null }
        && column.Values.All(value => Category.MeaningOf(role, value, meanings) is not ("" or "stays"));

    private bool IsForOneRole(ColumnFacts column, RoleChoice[] wanted) =>
        wanted.Count(role => role.MustBeSettled && IsOpen(role) && column.Roles.Contains(role.Evidence)) == 1;

    private bool IsOpen(RoleChoice role) =>
        !kind.Needs.Where(need => need.Contains(role.Key)).SelectMany(need => need).Append(role.Key).Any(roles.ContainsValue);

    private IEnumerable<ColumnFacts> Candidates(RoleChoice role) =>
        Free.Where(
            column =>
                column.Roles.Contains(role.Evidence)
                && !kind.Roles.Any(other => other != role && other.Evidence != role.Evidence && other.Evidence == column.LikelyRole)
        );

    private void Propose(RoleChoice role, IEnumerable<ColumnFacts> fitting)
    {
        if (IsOpen(role) && fitting.ToList() is [ColumnFacts only])
        {
            roles[only.Address] = role.Key;
        }
    }
}
