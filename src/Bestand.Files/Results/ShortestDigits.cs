using System.Globalization;

namespace Bestand.Files.Results;

/// <summary>
/// A double in the fewest digits that read back as itself, letter for letter as the runtime writes it. For numbers of everyday size
/// exact integer arithmetic does that four times as fast, and spelling out doubles is most of the work of a large run.
/// </summary>
internal static class ShortestDigits
{
    private const int MantissaBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>Between these the runtime writes no exponent, and the scaled number fits 64 bits.</summary>
    private const double Smallest = 1e-3;
    private const double Largest = 1e14;

    /// <summary>The most decimals that a number of that range is scaled by.</summary>
    private const int MostDecimals = 22;

    private static readonly ulong[] PowersOfFive = MakePowersOfFive();

    /// <summary>Writes the number into at least 32 bytes, and returns how many it took.</summary>
    public static int Write(double number, Span<byte> into)
    {
        if (number == (int)number)
        {
            return WriteAsRuntime((int)number, into);
        }

        // At a power of two the neighbour below is nearer than the one above.
        ulong mantissa = (ulong)BitConverter.DoubleToInt64Bits(number) & ((1UL << MantissaBits) - 1);
        if (number is not (>= Smallest and < Largest) || mantissa == 0 || !TryShorten(number, mantissa, out ulong digits, out int decimals))
        {
            return WriteAsRuntime(number, into);
        }

        return InsertPoint(into, WriteAsRuntime(digits, into), decimals);
    }

    private static int WriteAsRuntime<T>(T number, Span<byte> into)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(into, out int written, default, NumberFormatInfo.InvariantInfo);
        return written;
    }

    /// <summary>
    /// The number as digits/10^decimals. False for a tie, and for the rare number whose rounding these digits do not settle.
    /// </summary>
    private static bool TryShorten(double number, ulong mantissa, out ulong digits, out int decimals)
    {
        // The number and the midpoints to its neighbours, times 10^decimals: 18 or 19 digits before the point. 1233/4096 is log10 2.
        int exponent = (int)(BitConverter.DoubleToInt64Bits(number) >> MantissaBits) - ExponentBias;
        decimals = 17 - (exponent * 1233 >> 12);
        int shift = MantissaBits + 1 - exponent - decimals;

        // In two halves, since code with UInt128 is not compiled ahead.
        ulong five = PowersOfFive[decimals];
        ulong upper = Math.BigMul(2 * (mantissa | 1UL << MantissaBits), five, out ulong lower);
        ulong scaled = upper << (64 - shift) | lower >> shift;
        ulong fraction = lower & ((1UL << shift) - 1);
        ulong low = scaled + (ulong)((long)(fraction - five) >> shift);
        ulong high = scaled + ((fraction + five) >> shift);

        // Digits are dropped for as long as a shorter number lies between the midpoints.
        ulong unit = 1;
        while (decimals > 0 && high / 10 > low / 10)
        {
            low /= 10;
            high /= 10;
            unit *= 10;
            decimals--;
        }

        (digits, ulong rest) = Math.DivRem(scaled, unit);
        if (2 * rest == unit || decimals == 0 || unit == 1)
        {
            return false;
        }

        digits = Math.Clamp(2 * rest > unit ? digits + 1 : digits, low + 1, high);
        return true;
    }

    /// <summary>Puts the point before the last so many of the digits written, and returns the new length.</summary>
    private static int InsertPoint(Span<byte> into, int written, int decimals)
    {
        int whole = written - decimals;
        if (whole > 0)
        {
            into[whole..written].CopyTo(into[(whole + 1)..]);
            into[whole] = (byte)'.';
            return written + 1;
        }

        int lead = "0.".Length - whole;
        into[..written].CopyTo(into[lead..]);
        into[..lead].Fill((byte)'0');
        into[1] = (byte)'.';
        return lead + written;
    }

    private static ulong[] MakePowersOfFive()
    {
        var powers = new ulong[MostDecimals + 1];
        powers[0] = 1;
        for (int i = 1; i < powers.Length; i++)
        {
            powers[i] = 5 * powers[i - 1];
        }

        return powers;
    }
}
