namespace Bestand;

/// <summary>What leaving by a cause means for the rest of the model.</summary>
public enum CauseRole
{
    /// <summary>The member is gone, and nothing follows.</summary>
    Other,

    /// <summary>A death: it leaves a spouse, and it falls with mortality improvement.</summary>
    Death,

    /// <summary>The plain retirement: it makes a retiree, and takes all who reach the exit age.</summary>
    Retirement,

    /// <summary>Any other retirement, such as for disability: it makes a retiree, but takes nobody at the exit age.</summary>
    EarlyRetirement,
}

/// <summary>A cause of exit.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Role">What it means.</param>
public sealed record Cause(string Name, CauseRole Role)
{
    /// <summary>The one cause of a life that names none.</summary>
    internal static readonly Cause Death = new("death", CauseRole.Death);

    /// <summary>The cause that an exit age adds to a life that has no plain retirement.</summary>
    internal static readonly Cause Retirement = new("retirement", CauseRole.Retirement);

    /// <summary>Whether the role was told from the name, so that the user should hear of it.</summary>
    internal bool HasRoleFromName { get; private init; }

    internal bool MakesRetiree => Role is CauseRole.Retirement or CauseRole.EarlyRetirement;

    /// <summary>The causes of these names, each with the role that its name suggests.</summary>
    internal static Cause[] Named(IEnumerable<string> names) =>
        Array.ConvertAll(CauseWords.Checked(names), name => new Cause(name, CauseWords.RoleOf(name)) { HasRoleFromName = true });

    /// <summary>The same causes, one of them with another role.</summary>
    internal static Cause[] WithRole(IEnumerable<Cause> causes, int changed, CauseRole role) =>
        [.. causes.Select((cause, j) => j == changed ? new Cause(cause.Name, role) : cause)];
}
