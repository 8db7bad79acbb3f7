namespace Bestand.Cohorts;

/// <summary>Fills vacancies from other states, from the top of each chain down, so that one vacancy sets off the next.</summary>
internal sealed class Vacancies
{
    /// <summary>A demand that passes the supply by this share of it is the rounding of their sums.</summary>
    private const double DemandRounding = 1e-12;

    /// <summary>Each state that gives, with those that take from it. A state comes after all that depend on it.</summary>
    private readonly (Occupants Giver, Occupants[] Takers)[] links;

    /// <summary>The states must not fill each other in a circle.</summary>
    public Vacancies(Occupants[] states)
    {
        int Height(int state) => states[state].State.Supply?.Filling is { } filling ? 1 + Height(filling.From) : 0;
        links =
        [
            .. from taker in states
            where taker.State.Supply?.Filling is not null
            group taker by taker.State.Supply!.Filling!.From into takers
            orderby Height(takers.Key) descending
            select (states[takers.Key], takers.ToArray()),
        ];
    }

    public void Fill(int point)
    {
        foreach ((Occupants giver, Occupants[] takers) in links)
        {
            Fill(point, giver, takers);
        }
    }

    /// <summary>
    /// Each taker wants a share of every cohort that is young enough for it. Where a cohort has too few, all get less alike.
    /// </summary>
    private static void Fill(int point, Occupants giver, Occupants[] takers)
    {
        int firstRoute = giver.State.Moves.Count;
        Claim[] claims = [.. takers.Select((taker, place) => ClaimOf(taker, giver, firstRoute + place, point)).OfType<Claim>()];
        foreach (Cohort cohort in giver.Cohorts)
        {
            Promote(cohort, claims, point);
        }

        foreach (Claim claim in claims)
        {
            claim.Taker.EndPeriod();
            if (claim.Taker.Ledger.Filled[point] < claim.Wanted * (1 - DemandRounding))
            {
                claim.Taker.Ledger.Shortages.Add(point);
            }
        }
    }

    private static void Promote(Cohort cohort, Claim[] claims, int point)
    {
        double claimed = 0;
        foreach (Claim claim in claims)
        {
            claimed += cohort.Successors[claim.Route].Cohort is null ? 0 : claim.Share;
        }

        foreach (Claim claim in claims)
        {
            if (cohort.Successors[claim.Route].Cohort is { } joined)
            {
                double count = cohort.Count * claim.Share / Math.Max(1, claimed);
                joined.Expect(count, cohort.Amounts);
                claim.Taker.Ledger.Filled[point] += count;
            }
        }

        cohort.Scale(Math.Max(0, 1 - claimed));
    }

    /// <summary>Finds each cohort's successor in the taker, which those who are too old for it do not have.</summary>
    private static Claim? ClaimOf(Occupants taker, Occupants giver, int route, int point)
    {
        double wanted = taker.WantedFromWithin(point);
        if (wanted == 0)
        {
            return null;
        }

        double eligible = 0;
        foreach (Cohort cohort in giver.Cohorts)
        {
            Cohort? earlier = cohort.Successors[route].Cohort;
            Cohort? joined = cohort.Count > 0 ? taker.CohortFor(point, cohort.Age, cohort.Service, earlier) : null;
            cohort.Successors[route] = new Cohort.Successor(joined, AgeGap: 0);
            eligible += joined is null ? 0 : cohort.Count;
        }

        return new Claim(taker, route, wanted, eligible > 0 ? wanted / eligible : 0);
    }

    /// <summary>What a state wants of another, and which of a cohort's successors is in it.</summary>
    private sealed record Claim(Occupants Taker, int Route, double Wanted, double Share);
}
