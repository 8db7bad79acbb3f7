namespace Bestand.Files.Lives;

/// <summary>What a column of a life table holds. Where a table has several, the earliest in this list is read.</summary>
internal enum Quantity
{
    Q,
    P,
    L,
    D,
    M,
    Mu,
    Pmf,
    Unknown,
    Expectation,
    Exposure,

    /// <summary>a: how long those who leave in a row's span have stayed in it, on average.</summary>
    TimeLived,

    /// <summary>A bound, a margin of error or a standard error of another column.</summary>
    Uncertainty,

    /// <summary>Something known not to define the life, such as person-years.</summary>
    Other,
}
