using System.Numerics.Tensors;
using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>One benefit for the leavers of a block at one moment.</summary>
internal sealed class Payout(BenefitRule rule, RuleSheet sheet, PensionPrices prices)
{
    private readonly BoundRule? when = rule.When is null ? null : sheet.ForCareer.Bind(rule.When);
    private readonly BoundRule? lumpSum = rule.LumpSum is null ? null : sheet.ForCareer.Bind(rule.LumpSum);
    private readonly BoundRule? pension = rule.Pension is null ? null : sheet.ForCareer.Bind(rule.Pension);
    private readonly BoundRule? fromAge = rule.FromAge is null ? null : sheet.ForCareer.Bind(rule.FromAge);
    private readonly PensionKind? kind = rule.Pension is null ? null : prices.Pensions.Of(rule);
    private readonly double[] conditions = sheet.NewRows();

    public BenefitRule Rule => rule;

    /// <summary>Whether anybody gets it at the moment. If not, the rows below are stale.</summary>
    public bool IsDue { get; private set; }

    /// <summary>Whether it is worth less than nothing for a row, by more than rounding.</summary>
    public bool IsNegative => TensorPrimitives.Min<double>(Values.AsSpan(0, sheet.Block.Rows)) < -1e-6;

    /// <summary>The share of those present at the year's beginning who get it.</summary>
    public double[] Paid { get; } = sheet.NewRows();

    public double[] LumpSums { get; } = sheet.NewRows();

    public double[] Pensions { get; } = sheet.NewRows();

    public double[] FromAges { get; } = sheet.NewRows();

    /// <summary>What it is worth at the moment for each who leaves; 0 where it does not apply.</summary>
    public double[] Values { get; } = sheet.NewRows();

    /// <summary>The pensions that begin for each leaver who gets it: 1, or the share who are married.</summary>
    public double HoldersPerLeaver => rule.IsForSpouse ? kind!.Holders.Basis.Married.At(sheet.FirstAge) : 1;

    public double AgeOfHolders => sheet.Age - (rule.IsForSpouse ? kind!.Holders.Basis.AgeDifference.At(sheet.FirstAge) : 0);

    public void Work(YearlyExits exits)
    {
        Span<double> paid = Paid.AsSpan(0, sheet.Block.Rows);
        IsDue = FindLeavers(exits, paid) && KeepWhereItApplies(paid);
        if (!IsDue)
        {
            return;
        }

        lumpSum?.Into(LumpSums, paid);
        pension?.Into(Pensions, paid);
        fromAge?.Into(FromAges, paid);
        double holders = pension is null ? 0 : HoldersPerLeaver;
        double age = AgeOfHolders;
        (double From, double Price) last = (double.NaN, 0);
        ReadOnlySpan<double> fromAges = FromAges.AsSpan(0, paid.Length);
        ReadOnlySpan<double> lumpSums = LumpSums.AsSpan(0, paid.Length);
        ReadOnlySpan<double> pensions = Pensions.AsSpan(0, paid.Length);
        Span<double> values = Values.AsSpan(0, paid.Length);
        for (int row = 0; row < paid.Length; row++)
        {
            if (paid[row] != 0 && holders != 0 && Math.Ceiling(fromAges[row]) != last.From)
            {
                last = fromAges[row] <= FundChecks.OldestAge
                    ? (Math.Ceiling(fromAges[row]), holders * Price(row, age))
                    : throw fromAge!.Refuse(row, "out-of-range", $"nobody reaches the age {fromAges[row]:G6}");
            }

            values[row] = paid[row] == 0 ? 0 : lumpSums[row] + pensions[row] * last.Price;
        }
    }

    private double Price(int row, double age) =>
        prices.Of(kind!, FromAges[row], age, sheet.Time) is var price && double.IsFinite(price)
            ? price
            : throw pension!.Refuse(row, "bad-life", prices.WhyNone);

    private bool FindLeavers(YearlyExits exits, Span<double> paid)
    {
        bool hasAny = false;
        paid.Clear();
        foreach (int exit in rule.On)
        {
            if (exits.HasLeavers(exit))
            {
                TensorPrimitives.Add(paid, exits.Leaving(exit), paid);
                hasAny = true;
            }
        }

        return hasAny;
    }

    private bool KeepWhereItApplies(Span<double> paid)
    {
        when?.Into(conditions, paid);
        for (int row = 0; when is not null && row < paid.Length; row++)
        {
            paid[row] = conditions[row] != 0 ? paid[row] : 0;
        }

        return TensorPrimitives.Sum<double>(paid) > 0;
    }
}
