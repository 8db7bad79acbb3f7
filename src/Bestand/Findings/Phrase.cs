using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Bestand;

/// <summary>Text in which options are still values. It is written as an interpolated string, and is the same in every locale.</summary>
[InterpolatedStringHandler]
internal sealed class Phrase
{
    /// <summary>Each is a string, an <see cref="OptionName"/> or a <see cref="Hint"/>.</summary>
    private readonly List<object> parts;

    public Phrase(int literalLength, int formattedCount) => parts = new(Math.Min(literalLength, formattedCount + 1) + formattedCount);

    public IEnumerable<OptionName> Options => parts.OfType<OptionName>();

    /// <summary>The option that it begins with; null if it begins with text.</summary>
    public OptionName? Subject => parts.FirstOrDefault() as OptionName;

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Phrase?(string? text) => text is null ? null : (Phrase)$"{text}";

    public static Phrase Join<T>(string separator, IEnumerable<T> items)
    {
        var joined = new Phrase(0, 0);
        foreach ((int place, T item) in items.Index())
        {
            joined.AppendLiteral(place > 0 ? separator : "");
            joined.AppendFormatted(item);
        }

        return joined;
    }

    public void AppendLiteral(string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            parts.Add(text);
        }
    }

    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case Phrase inner:
                parts.AddRange(inner.parts);
                break;
            case Hint hint:
                parts.Add(hint);
                break;
            case INamesOption option:
                parts.Add(option.OptionName);
                break;
            case IFormattable number:
                AppendLiteral(number.ToString(format, CultureInfo.InvariantCulture));
                break;
            default:
                AppendLiteral(value?.ToString());
                break;
        }
    }

    public string Worded(Func<OptionName, string> wording) =>
        string.Concat(parts.Select(part => part is OptionName option ? wording(option) : part.ToString()));

    public Phrase WithoutHints() => Join("", parts.Where(part => part is not Hint));

    public override string ToString() => Worded(option => option.ToString());
}
