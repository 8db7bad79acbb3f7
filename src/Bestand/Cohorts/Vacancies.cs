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
        Claim[] claims = [.. takers.Select(taker => ClaimOf(taker, giver, point)).OfType<Claim>()];
        for (int i = 0; i < giver.Cohorts.Count; i++)
        {
            Cohort cohort = giver.Cohorts[i];
            double claimed = claims.Sum(claim => claim.Successors[i] is null ? 0 : claim.Share);
            foreach (Claim claim in claims.Where(claim => claim.Successors[i] is not null))
            {
                double count = cohort.Count * claim.Share / Math.Max(1, claimed);
                claim.Successors[i]!.Expect(count, cohort.Amounts);
                claim.Taker.Ledger.Filled[point] += count;
            }

            cohort.Scale(Math.Max(0, 1 - claimed));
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

    private static Claim? ClaimOf(Occupants taker, Occupants giver, int point)
    {
        double wanted = taker.WantedFromWithin(point);
        if (wanted == 0)
        {
            return null;
        }

        Cohort?[] successors =
        [
            .. giver.Cohorts.Select(cohort => cohort.Count > 0 ? taker.CohortFor(point, cohort.Age, cohort.Service) : null),
        ];
        double eligible = giver.Cohorts.Where((_, i) => successors[i] is not null).Sum(cohort => cohort.Count);
        return new Claim(taker, wanted, eligible > 0 ? wanted / eligible : 0, successors);
    }

    /// <summary>What a state wants of another, and for each cohort of that, the cohort that its people would join.</summary>
    private sealed record Claim(Occupants Taker, double Wanted, double Share, Cohort?[] Successors);
}
