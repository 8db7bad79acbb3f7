using System.Collections.Concurrent;
using Bestand.Files.Tables;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>The long tables of a run, each parted once, and the keys that they agree on.</summary>
internal sealed class KeyedFiles(Settings common, string[] headers)
{
    private const int MostListed = 12;

    private readonly ConcurrentDictionary<string, Lazy<KeyedFile?>> byPlace = new();

    public string[] Headers => headers;

    public static string NameOf(IEnumerable<string> key) => string.Join(", ", key);

    /// <summary>Null for a file that has none of the columns, and so serves all keys.</summary>
    public KeyedFile? At(StudyOption option, string place) =>
        byPlace.GetOrAdd(place, _ => new(() => option.Blamed(() =>
            KeyedFile.Of(common.Files.Open(place).Source.With(common.Definitions), headers, common.Cancellation)))).Value;

    /// <summary>A key's values in the columns that a file has.</summary>
    public IEnumerable<string> Within(KeyedFile file, string?[] key) => file.Headers.Select(header => key[Array.IndexOf(headers, header)]!);

    /// <summary>The keys of the files that some options name, in the order of the file that has most of the columns.</summary>
    public string[][] Keys(IEnumerable<StudyOption> options)
    {
        (StudyOption Option, string Place)[] named =
        [
            .. from given in common.Given.All(options)
               from place in NamedFiles.Places(given.Option, given.Value)
               select (given.Option, place),
        ];
        KeyedFile?[] read = Batch.Map(named.Length, i => At(named[i].Option, named[i].Place));
        KeyedFile[] files = [.. read.OfType<KeyedFile>().Distinct().OrderByDescending(file => file.Headers.Length)];
        if (headers.Except(files.SelectMany(file => file.Headers)).FirstOrDefault() is { } unknown)
        {
            throw Require.Bad("bad-groups", $"{KeyOptions.By} needs a column '{unknown}', but no input file has one.");
        }

        Array.ForEach(files, TellOf);
        string?[][] keys = files.Aggregate<KeyedFile, string?[][]>([new string?[headers.Length]], Joined);
        Phrase[] gaps = [.. files.SelectMany(file => GapsOf(file, files))];
        if (gaps.Length > 0 && (!common.IsOn(KeyOptions.CommonKeys) || keys.Length == 0))
        {
            Phrase advice = keys.Length > 0 ? (Phrase)$" {KeyOptions.CommonKeys} leaves such keys out." : " No key is in all of them.";
            throw Require.Bad("keys-differ", $"The files' keys do not match. {Phrase.Join(" ", gaps)}{advice}");
        }

        Array.ForEach(gaps, gap => common.Log.Warn("keys-left-out", $"{gap} These are left out."));
        _ = common.IsOn(KeyOptions.CommonKeys);
        return keys!;
    }

    /// <summary>The keys that one file has and another lacks, in the columns that they share.</summary>
    private static IEnumerable<Phrase> GapsOf(KeyedFile having, KeyedFile[] files)
    {
        foreach (KeyedFile other in files.Except([having]))
        {
            string[] shared = [.. having.Headers.Intersect(other.Headers)];
            IEnumerable<string> KeysOf(KeyedFile file) =>
                file.Parts.Select(part => NameOf(shared.Select(header => part.Key[Array.IndexOf(file.Headers, header)])));

            string[] lacking = [.. KeysOf(having).Except(KeysOf(other), StringComparer.OrdinalIgnoreCase)];
            if (lacking.Length > 0)
            {
                string more = lacking.Length > MostListed ? $" and {lacking.Length - MostListed} more" : "";
                yield return $"{other.Name} lacks {string.Join("; ", lacking.Take(MostListed))}{more}, which {having.Name} has.";
            }
        }
    }

    private void TellOf(KeyedFile file)
    {
        foreach (Finding finding in file.Findings)
        {
            common.Log.Tell(finding with { File = file.Name });
        }

        IEnumerable<string[]> twins =
            from place in Enumerable.Range(0, file.Headers.Length)
            from alike in file.Parts.Select(part => part.Key[place]).Distinct(StringComparer.OrdinalIgnoreCase).GroupBy(Spellings.Bare)
            where alike.Count() > 1
            select alike.ToArray();
        foreach (string[] names in twins)
        {
            common.Log.Warn("keys-nearly-same", $"{file.Name}: '{names[0]}' and '{names[1]}' are taken as two groups.");
        }

        if (file.Totals.Count > 0)
        {
            common.Log.Notice("totals-left-out",
                $"{file.Name}: The rows of {string.Join(", ", file.Totals)} are taken as sums of others, and are no group.");
        }
    }

    /// <summary>Each key so far with every part of a file that agrees with it.</summary>
    private string?[][] Joined(string?[][] keys, KeyedFile file)
    {
        int[] places = Array.ConvertAll(file.Headers, header => Array.IndexOf(headers, header));
        int[] known = [.. Enumerable.Range(0, places.Length).Where(i => keys.Length > 0 && keys[0][places[i]] is not null)];
        ILookup<string, KeyedPart> parts =
            file.Parts.ToLookup(part => KeyedFile.Joined(known.Select(i => part.Key[i])), StringComparer.OrdinalIgnoreCase);
        string?[] Completed(string?[] key, KeyedPart part) =>
            [.. key.Select((value, place) => value ?? (Array.IndexOf(places, place) is >= 0 and int i ? part.Key[i] : null))];

        return [.. from key in keys from part in parts[KeyedFile.Joined(known.Select(i => key[places[i]]!))] select Completed(key, part)];
    }
}

/// <summary>One key of the long tables, with what has been read for it.</summary>
internal sealed class RunKey(KeyedFiles files, string[] values)
{
    private Target? series;

    public string[] Values => values;

    public IReadOnlyList<string> Headers => files.Headers;

    /// <summary>By the file and the purpose. A calibration asks many times.</summary>
    public Dictionary<(string Place, string Purpose), (object Content, Files.FileReading Reading)> Kept { get; } = [];

    /// <summary>Its series in a long table, if that can be taken as plain numbers; otherwise null.</summary>
    public Target? Series(Reference file, bool givesEntrants)
    {
        if (Kept.ContainsKey((file.Place, file.Option.Name)) || PartOf(file) is not { } part)
        {
            return null;
        }

        return series ??= Files.Readers.SeriesReader.ReadPlain(part, givesEntrants);
    }

    /// <summary>The keys' columns that a file lacks.</summary>
    public string[] Lacking(Reference file) => [.. Headers.Except(PartOf(file)?.File.Headers ?? [])];

    /// <summary>Its rows of a file; null if the file serves all keys.</summary>
    public KeyedPart? PartOf(Reference file) =>
        values.Length == 0 || files.At(file.Option, file.Place) is not { } whole
            ? null
            : whole.Find(files.Within(whole, values))
                ?? throw Require.Bad("keys-differ", $"{whole.Name} has no row for {KeyedFiles.NameOf(values)}.");
}
