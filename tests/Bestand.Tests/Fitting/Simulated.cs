namespace Bestand.Tests.Fitting;

internal static class Simulated
{
    /// <summary>
    /// Records of a life, of which two thirds enter late and some are censored. Only those who live to their entry are seen.
    /// </summary>
    public static List<ExitRecord> Records(Lifetime life, int count, Random random)
    {
        double mean = life.Mean;
        var records = new List<ExitRecord>();
        while (records.Count < count)
        {
            double entry = Math.Max(0, (1.5 * random.NextDouble() - 0.5) * mean);
            double lastSeen = entry + 2 * mean * random.NextDouble();
            double level = Math.Log(1 - random.NextDouble());
            if (life.LogSurvival(entry) > level)
            {
                bool leaves = life.LogSurvival(lastSeen) <= level;
                records.Add(
                    new ExitRecord(leaves ? TimeAt(life, level, entry, lastSeen) : lastSeen, leaves ? "exit" : null) { Entry = entry }
                );
            }
        }

        return records;
    }

    /// <summary>The definition, record by record, through the law that projections use.</summary>
    public static double LogLikelihood(Lifetime life, IEnumerable<ExitRecord> records, double effect = 0)
    {
        double Of(ExitRecord record)
        {
            double risk = Math.Exp(effect * (record.Covariates?[0] ?? 0));
            double Staying(double t) => risk * (life.LogSurvival(t) - life.LogSurvival(record.Entry));
            if (record.FoundAt is { } found)
            {
                return Math.Log(Math.Exp(Staying(record.Time)) - Math.Exp(Staying(found)));
            }

            return Staying(record.Time) + (record.Cause is null ? 0 : Math.Log(risk * life.Force(record.Time)));
        }

        return records.Sum(record => record.Count * Of(record));
    }

    private static double TimeAt(Lifetime life, double level, double low, double high)
    {
        for (int i = 0; i < 40; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = life.LogSurvival(middle) > level ? (middle, high) : (low, middle);
        }

        return high;
    }
}
