namespace Bestand.Projections;

/// <summary>Turns the retirees and spouses of the options into followers. No engine knows them by those names.</summary>
internal sealed class PensionStocks
{
    public PensionStocks(Lifetime members, ProjectionOptions options)
    {
        if (options.Retirees is { } retirees)
        {
            int[] causes = RetiringCauses(members, retirees);
            Retirees = new Follower("retirees", retirees.Life.ByAttainedAge(), causes, Marriages.Constant(1, 0), retirees.Initial);
        }

        if (options.Spouses is { } spouses)
        {
            int[] deaths = Deaths(members);
            RefuseDeathsThatRetire(members, deaths);
            Spouses = new Follower("spouses", spouses.Life.ByAttainedAge(), deaths, spouses.Marriages, spouses.Initial)
            {
                Predecessors = Retirees is null ? [] : [Retirees],
            };
        }

        All = [.. new[] { Retirees, Spouses }.OfType<Follower>()];
    }

    public Follower? Retirees { get; }

    public Follower? Spouses { get; }

    public Follower[] All { get; }

    /// <summary>The causes that are deaths; an error if there is none.</summary>
    public static int[] Deaths(Lifetime life)
    {
        int[] causes = life.CausesThat(cause => cause.Role == CauseRole.Death);
        if (causes.Length == 0)
        {
            string names = string.Join(", ", life.Causes);
            throw Require.Bad(
                "bad-projection",
                $"Spouses and improvement follow from deaths, but none of the causes {names} is called death or has that role."
            );
        }

        return causes;
    }

    private static int[] RetiringCauses(Lifetime life, Retirees retirees)
    {
        if (retirees.Causes.Count > 0)
        {
            return [.. retirees.Causes.Select(life.IndexOf).Distinct()];
        }

        int[] causes = life.CausesThat(cause => cause.MakesRetiree);
        if (causes.Length == 0 && retirees.Initial.Count == 0)
        {
            string names = string.Join(", ", life.Causes);
            throw Require.Bad("bad-projection", $"Nobody retires: give an exit age, or say which of the causes {names} make a retiree.");
        }

        return causes;
    }

    private void RefuseDeathsThatRetire(Lifetime life, int[] deaths)
    {
        int[] both = [.. deaths.Intersect(Retirees?.Causes ?? [])];
        if (both.Length > 0)
        {
            throw Require.Bad(
                "bad-projection",
                $"The cause '{life.Causes[both[0]]}' is a death and leaves a spouse, so it cannot also make a retiree."
            );
        }
    }
}
