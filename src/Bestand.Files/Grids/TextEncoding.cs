using System.Text;
using System.Text.Unicode;

namespace Bestand.Files.Grids;

/// <summary>Tells the encoding of a text from its bytes.</summary>
internal static class TextEncoding
{
    private const int WindowsWestern = 1252;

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
