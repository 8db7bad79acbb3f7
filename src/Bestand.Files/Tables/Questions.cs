namespace Bestand.Files.Tables;

/// <summary>One way to read a file that leaves several: the selector that picks it, and what helps to choose.</summary>
internal sealed record Reading(string Selector, string Remark = "")
{
    /// <summary>The reading that needs another's selector too.</summary>
    public Reading And(Reading other) =>
        new(
            string.Join(',', new[] { Selector, other.Selector }.Where(part => part.Length > 0)),
            string.Join("; ", new[] { Remark, other.Remark }.Where(part => part.Length > 0))
        );
}

/// <summary>Findings that offer the readings which would settle them.</summary>
internal static class Questions
{
    /// <summary>A remark follows its selector on one line.</summary>
    private const int RemarkLength = 110;

    /// <summary>The error for several readings.</summary>
    /// <param name="source">The file.</param>
    /// <param name="code">The finding's code.</param>
    /// <param name="cause">Why there are several.</param>
    /// <param name="readings">The readings.</param>
    /// <param name="replaced">The selectors that were given, and whose place the readings take.</param>
    public static BadInputException Ask(
        this Source source,
        string code,
        Phrase cause,
        IEnumerable<Reading> readings,
        params Selector[] replaced
    ) => source.Ask(new Finding(code, Severity.Error, cause), readings, replaced);

    public static BadInputException Ask(this Source source, Finding cause, IEnumerable<Reading> readings, params Selector[] replaced) =>
        BadInputException.Of(cause with { Offers = source.Offers(readings, replaced) });

    /// <summary>Warns that another reading may be meant than the one that is taken.</summary>
    public static void Doubt(this Source source, string code, Phrase cause, IEnumerable<Reading> readings, params Selector[] replaced) =>
        source.Account.Tell(new Finding(code, Severity.Warning, cause) { Offers = source.Offers(readings, replaced) });

    public static Offer[] Offers(this Source source, IEnumerable<Reading> readings, params Selector[] replaced)
    {
        bool IsReplaced(Selector selector, Reading reading)
        {
            // A column is narrowed by each selector, but a second value for any other key would widen the choice, or contradict it.
            bool HasKey(string part) => selector.Has(part.Split('=')[0]);
            bool isRival = replaced.Length == 0 && !selector.NamesColumn && reading.Selector.Split(',').Any(HasKey);
            return isRival || Array.Exists(replaced, old => selector.Has(old.Key) && selector.Value == old.Value);
        }

        Offer OfferOf(Reading reading)
        {
            IEnumerable<Selector> kept = source.Selectors.List.Where(given => given.Origin == Origin.Own && !IsReplaced(given, reading));
            string selectors = string.Concat(kept.Select(given => $"{given},")) + reading.Selector;
            return new Offer(source.Path, selectors, reading.Selector, Words.Shortened(reading.Remark, RemarkLength));
        }

        return [.. readings.Select(OfferOf)];
    }
}
