using System.Runtime.ExceptionServices;

namespace Bestand.Numerics;

/// <summary>Runs independent pieces of work on all cores.</summary>
internal static class Batch
{
    /// <summary>Like <see cref="Parallel.For(int, int, Action{int})"/>, but a failure comes out as itself.</summary>
    public static void For(int count, Action<int> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
