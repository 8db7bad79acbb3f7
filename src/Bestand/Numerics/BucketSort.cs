using System.Numerics.Tensors;

namespace Bestand.Numerics;

/// <summary>
/// Sorts numbers of a smooth distribution a few times as fast as comparisons do. Each is put near its place by its size, and only those
/// that land together are compared.
/// </summary>
internal sealed class BucketSort(int count)
{
    private readonly int[] buckets = new int[count];
    private readonly int[] ends = new int[count + 1];
    private readonly double[] keysBefore = new double[count];
    private readonly double[] itemsBefore = new double[count];

    /// <summary>Sorts the keys, and moves the items with them.</summary>
    public void Sort(double[] keys, double[] items)
    {
        double lowest = TensorPrimitives.Min<double>(keys);
        double scale = (count - 1) / (TensorPrimitives.Max<double>(keys) - lowest);
        if (!double.IsNormal(scale))
        {
            Array.Sort(keys, items);
            return;
        }

        Array.Clear(ends);
        for (int i = 0; i < count; i++)
        {
            buckets[i] = (int)((keys[i] - lowest) * scale);
            ends[buckets[i] + 1]++;
        }

        for (int bucket = 1; bucket < count; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        Scatter(keys, items);
        for (int bucket = 0, first = 0; bucket < count; first = ends[bucket++])
        {
            SortFew(keys.AsSpan(first..ends[bucket]), items.AsSpan(first..ends[bucket]));
        }
    }

    private static void SortFew(Span<double> keys, Span<double> items)
    {
        const int Few = 16;
        if (keys.Length > Few)
        {
            keys.Sort(items);
            return;
        }

        for (int next = 1; next < keys.Length; next++)
        {
            for (int i = next; i > 0 && keys[i] < keys[i - 1]; i--)
            {
                (keys[i], keys[i - 1], items[i], items[i - 1]) = (keys[i - 1], keys[i], items[i - 1], items[i]);
            }
        }
    }

    /// <summary>Each bucket's place moves from its beginning to its end as it fills.</summary>
    private void Scatter(double[] keys, double[] items)
    {
        keys.CopyTo(keysBefore, 0);
        items.CopyTo(itemsBefore, 0);
        for (int i = 0; i < count; i++)
        {
            int place = ends[buckets[i]]++;
            (keys[place], items[place]) = (keysBefore[i], itemsBefore[i]);
        }
    }
}
