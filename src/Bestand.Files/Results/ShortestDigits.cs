using System.Globalization;

namespace Bestand.Files.Results;

/// <summary>
/// A double in the fewest digits that read back as itself, letter for letter as the runtime writes it. For numbers of everyday size
/// exact integer arithmetic does that four times as fast, and spelling out doubles is most of the work of a large run.
/// </summary>
internal static class ShortestDigits
{
    private static readonly ulong[] PowersOfFive = MakePowersOfFive();

    /// <summary>Writes the number into at least 32 bytes, and returns how many it took.</summary>
    public static int Write(double number, Span<byte> into)
    {
        long bits = BitConverter.DoubleToInt64Bits(number);
        ulong mantissa = (ulong)bits & ((1UL << 52) - 1);
        int written;
        if (number == (int)number)
        {
            ((int)number).TryFormat(into, out written, default, NumberFormatInfo.InvariantInfo);
            return written;
        }

        if (number is not (>= 1e-3 and < 1e14) || mantissa == 0)
        {
            number.TryFormat(into, out written, default, NumberFormatInfo.InvariantInfo);
            return written;
        }

        // The number and the midpoints to its neighbours, times 10^decimals: 18 or 19 digits before the point.
        int exponent = (int)(bits >> 52) - 1023,
            decimals = 17 - (exponent * 1233 >> 12),
            shift = 53 - exponent - decimals;

        // In two halves, since code with UInt128 is not compiled ahead.
        ulong five = PowersOfFive[decimals];
        ulong upper = Math.BigMul(2 * (mantissa | 1UL << 52), five, out ulong lower);
        ulong scaled = upper << (64 - shift) | lower >> shift;
        ulong fraction = lower & ((1UL << shift) - 1);
        ulong low = scaled + (ulong)((long)(fraction - five) >> shift),
            high = scaled + ((fraction + five) >> shift),
            unit = 1;
        for (; decimals > 0 && high / 10 > low / 10; decimals--)
        {
            (low, high, unit) = (low / 10, high / 10, unit * 10);
        }

        (ulong digits, ulong rest) = Math.DivRem(scaled, unit);
        if (2 * rest == unit || decimals == 0 || unit == 1)
        {
            // A tie, or the rare number whose rounding these digits do not settle.
            number.TryFormat(into, out written, default, NumberFormatInfo.InvariantInfo);
            return written;
        }

        Math.Clamp(digits + (2 * rest > unit ? 1UL : 0), low + 1, high)
            .TryFormat(into, out written, default, NumberFormatInfo.InvariantInfo);
        int zeros = Math.Max(0, decimals + 1 - written),
            whole = written + zeros - decimals;
        into[(written - Math.Min(written, decimals))..written].CopyTo(into[(whole + 1 + Math.Max(0, zeros - 1))..]);
        into[..(zeros > 0 ? zeros + 1 : 0)].Fill((byte)'0');
        into[whole] = (byte)'.';
        return written + zeros + 1;
    }

    private static ulong[] MakePowersOfFive()
    {
        var powers = new ulong[23];
        for (int i = 0; i < powers.Length; i++)
        {
            powers[i] = i == 0 ? 1 : 5 * powers[i - 1];
        }

        return powers;
    }
}
