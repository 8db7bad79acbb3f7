namespace Bestand.Studies;

/// <summary>The options that link groups, and their reading.</summary>
internal static class GroupOptions
{
    public static readonly TextOption Move = new("move", "CAUSE=GROUP", "Those who leave a group by this cause join that one.")
    {
        IsRepeatable = true,
        IsNamed = true,
    };

    public static readonly TextOption FillFrom = new("fill-from", "GROUP", "A group's vacancies are filled from that one, pro rata.");

    public static readonly NumberOption FillShare = new("fill-share", "SHARE", "The share of the vacancies that is filled so.")
    {
        Unit = OptionUnit.Share,
        Range = new NumberRange(0, 1),
        Default = "1",
        WhenUnused = $"without {FillFrom}",
    };

    public static readonly StudyOption[] All = [GroupValue.Groups, Move, FillFrom, FillShare];

    public static PopulationGroup Group(this Settings settings, string name, ProjectRequest request)
    {
        Entry<string>[] moves = settings.All(Move);
        if (moves.DistinctBy(move => move.Name, StringComparer.OrdinalIgnoreCase).Count() < moves.Length)
        {
            throw Require.Bad("bad-groups", $"{Move} names a cause twice.");
        }

        string? giver = settings.Find(FillFrom);
        return new PopulationGroup(name, request.Life, request.Target)
        {
            Options = request.Options,
            Moves = moves.ToDictionary(move => move.Name, move => move.Value),
            FillFrom = giver,
            FillShare = giver is null ? 1 : settings.Get(FillShare),
        };
    }
}
