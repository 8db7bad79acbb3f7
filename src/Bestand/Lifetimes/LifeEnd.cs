namespace Bestand;

/// <summary>Where a life's own rates leave nobody, whatever its exit age.</summary>
/// <param name="Time">The time since the life's start.</param>
/// <param name="IsByDeath">Whether deaths see to it, rather than a compulsory retirement or the like.</param>
internal sealed record LifeEnd(double Time, bool IsByDeath);

/// <summary>A year with q = 1 that was put after a table's last row, because that row's rate is below 1.</summary>
/// <param name="Time">When that year begins, since the life's start.</param>
/// <param name="Row">The age, or the service, that it would have in the table.</param>
/// <param name="Clock">Which of the two it is.</param>
internal sealed record TableClosing(double Time, int Row, Clock Clock);
