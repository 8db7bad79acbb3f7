using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Decides whether each row of a list is one member, or which column says how many it is.</summary>
/// <param name="roles">The columns, of which the ages and the service have their roles.</param>
/// <param name="ages">The column of ages.</param>
/// <param name="filtered">The columns that a filter is on.</param>
internal sealed class CountColumn(ColumnRoles roles, ColumnProfile ages, int[] filtered)
{
    /// <summary>Two ages are evenly spaced whatever they are.</summary>
    private const int FewestEvenAges = 3;

    public static readonly Role Role = new("count", IsNamed) { ShortKey = "column" };
    private static readonly Reading OneEach = Role.None("each row is one member");

    private bool HasIds => roles.Profiles.Any(column => column.IsId || HeaderWords.IsName(column.Header));

    private bool IsNumbered => roles.Profiles.Any(column => HeaderWords.IsNumbering(column.Header));

    /// <summary>Members seldom stand in the order of their ages, one of each. The rows of a table by age do.</summary>
    private bool HasEachAgeOnce => ages.RiseEvenly && ages.Filled >= FewestEvenAges;

    public static bool IsNamed(ColumnProfile column) => column.Is(Lexicon.Counts + Lexicon.DoubtfulCounts) && !column.IsIdentifier;

    /// <summary>The column of counts; null if each row is one member.</summary>
    public ColumnProfile? Find()
    {
        if (roles.IsAsked(Role))
        {
            return roles.Assign(Role);
        }

        ColumnProfile[] byYear = [.. roles.Free.Where(column => column.HasNumbers && column.Column.Labels.Any(ColumnProfile.IsYear))];
        if (byYear.Length > 1)
        {
            throw roles.Undecided(Role, "it has a column for each year.", byYear, OneEach);
        }

        if (roles.Find(Role) is not { } named)
        {
            return Unnamed();
        }

        if (named.Is(Lexicon.DoubtfulCounts) && MayBeSomethingElse(named))
        {
            throw roles.Undecided(Role,
                $"'{named.Header}' may count the members, or may be an id or a measure of each.",
                [named],
                OneEach
            );
        }

        return roles.Take(Role.Key, named);
    }

    private static bool SpeaksOfCount(ColumnProfile column) =>
        column.Mentions(Lexicon.WordsForCounts) || SummaryWords.IsTotal(column.Header);

    private bool MayBeSomethingElse(ColumnProfile column)
    {
        // A table of counts has its ages in order, or has them once for each sex or the like.
        bool hasGroups = roles.Free.Any(other => other is { IsEmpty: false, HasNumbers: false });
        bool mayBeList = ages is { Filled: > 1, Rise: false, Fall: false } && (column.Rise || !hasGroups);
        bool looksLikeIds = column.AreWhole && (mayBeList || (column.AreDistinct && column.Position < ages.Position));
        return HasIds || IsNumbered || ages.HasDates || looksLikeIds || column.CountUp;
    }

    private ColumnProfile? Unnamed()
    {
        ColumnProfile[] others = [.. roles.Free.Where(MayCount)];
        if (HasIds || IsNumbered || ages.HasDates)
        {
            bool isTableByAge = HasIds ? HasEachAgeOnce : ages.Rise;
            others = Array.FindAll(others, column => isTableByAge && !column.CountUp);
        }
        else if (others is [ColumnProfile only] && (SpeaksOfCount(only) || (only.Header.Length == 0 && !only.CountUp)))
        {
            return roles.Take(Role.Key, only);
        }

        return others.Length == 0 ? null : throw roles.Undecided(Role, "no column is headed count or share.", others, OneEach);
    }

    /// <summary>A salary counts nobody. But beside each age in turn it shows a table by age, whose rows are no members either.</summary>
    private bool MayCount(ColumnProfile column)
    {
        bool numbersRows = HeaderWords.IsNumbering(column.Header) || (column is { Header: "", CountRows: true } && ages.Header.Length > 0);
        if (!column.HasNumbers || numbersRows || filtered.Contains(column.Position) || MemberRoles.IsEvent(column) || roles.IsInFormula(column))
        {
            return false;
        }

        bool isAttribute = HeaderWords.IsAttribute(column.Header);
        return column.HasUnknownHeader
            || column.Mentions(Term.Of("number"))
            || column.Is(Lexicon.Quantities)
            || (isAttribute && HasEachAgeOnce && !HasIds);
    }
}
