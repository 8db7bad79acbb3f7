using System.Collections;

namespace Bestand.Files;

/// <summary>
/// The words for one thing, and the one way to match them: whatever their case, accents and punctuation. Within a text, a * at either
/// end of a word stands for any more letters.
/// </summary>
internal sealed class Term : IReadOnlyList<string>
{
    private readonly string[] words;

    /// <param name="lines">Words and phrases, parted by a comma and a space.</param>
    public Term(params string[] lines)
        : this(lines.SelectMany(line => line.Split(", "))) { }

    private Term(IEnumerable<string> words) => this.words = [.. words];

    public int Count => words.Length;

    private string[] Squeezed => field ??= Array.ConvertAll(words, Squeeze);

    /// <summary>Each word with the space that must stand before and after it.</summary>
    private string[] Bounded => field ??= [.. words.Where(word => Words.Plain(word).Length > 0).Select(Bound)];

    public string this[int index] => words[index];

    public static Term operator +(Term one, Term other) => Of(one.Concat(other));

    public static Term operator -(Term one, Term other) => Of(one.Except(other));

    public static Term Of(params IEnumerable<string> words) => new(words);

    /// <summary>Whether a header is one of the words, apart from spaces and a unit in brackets.</summary>
    public bool Names(string header) => Rank(header) >= 0;

    /// <summary>The place of the word that a header is; −1 if it is none.</summary>
    public int Rank(string header)
    {
        string whole = Squeeze(header);
        int bracket = header.IndexOfAny(['(', '[']);
        string withoutUnit = bracket > 0 ? Squeeze(header[..bracket]) : whole;
        return whole.Length == 0 ? -1 : Squeezed.AsSpan().IndexOfAny(whole, withoutUnit);
    }

    /// <summary>Whether one of the words stands anywhere in a text.</summary>
    public bool IsIn(string text) => Fits(text, (plain, word) => plain.Contains(word, StringComparison.Ordinal));

    public bool Begins(string text) => Fits(text, (plain, word) => plain.StartsWith(word, StringComparison.Ordinal));

    public bool Ends(string text) => Fits(text, (plain, word) => plain.EndsWith(word, StringComparison.Ordinal));

    public IEnumerator<string> GetEnumerator() => words.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static string Squeeze(string text) => Words.Plain(text).Replace(" ", "", StringComparison.Ordinal);

    private static string Bound(string word) => (word.StartsWith('*') ? "" : " ") + Words.Plain(word) + (word.EndsWith('*') ? "" : " ");

    private bool Fits(string text, Func<string, string, bool> test)
    {
        string plain = $" {Words.Plain(text)} ";
        return Array.Exists(Bounded, word => test(plain, word));
    }
}
