using System.Numerics.Tensors;
using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>The accounts of a block as the years pass.</summary>
internal sealed class AccountBook(PlanRules rules, RuleSheet sheet)
{
    private readonly Account[] accounts = Array.ConvertAll(rules.Accounts, rule => new Account(rule, sheet));

    public bool HasStarts => Array.Exists(accounts, account => account.Start is not null);

    public ReadOnlySpan<double> CreditOf(int account) => accounts[account].Credits.AsSpan(0, sheet.Block.Rows);

    public void Empty() => Array.ForEach(accounts, account => Array.Clear(account.Balances));

    /// <summary>Gives each account that has a start its value from the list.</summary>
    public void Open() => Array.ForEach(accounts, account => account.Start?.Into(account.Balances));

    public void Show()
    {
        for (int place = 0; place < accounts.Length; place++)
        {
            sheet.Accounts[place].Set(accounts[place].Balances);
        }
    }

    /// <summary>At a year's beginning, takes the accounts to its end. The sheet keeps the old balances until they are shown.</summary>
    /// <param name="isMember">1 for a row that is a member in that year, and 0 for any other.</param>
    public void Accrue(ReadOnlySpan<double> isMember)
    {
        foreach (Account account in accounts)
        {
            Span<double> balances = account.Balances.AsSpan(0, isMember.Length);
            Span<double> rates = account.Rates.AsSpan(0, isMember.Length);
            account.Interest?.Into(rates, isMember, FundChecks.LowestRate, FundChecks.HighestRate);
            account.Credit?.Into(account.Credits, isMember);
            TensorPrimitives.MultiplyAdd(balances, rates, balances, balances);
            TensorPrimitives.MultiplyAdd(account.Credits.AsSpan(0, isMember.Length), isMember, balances, balances);
        }
    }

    private sealed class Account(AccountRule rule, RuleSheet sheet)
    {
        public BoundRule? Credit { get; } = rule.Credit is null ? null : sheet.ForCareer.Bind(rule.Credit);

        public BoundRule? Interest { get; } = rule.Interest is null ? null : sheet.ForCareer.Bind(rule.Interest);

        public BoundRule? Start { get; } = rule.Start is null ? null : sheet.ForStartOf(rule).Bind(rule.Start);

        public double[] Balances { get; } = sheet.NewRows();

        public double[] Credits { get; } = sheet.NewRows();

        public double[] Rates { get; } = sheet.NewRows();
    }
}
