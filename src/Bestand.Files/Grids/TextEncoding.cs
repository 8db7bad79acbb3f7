using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Bestand.Files.Grids;

/// <summary>Tells the encoding of a text from its bytes.</summary>
internal static class TextEncoding
{
    public const int WindowsWestern = 1252;

    /// <summary>Western words have at most two accented letters in a row.</summary>
    private const int MostAccentsInRow = 2;

    /// <summary>The signs that do stand between letters.</summary>
    private const string Joiners = "’‘´–—·\u00AD\u00A0°×…";

    /// <summary>Half the bytes of Latin text in UTF-16 are 0. Asking for one in three leaves room for other letters.</summary>
    private const int BytesPerZero = 3;

    /// <summary>The most bytes that a character has in UTF-8.</summary>
    private const int LongestCharacter = 4;

    /// <summary>UTF-16 if every other byte is 0, UTF-8 if all of it is valid, and else Windows-1252.</summary>
    public static Encoding Of(Stream stream)
    {
        var buffer = new byte[FileContent.BufferFor(stream)];
        int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        ReadOnlySpan<byte> head = buffer.AsSpan(0, count);
        if (head.Count((byte)0) > count / BytesPerZero)
        {
            return head.IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        return IsUtf8(stream, buffer, count) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WindowsWestern)!;
    }

    /// <summary>The encoding of a name such as windows-1250, or of a code page's number; null if there is none such.</summary>
    public static Encoding? Named(string name)
    {
        string number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        Encoding? page = ushort.TryParse(number, CultureInfo.InvariantCulture, out ushort code) && code > 0
            ? CodePagesEncodingProvider.Instance.GetEncoding(code)
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
        return page ?? name.ToLowerInvariant() switch
        {
            "utf-8" or "utf8" => Encoding.UTF8,
            "utf-16" => Encoding.Unicode,
            "latin1" or "latin-1" or "iso-8859-1" => Encoding.Latin1,
            _ => null,
        };
    }

    /// <summary>The first word that shows text to be of another code page than Windows-1252; null if none does.</summary>
    public static string? OddWordIn(string text) =>
        text.Split([',', ';', '\t', ' ', '\r', '\n', '"', '|'], StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault(word => !Ascii.IsValid(word) && IsOdd(word));

    private static bool IsOdd(string word)
    {
        int inRow = 0;
        for (int i = 0; i < word.Length; i++)
        {
            char sign = word[i];
            inRow = char.IsAscii(sign) || !char.IsLetter(sign) ? 0 : inRow + 1;
            bool followsLetter = i > 0 && char.IsLetter(word[i - 1]);
            bool partsLetters = followsLetter && i + 1 < word.Length && char.IsLetter(word[i + 1]);
            bool isStray =
                char.IsLetter(sign)
                    ? followsLetter && char.IsUpper(sign) && char.IsLower(word[i - 1])
                    : partsLetters && !Joiners.Contains(sign);
            if (!char.IsAscii(sign) && (isStray || char.IsControl(sign) || inRow > MostAccentsInRow))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the bytes in the buffer and the rest of the stream are valid.</summary>
    private static bool IsUtf8(Stream rest, byte[] buffer, int count)
    {
        int carried = 0;
        while (count > carried)
        {
            // A full buffer may end in the middle of a character, so its last one is carried over.
            int whole = count < buffer.Length ? count : StartOfLastCharacter(buffer);
            if (!Utf8.IsValid(buffer.AsSpan(0, whole)))
            {
                return false;
            }

            carried = count - whole;
            buffer.AsSpan(whole, carried).CopyTo(buffer);
            count = carried + rest.Read(buffer, carried, buffer.Length - carried);
        }

        return true;
    }

    /// <summary>The bytes from 0x80 to 0xBF only continue a character.</summary>
    private static int StartOfLastCharacter(ReadOnlySpan<byte> bytes) =>
        Math.Max(bytes.Length - LongestCharacter, bytes.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF));
}
