using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bestand.Files.Results;

/// <summary>
/// A double in the fewest digits that read back as itself, letter for letter as the runtime writes it. For numbers of everyday size
/// exact integer arithmetic does that several times as fast, and spelling out doubles is most of the work of a large run.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>The bytes that writing a number may touch. It copies its digits in blocks, which reach past their end.</summary>
    public const int Room = 48;

    private const int MantissaBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>Between these the power of five that scales a number fits 63 bits.</summary>
    private const double Smallest = 2e-11;
    private const double Largest = 1e14;
    private const int MostDecimals = 27;

    /// <summary>With more zeros between the point and the first digit, the runtime writes an exponent.</summary>
    private const int MostLeadingZeros = 3;

    private const int Digits = 17;
    private const ulong SmallestOfSeventeenDigits = 10_000_000_000_000_000;
    private const uint EightDigits = 100_000_000;

    /// <summary>Eight times the letter 0.</summary>
    private const ulong Zeros = 0x3030_3030_3030_3030;

    private static readonly ulong[] PowersOfFive =
    [
        .. Enumerable.Range(0, MostDecimals + 1).Select(power => (ulong)BigInteger.Pow(5, power)),
    ];

    /// <summary>Writes the number into at least <see cref="Room"/> bytes, and returns how many it took.</summary>
    public static int Write(double number, Span<byte> into)
    {
        int whole = double.ConvertToIntegerNative<int>(number);
        if (number == whole)
        {
            return WriteAsRuntime(whole, into);
        }

        if (!TryShorten(Math.Abs(number), out ulong digits, out int decimals))
        {
            return WriteAsRuntime(number, into);
        }

        into[0] = (byte)'-';
        int sign = number < 0 ? 1 : 0;
        bool hasSixteen = digits < SmallestOfSeventeenDigits;
        return sign + Lay(digits * (hasSixteen ? 10UL : 1), point: Digits - decimals - (hasSixteen ? 1 : 0), into[sign..]);
    }

    private static int WriteAsRuntime<T>(T number, Span<byte> into)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(into, out int written, default, NumberFormatInfo.InvariantInfo);
        return written;
    }

    /// <summary>
    /// The number as digits/10^decimals, with 16 or 17 digits of which the last may be zeros. False for a tie, or out of range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShorten(double number, out ulong digits, out int decimals)
    {
        // Scaled so that its neighbours are 1 to 10 away. 78913/2^18 is log10 2.
        ulong bits = BitConverter.DoubleToUInt64Bits(number);
        int exponent = (int)(bits >> MantissaBits) - ExponentBias - MantissaBits;
        ulong mantissa = bits & ((1UL << MantissaBits) - 1);
        decimals = -(exponent * 78913 >> 18);
        digits = 0;

        // At a power of two the neighbour below is nearer than the one above.
        if (number is not (>= Smallest and < Largest) || mantissa == 0)
        {
            return false;
        }

        // In units of 2^−shift the number is 2·mantissa·5^decimals, and the midpoints to its neighbours are 5^decimals away.
        int shift = 1 - exponent - decimals;
        ulong five = PowersOfFive[decimals];
        ulong upper = Math.BigMul(2 * (mantissa | 1UL << MantissaBits), five, out ulong lower);
        ulong scaled = upper << (64 - shift) | lower >> shift;
        ulong fraction = lower & ((1UL << shift) - 1);
        ulong low = scaled + (ulong)((long)(fraction - five) >> shift);
        ulong high = scaled + ((fraction + five) >> shift);

        // At most one multiple of ten lies between the midpoints. If none does, the nearest whole number does.
        ulong round = high / 10 * 10;
        ulong nearest = scaled + (fraction >> (shift - 1));
        digits = round > low ? round : nearest;
        return fraction != 1UL << (shift - 1);
    }

    /// <summary>Writes seventeen digits without their last zeros, with the point after so many of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lay(ulong digits, int point, Span<byte> into)
    {
        (ulong firstNine, ulong lastEight) = Math.DivRem(digits, EightDigits);
        (ulong first, ulong middleEight) = Math.DivRem(firstNine, EightDigits);
        ulong middle = Spread(middleEight);
        ulong last = Spread(lastEight);
        int zeros = last != 0 ? BitOperations.LeadingZeroCount(last) / 8 : 8 + BitOperations.LeadingZeroCount(middle) / 8;
        int count = Digits - zeros;
        void Put(Span<byte> room)
        {
            room[0] = (byte)('0' + first);
            BinaryPrimitives.WriteUInt64LittleEndian(room[1..], middle + Zeros);
            BinaryPrimitives.WriteUInt64LittleEndian(room[9..], last + Zeros);
        }

        if (point is <= 0 and >= -MostLeadingZeros)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(into, Zeros);
            into[1] = (byte)'.';
            Put(into[(2 - point)..]);
            return 2 - point + count;
        }

        // The digits before the point move one place to the left.
        Put(into[1..]);
        int before = Math.Max(1, point);
        for (int i = 0; i < before; i++)
        {
            into[i] = into[i + 1];
        }

        into[before] = (byte)'.';
        int length = count > before ? count + 1 : before;
        return point > 0 ? length : length + WriteExponent(1 - point, into[length..]);
    }

    private static int WriteExponent(int negative, Span<byte> into)
    {
        ReadOnlySpan<byte> exponent = [(byte)'E', (byte)'-', (byte)('0' + negative / 10), (byte)('0' + negative % 10)];
        exponent.CopyTo(into);
        return exponent.Length;
    }

    /// <summary>
    /// The eight digits of a number, one in each byte and the first in the lowest. It is split into two halves, four pairs and eight
    /// digits, each time in all parts at once: 10486/2^20 stands for 1/100, and 103/2^10 for 1/10.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(ulong number)
    {
        (ulong upperHalf, ulong lowerHalf) = Math.DivRem(number, 10_000);
        ulong halves = upperHalf | lowerHalf << 32;
        ulong hundreds = (halves * 10486 >> 20) & 0x0000_007F_0000_007F;
        ulong pairs = hundreds | (halves - 100 * hundreds) << 16;
        ulong tens = (pairs * 103 >> 10) & 0x000F_000F_000F_000F;
        return tens | (pairs - 10 * tens) << 8;
    }
}
