using Bestand.Cohorts;

namespace Bestand.Funds;

/// <summary>Pensions that begin together.</summary>
/// <param name="Pension">Their kind, and the age from which they are paid.</param>
/// <param name="Holders">Their holders, with the mean amounts.</param>
internal readonly record struct NewPensions(PensionValue Pension, People Holders);

/// <summary>A group's active members, as the walk of the whole group needs them.</summary>
internal abstract class ActiveMembers
{
    /// <summary>The years at whose end there were more members than the target.</summary>
    public abstract IReadOnlyList<int> Surpluses { get; }

    /// <summary>The pensions that they begin, beside those of the lists.</summary>
    public virtual IEnumerable<PensionValue> Pensions => [];

    /// <summary>Their state in the walk, which is empty if they are followed apart from it.</summary>
    public virtual State StateIn(FundStates states) => new(Causes: 1);

    /// <summary>Puts those at the start into their state.</summary>
    public virtual void Enter(Occupants state, CancellationToken cancellation) { }

    /// <summary>Writes down their numbers at t, and the flows of the year from t on.</summary>
    public abstract void Value(int t, FundYear[] years, CancellationToken cancellation);

    /// <summary>The pensions that begin at t, unless the walk's own moves bring them: before the valuation, or just after it.</summary>
    public virtual IEnumerable<NewPensions> Beginning(int t, bool isAfterValuation) => [];

    /// <summary>The value of each row of the list. It can be asked from any thread.</summary>
    public abstract IEnumerable<MemberValue> Values();
}
