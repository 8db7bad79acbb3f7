using System.Numerics.Tensors;
using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>Takes blocks of members through their careers, from entry where that is needed. It belongs to one thread.</summary>
internal sealed class CareerRun
{
    private readonly FundGroup group;
    private readonly PlanRules rules;
    private readonly double exitAge;
    private readonly SalaryPaths salaries;
    private readonly AccountBook accounts;
    private readonly BoundRule? contributionRate;
    private readonly BoundRule? liability;

    /// <summary>1 for each row that is a member in the year, and 0 for any other.</summary>
    private readonly double[] isMember;

    /// <summary>The same for the rows whose exits count, since somebody of them can be left.</summary>
    private readonly double[] isPresent;

    private readonly double[] values;
    private readonly double[] scratch;

    public CareerRun(FundModel model, int capacity)
    {
        group = model.Group;
        rules = group.Rules!;
        exitAge = model.Pensions.PensionAge!.Value;
        var prices = new PensionPrices(model.Pensions.Afresh());
        Sheet = new RuleSheet(group, prices, capacity);
        salaries = new SalaryPaths(group, Sheet);
        accounts = new AccountBook(rules, Sheet);
        Exits = new YearlyExits(model, Sheet);
        Payouts = Array.ConvertAll(rules.Benefits, benefit => new Payout(benefit, Sheet, prices));
        contributionRate = rules.ContributionRate is null ? null : Sheet.ForCareer.Bind(rules.ContributionRate);
        liability = rules.Liability is null ? null : Sheet.ForCareer.Bind(rules.Liability);
        (isMember, isPresent, values, scratch) = (Sheet.NewRows(), Sheet.NewRows(), Sheet.NewRows(), Sheet.NewRows());
        FromEntry = new CareerValues(group, Sheet);
        FromNow = new CareerValues(group, Sheet);
    }

    public RuleSheet Sheet { get; }

    public YearlyExits Exits { get; }

    public Payout[] Payouts { get; }

    /// <summary>The present values for one member as they were at entry. Only the entry-age method has them.</summary>
    public CareerValues FromEntry { get; }

    /// <summary>Those from the block's own time on.</summary>
    public CareerValues FromNow { get; }

    /// <summary>What the moment's leavers get, for each member who is present at the year's beginning.</summary>
    public ReadOnlySpan<double> Benefits => values.AsSpan(0, Rows);

    private int Rows => Sheet.Block.Rows;

    /// <summary>Walks a block.</summary>
    /// <param name="block">The block.</param>
    /// <param name="watch">Is called at the beginning and at the end of each year, which counts from the block's own.</param>
    public void Walk(MemberBlock block, Action<int> watch)
    {
        int first = rules.LooksBack(group.Basis.Method) ? -(int)block.Service.Max() : 0;
        int last = Math.Max(0, (int)exitAge - block.Age - 1);
        salaries.Load(block, first, last);
        FromEntry.Clear();
        FromNow.Clear();

        // The career from entry is the member's own, unless an account of the list differs from one that began empty.
        bool needsEntry = group.Basis.Method == LiabilityMethod.EntryAge;
        if (needsEntry && accounts.HasStarts)
        {
            Walk(first, last, valuesEntry: true, watch: null);
        }

        Walk(first, last, needsEntry && !accounts.HasStarts, watch);
    }

    /// <summary>The insured salaries of the year, for each member who is present at its beginning.</summary>
    public ReadOnlySpan<double> Payroll(int year)
    {
        TensorPrimitives.Multiply(salaries.InsuredIn(year), Exits.OnPayroll, scratch);
        return scratch.AsSpan(0, Rows);
    }

    /// <summary>At a year's beginning, the rates of contribution; empty if the normal cost is paid.</summary>
    public ReadOnlySpan<double> ContributionRates()
    {
        contributionRate?.Into(scratch, Exits.OnPayroll, lowest: 0, highest: 1);
        return contributionRate is null ? [] : scratch.AsSpan(0, Rows);
    }

    /// <summary>The liability of the savings method at the moment, for the rows that need it.</summary>
    public ReadOnlySpan<double> Savings(ReadOnlySpan<double> needed)
    {
        if (liability is null)
        {
            Sheet.Accounts[rules.SavingsAccount].CopyTo(scratch.AsSpan(0, Rows));
        }

        liability?.Into(scratch, needed);
        return scratch.AsSpan(0, Rows);
    }

    /// <summary>The year's credit to the savings, for each member who is present at its beginning.</summary>
    public ReadOnlySpan<double> SavingsCredit()
    {
        TensorPrimitives.Multiply(accounts.CreditOf(rules.SavingsAccount), Exits.OnPayroll, scratch);
        return scratch.AsSpan(0, Rows);
    }

    /// <summary>Without a watcher it is the walk from entry alone.</summary>
    private void Walk(int first, int last, bool valuesEntry, Action<int>? watch)
    {
        accounts.Empty();
        for (int year = first; year <= last; year++)
        {
            bool isValued = Admit(year, valuesEntry, valuesNow: watch is not null);
            if (!isValued && year >= 0)
            {
                return;
            }

            Show(year, isAtEnd: false, opensAccounts: year == 0 && watch is not null);
            accounts.Accrue(isMember.AsSpan(0, Rows));
            if (isValued)
            {
                Exits.Begin(isPresent.AsSpan(0, Rows));
                Value(year);
            }

            watch?.Invoke(year);
            if (isValued)
            {
                Show(year, isAtEnd: true, opensAccounts: false);
                Exits.End();
                Value(year);
                watch?.Invoke(year);
                FromEntry.EndYear(Exits.Staying);
                FromNow.EndYear(Exits.Staying);
            }
        }
    }

    /// <summary>Begins the values of the rows that enter in a year or are listed in it. Says whether any row can be present.</summary>
    private bool Admit(int year, bool valuesEntry, bool valuesNow)
    {
        MemberBlock block = Sheet.Block;
        Span<double> sinceEntry = FromEntry.Present.AsSpan(0, Rows);
        Span<double> sinceNow = FromNow.Present.AsSpan(0, Rows);
        if (year == 0 && valuesNow)
        {
            sinceNow.Fill(1);
        }

        for (int row = 0; year <= 0 && row < sinceEntry.Length; row++)
        {
            sinceEntry[row] += valuesEntry && year == block.EntryYear(row) ? 1 : 0;
            isMember[row] = year >= block.EntryYear(row) ? 1 : 0;
        }

        // The ceiling of a probability is 1, unless that is 0.
        Span<double> canBeThere = isPresent.AsSpan(0, Rows);
        TensorPrimitives.Max(sinceEntry, sinceNow, canBeThere);
        TensorPrimitives.Ceiling(canBeThere, canBeThere);
        if (year >= 0)
        {
            canBeThere.CopyTo(isMember);
        }

        return TensorPrimitives.Sum<double>(canBeThere) > 0;
    }

    private void Show(int year, bool isAtEnd, bool opensAccounts)
    {
        Sheet.Show(year, isAtEnd);
        salaries.Show(year, isAtEnd);
        if (opensAccounts)
        {
            accounts.Open();
        }

        accounts.Show();
    }

    private void Value(int year)
    {
        Span<double> all = values.AsSpan(0, Rows);
        all.Clear();
        foreach (Payout payout in Payouts)
        {
            payout.Work(Exits);
            if (payout.IsDue)
            {
                TensorPrimitives.MultiplyAdd(payout.Paid.AsSpan(0, Rows), payout.Values.AsSpan(0, Rows), all, all);
            }
        }

        ReadOnlySpan<double> payroll = Sheet.IsAtEnd ? [] : Payroll(year);
        FromEntry.Add(all, payroll);
        if (year >= 0)
        {
            FromNow.Add(all, payroll);
        }
    }
}

/// <summary>The present values B and P of one member of each row, discounted to the block's time.</summary>
internal sealed class CareerValues(FundGroup group, RuleSheet sheet)
{
    private readonly Discounting discounting = new(group.Basis);
    private readonly double[] scratch = sheet.NewRows();

    /// <summary>The probability to be there at the year's beginning.</summary>
    public double[] Present { get; } = sheet.NewRows();

    public double[] Benefits { get; } = sheet.NewRows();

    public double[] Payroll { get; } = sheet.NewRows();

    /// <summary>The value at the block's time of 1 so long after the moment.</summary>
    public double Discount(double later = 0) => discounting.Over(sheet.Block.Time, sheet.Time - sheet.Block.Time + later);

    public void Clear() => Array.ForEach([Present, Benefits, Payroll], Array.Clear);

    public void Add(ReadOnlySpan<double> benefits, ReadOnlySpan<double> payroll)
    {
        AddExpected(benefits, Discount(), Benefits);
        AddExpected(payroll, Discount(group.Rules!.PayTime), Payroll);
    }

    public void EndYear(ReadOnlySpan<double> staying) => TensorPrimitives.Multiply(Present.AsSpan(0, staying.Length), staying, Present);

    private void AddExpected(ReadOnlySpan<double> amounts, double discount, double[] sums)
    {
        Span<double> expected = scratch.AsSpan(0, amounts.Length);
        TensorPrimitives.Multiply(amounts, Present.AsSpan(0, amounts.Length), expected);
        TensorPrimitives.MultiplyAdd(expected, discount, sums.AsSpan(0, amounts.Length), sums);
    }
}
