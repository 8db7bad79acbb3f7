namespace Bestand.Decrements;

/// <summary>One year's probabilities of the other kind, and how they were found.</summary>
internal sealed record ConvertedYear(
    double[] Rates,
    double[]? Forces = null,
    int? Order = null,
    double? Error = null,
    bool WasOutOfRange = false
);
