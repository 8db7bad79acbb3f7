using System.Diagnostics;

namespace Bestand.Benchmarks;

/// <summary>Times a job as baseline.py does.</summary>
internal static class Timing
{
    /// <summary>The runtime has optimised a job only after over 30 calls.</summary>
    private const int WarmCalls = 45;

    private const double LeastWarming = 1;
    private const double MostWarming = 4;
    private const double Measuring = 1.5;

    /// <summary>The best time in seconds, after warming up.</summary>
    public static double Best(Func<object> run)
    {
        var warming = Stopwatch.StartNew();
        for (int calls = 0; warming.Elapsed.TotalSeconds < (calls < WarmCalls ? MostWarming : LeastWarming); calls++)
        {
            run();
        }

        double best = double.PositiveInfinity;
        for (var measuring = Stopwatch.StartNew(); measuring.Elapsed.TotalSeconds < Measuring;)
        {
            long start = Stopwatch.GetTimestamp();
            run();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }
}
