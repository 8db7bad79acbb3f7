using Bestand.Expressions;
using Bestand.Files.Readers;

namespace Bestand.Studies;

/// <summary>One row of a register, whose cells stand in the options' formulas.</summary>
/// <param name="List">The rows that it stands for.</param>
/// <param name="NumberOf">Its value of a formula; null if that names no column.</param>
/// <param name="LifeOf">Its life under a fit that has covariates.</param>
internal sealed record UnitRow(MemberList List, Func<Rule, double?> NumberOf, Func<LawFit, Lifetime> LifeOf)
{
    /// <summary>Whether some of those rows have another life.</summary>
    public bool HasOtherLives { get; init; }
}
