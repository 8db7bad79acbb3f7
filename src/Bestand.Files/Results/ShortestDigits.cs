using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Bestand.Files.Results;

/// <summary>
/// A double in the fewest digits that read back as itself, letter for letter as the runtime writes it. For numbers of everyday size
/// exact integer arithmetic does that several times as fast, and spelling out doubles is most of the work of a large run.
/// </summary>
internal readonly struct ShortestDigits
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
    private const uint FourDigits = 10_000;

    /// <summary>Eight times the letter 0.</summary>
    private const ulong Zeros = 0x3030_3030_3030_3030;

    private static readonly ulong[] PowersOfFive =
    [
        .. Enumerable.Range(0, MostDecimals + 1).Select(power => (ulong)BigInteger.Pow(5, power)),
    ];

    /// <summary>The four digits of each smaller number, one in each byte.</summary>
    private static readonly uint[] SpreadFours = MakeSpreadFours();

    private readonly double number;

    /// <summary>The letters of the sixteen digits after the first.</summary>
    private readonly Vector128<byte> rest;
    private readonly byte first;

    /// <summary>How many digits there are without the last zeros; 0 where the runtime spells the number.</summary>
    private readonly int count;

    /// <summary>How many of them stand before the point.</summary>
    private readonly int point;

    /// <summary>Finds the digits. The processor does that for several numbers at once, unless each is written before the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ShortestDigits(double number)
    {
        this.number = number;
        if (number == double.ConvertToIntegerNative<int>(number) || !TryShorten(Math.Abs(number), out ulong digits, out int decimals))
        {
            return;
        }

        int missing = digits < SmallestOfSeventeenDigits ? 1 : 0;
        ulong seventeen = digits * (ulong)(1 + 9 * missing);
        (ulong firstNine, ulong lastEight) = Math.DivRem(seventeen, EightDigits);
        ulong firstOne = seventeen / SmallestOfSeventeenDigits;
        ulong middle = Spread((uint)(firstNine - firstOne * EightDigits));
        ulong last = Spread((uint)lastEight);
        first = (byte)('0' + firstOne);
        rest = Vector128.Create(middle + Zeros, last + Zeros).AsByte();
        count = Digits - (last != 0 ? BitOperations.LeadingZeroCount(last) / 8 : 8 + BitOperations.LeadingZeroCount(middle) / 8);
        point = Digits - decimals - missing;
    }

    /// <summary>Writes the number into at least <see cref="Room"/> bytes, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Write(Span<byte> into)
    {
        if (count == 0)
        {
            int whole = double.ConvertToIntegerNative<int>(number);
            return number == whole ? WriteAsRuntime(whole, into) : WriteAsRuntime(number, into);
        }

        into[0] = (byte)'-';
        int sign = number < 0 ? 1 : 0;
        return sign + Lay(into[sign..]);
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

        // Either is as likely, so a mask picks it: a branch would be guessed wrong every other time.
        ulong ifRound = (ulong)((long)(low - round) >> 63);
        digits = (round & ifRound) | (nearest & ~ifRound);
        return fraction != 1UL << (shift - 1);
    }

    /// <summary>Writes the digits with their point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Lay(Span<byte> into)
    {
        if (point is <= 0 and >= -MostLeadingZeros)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(into, Zeros);
            into[1] = (byte)'.';
            into[2 - point] = first;
            rest.CopyTo(into[(3 - point)..]);
            return 2 - point + count;
        }

        // The digits after the point are written once more, one place to the right.
        int before = Math.Max(1, point);
        into[0] = first;
        rest.CopyTo(into[1..]);
        into[before] = (byte)'.';
        Vector128.ShuffleNative(rest, Vector128<byte>.Indices + Vector128.Create((byte)(before - 1))).CopyTo(into[(before + 1)..]);
        int length = count > before ? count + 1 : before;
        return point > 0 ? length : length + WriteExponent(1 - point, into[length..]);
    }

    private static int WriteExponent(int negative, Span<byte> into)
    {
        ReadOnlySpan<byte> exponent = [(byte)'E', (byte)'-', (byte)('0' + negative / 10), (byte)('0' + negative % 10)];
        exponent.CopyTo(into);
        return exponent.Length;
    }

    /// <summary>The eight digits of a number, one in each byte and the first in the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint number)
    {
        (uint upper, uint lower) = Math.DivRem(number, FourDigits);
        return SpreadFours[upper] | (ulong)SpreadFours[lower] << 32;
    }

    private static uint[] MakeSpreadFours()
    {
        var all = new uint[FourDigits];
        for (uint number = 0; number < all.Length; number++)
        {
            all[number] = number / 1000 | number / 100 % 10 << 8 | number / 10 % 10 << 16 | number % 10 << 24;
        }

        return all;
    }
}
