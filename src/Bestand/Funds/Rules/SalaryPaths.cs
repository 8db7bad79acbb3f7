using System.Numerics.Tensors;
using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>The salaries of a block in every year that counts, forwards and backwards from the listed one.</summary>
internal sealed class SalaryPaths(FundGroup group, RuleSheet sheet)
{
    private readonly BoundRule? increase = group.Rules!.SalaryIncrease is { } rule ? sheet.ForIncrease.Bind(rule) : null;
    private readonly BoundRule? insured = group.Rules.Insured is { } rule ? sheet.ForInsured.Bind(rule) : null;
    private readonly bool looksBack = group.Rules.LooksBack(group.Basis.Method);

    /// <summary>0 if no formula asks for the final salary.</summary>
    private readonly int finalYears = group.Rules.Names.Contains(RuleSheet.FinalSalaryName) ? group.Plan.FinalYears : 0;

    private readonly List<(double[] Salary, double[] Insured)> years = [];
    private readonly double[] needed = sheet.NewRows();
    private readonly double[] scratch = sheet.NewRows();
    private int earliest;

    private int Rows => sheet.Block.Rows;

    public ReadOnlySpan<double> InsuredIn(int year) => (insured is null ? Year(year).Salary : Year(year).Insured).AsSpan(0, Rows);

    /// <summary>Loads a block, and works out its years from one up to another.</summary>
    public void Load(MemberBlock block, int first, int last)
    {
        earliest = first - finalYears;
        while (years.Count <= last - earliest)
        {
            years.Add((sheet.NewRows(), sheet.NewRows()));
        }

        sheet.Load(block, Year(0).Salary);
        Array.Fill(needed, 1);
        for (int year = 0; year <= last; year++)
        {
            sheet.Show(year, isAtEnd: false);
            Insure(year);
            if (year < last)
            {
                TensorPrimitives.Multiply(Year(year).Salary.AsSpan(0, Rows), Growth(), Year(year + 1).Salary);
            }
        }

        for (int year = -1; year >= earliest; year--)
        {
            for (int row = 0; row < Rows; row++)
            {
                needed[row] = year + finalYears >= (looksBack ? block.EntryYear(row) : 0) ? 1 : 0;
            }

            sheet.Show(year, isAtEnd: false);
            TensorPrimitives.Divide(Year(year + 1).Salary.AsSpan(0, Rows), Growth(), Year(year).Salary);
            Insure(year);
        }
    }

    /// <summary>Gives the sheet the amounts of a year's beginning or end.</summary>
    public void Show(int year, bool isAtEnd)
    {
        sheet.Salary.Set(Year(year).Salary);
        sheet.Insured.Set(InsuredIn(year));
        if (finalYears == 0)
        {
            return;
        }

        Span<double> mean = scratch.AsSpan(0, Rows);
        mean.Clear();
        for (int back = 0; back < finalYears; back++)
        {
            TensorPrimitives.Add(mean, InsuredIn(year - back - (isAtEnd ? 0 : 1)), mean);
        }

        TensorPrimitives.Divide(mean, finalYears, mean);
        sheet.FinalSalary.Set(mean);
    }

    private (double[] Salary, double[] Insured) Year(int year) => years[year - earliest];

    private void Insure(int year)
    {
        if (insured is not null)
        {
            sheet.Salary.Set(Year(year).Salary);
            insured.Into(Year(year).Insured, needed, lowest: 0, double.MaxValue);
        }
    }

    /// <summary>The factor from the shown year's salary to the next.</summary>
    private Span<double> Growth()
    {
        Span<double> factors = scratch.AsSpan(0, Rows);
        factors.Clear();
        increase?.Into(factors, needed, FundChecks.LowestRate, SalaryTables.HighestIncrease);
        TensorPrimitives.Add(factors, 1, factors);
        TensorPrimitives.Multiply(factors, 1 + group.Salaries.WageGrowth, factors);
        return factors;
    }
}
