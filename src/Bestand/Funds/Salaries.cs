namespace Bestand;

/// <summary>
/// How salaries rise, and what of them is insured: max(0, min(salary, cap) − deduction). Amounts are in the money of the start, and
/// rise with wages.
/// </summary>
public sealed record Salaries
{
    /// <summary>The yearly rise of all wages.</summary>
    public double WageGrowth { get; init; }

    /// <summary>s by age: from age x to x + 1 a salary also rises by s(x + 1)/s(x). Null for none.</summary>
    public ByAge? Scale { get; init; }

    /// <summary>The same as one yearly rate for all ages, in place of <see cref="Scale"/>.</summary>
    public double ScaleRate { get; init; }

    /// <summary>In place of both: what a year adds to a salary beside the wage growth, by the age at its beginning.</summary>
    public ByAge? Increase { get; init; }

    /// <summary>The most of a salary that counts; null for no limit.</summary>
    public double? Cap { get; init; }

    /// <summary>The part of a salary that is not insured.</summary>
    public double Deduction { get; init; }

    /// <summary>An entrant's salary. A fund that anybody enters must have it.</summary>
    public double? EntrySalary { get; init; }

    /// <summary>The savings that an entrant brings into a savings plan.</summary>
    public double EntrySavings { get; init; }
}
