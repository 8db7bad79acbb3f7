namespace Bestand.Projections;

/// <summary>How a group's members go to other groups, which are known by their places.</summary>
/// <param name="Moves">Each cause that leads to a group.</param>
/// <param name="Filling">The group that its vacancies are filled from, and their share; null if all are hired.</param>
internal sealed record Links((int Cause, int To)[] Moves, (int From, double Share)? Filling)
{
    /// <summary>What a message calls the group.</summary>
    public string Name { get; init; } = "";

    public bool IsMove(int cause) => Array.Exists(Moves, move => move.Cause == cause);
}
