using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Bestand.Numerics;

/// <summary>Runs independent pieces of work on all cores.</summary>
internal static class Batch
{
    /// <summary>The items in batches, at least one. While a full batch is being used, the next is produced on another core.</summary>
    public static IEnumerable<List<T>> Ahead<T>(IEnumerable<T> items, int size, CancellationToken cancellation = default)
    {
        using IEnumerator<T> source = items.GetEnumerator();
        int capacity = 0;
        List<T> Next()
        {
            var batch = new List<T>(capacity);
            capacity = size;
            while (batch.Count < size && source.MoveNext())
            {
                cancellation.ThrowIfCancellationRequested();
                batch.Add(source.Current);
            }

            return batch;
        }

        Task<List<T>>? coming = null;
        try
        {
            List<T> batch = Next();
            while (batch.Count == size)
            {
                coming = Task.Run(Next);
                yield return batch;
                batch = coming.GetAwaiter().GetResult();
            }

            yield return batch;
        }
        finally
        {
            // The source must not be disposed of while it is being read.
            Task? reading = coming;
            reading?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    /// <summary>The results of so many pieces of work, in their order. Fewer than a number are worked out on this thread.</summary>
    public static T[] Map<T>(int count, Func<int, T> work, int fewestShared = 2)
    {
        if (count < fewestShared)
        {
            return [.. Enumerable.Range(0, count).Select(work)];
        }

        var results = new T[count];
        For(count, place => results[place] = work(place));
        return results;
    }

    /// <summary>The same as they are asked for, some at a time. The first goes ahead, since it makes what all of them share.</summary>
    public static IEnumerable<T> InOrder<T>(int count, Func<int, T> work)
    {
        const int AtOnce = 64;
        for (int done = 0; done < count;)
        {
            int first = done;
            done = Math.Min(count, first == 0 ? 1 : first + AtOnce);
            foreach (T result in Map(done - first, place => work(first + place)))
            {
                yield return result;
            }
        }
    }

    public static void All(params Action[] pieces) => For(pieces.Length, place => pieces[place]());

    /// <summary>Like <see cref="Parallel.For(int, int, Action{int})"/>, but the first piece's failure comes out as itself.</summary>
    public static void For(int count, Action<int> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }

        var failures = new ConcurrentDictionary<int, Exception>(concurrencyLevel: 1, capacity: 0);
        void Try(int place, ParallelLoopState loop)
        {
            try
            {
                work(place);
            }
            catch (Exception failure)
            {
                // The earlier pieces are still done, and one of them may fail too.
                failures[place] = failure;
                loop.Break();
            }
        }

        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, Try);
        if (!failures.IsEmpty)
        {
            ExceptionDispatchInfo.Throw(failures[failures.Keys.Min()]);
        }
    }
}
