namespace Bestand.ClosedForms;

/// <summary>Polynomials and truncated power series, lowest power first.</summary>
internal static class Polynomials
{
    public static Precise At(Precise[] terms, Precise x)
    {
        Precise value = x.Of(0);
        for (int i = terms.Length - 1; i >= 0; i--)
        {
            value = value * x + terms[i];
        }

        return value;
    }

    /// <summary>The first <paramref name="count"/> terms of p(x + by), by Horner's scheme repeated.</summary>
    public static Precise[] Shift(Precise[] terms, Precise by, int count = int.MaxValue)
    {
        Precise[] shifted = [.. terms];
        count = Math.Min(count, terms.Length);
        for (int done = 0; done < count; done++)
        {
            for (int i = shifted.Length - 2; i >= done; i--)
            {
                shifted[i] += shifted[i + 1] * by;
            }
        }

        return shifted[..count];
    }

    public static Precise[] Add(Precise[] a, Precise[] b) =>
        a.Length < b.Length ? Add(b, a) : [.. a.Select((term, i) => i < b.Length ? term + b[i] : term)];

    /// <summary>The first <paramref name="count"/> terms of a·b.</summary>
    public static Precise[] Multiply(Precise[] a, Precise[] b, int count = int.MaxValue)
    {
        var product = new Precise[Math.Min(count, a.Length + b.Length - 1)];
        Array.Fill(product, a[0].Of(0));
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length && i + j < product.Length; j++)
            {
                product[i + j] += a[i] * b[j];
            }
        }

        return product;
    }

    /// <summary>The first <paramref name="count"/> terms of a/b.</summary>
    public static Precise[] Divide(Precise[] a, Precise[] b, int count)
    {
        var quotient = new Precise[count];
        Precise inverse = b[0].Of(1) / b[0];
        for (int i = 0; i < count; i++)
        {
            Precise rest = i < a.Length ? a[i] : b[0].Of(0);
            for (int j = 1; j <= i && j < b.Length; j++)
            {
                rest -= quotient[i - j] * b[j];
            }

            quotient[i] = rest * inverse;
        }

        return quotient;
    }

    /// <summary>The first <paramref name="count"/> terms of Π (x − root).</summary>
    public static Precise[] WithRoots(IEnumerable<Precise> roots, Precise one, int count = int.MaxValue) =>
        roots.Aggregate(new[] { one }, (product, root) => Multiply(product, [-root, one], count));

    /// <summary>Term j times j!: from coefficients to derivatives at 0.</summary>
    public static Precise[] TimesFactorials(Precise[] terms) => [.. terms.Zip(Factorials(terms), (term, factorial) => term * factorial)];

    /// <summary>Term j over j!: from derivatives at 0 to coefficients.</summary>
    public static Precise[] OverFactorials(Precise[] terms) => [.. terms.Zip(Factorials(terms), (term, factorial) => term / factorial)];

    /// <summary>0!, 1!, …, one for each term and at its precision.</summary>
    private static Precise[] Factorials(Precise[] terms)
    {
        var factorials = new Precise[terms.Length];
        factorials[0] = terms[0].Of(1);
        for (int j = 1; j < factorials.Length; j++)
        {
            factorials[j] = factorials[j - 1] * j;
        }

        return factorials;
    }
}
