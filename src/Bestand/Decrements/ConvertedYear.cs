namespace Bestand.Decrements;

/// <summary>One year's probabilities of the other kind, and how they were found.</summary>
/// <param name="Rates">The probabilities, by cause.</param>
/// <param name="Forces">For the method of differences, the forces at the year's start.</param>
/// <param name="Order">The highest difference, if differences were used.</param>
/// <param name="Error">An estimate of the largest error of a probability, if there is one.</param>
/// <param name="WasOutOfRange">Whether a fixed order gave no probabilities, so that the method uniform stood in.</param>
internal sealed record ConvertedYear(
    double[] Rates,
    double[]? Forces = null,
    int? Order = null,
    double? Error = null,
    bool WasOutOfRange = false
);
