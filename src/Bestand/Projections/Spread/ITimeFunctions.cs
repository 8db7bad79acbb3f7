using Bestand.Numerics;
using Bestand.Solver;

namespace Bestand.Projections;

/// <summary>Functions of time in one kind of time, with what the cumulants of the entrants need of them.</summary>
/// <typeparam name="T">Such a function.</typeparam>
internal interface ITimeFunctions<T>
{
    /// <summary>The renewal function of a new position.</summary>
    T Renewals();

    /// <summary>The distribution of the stay of a starting member from these groups; of one of a steady start if null.</summary>
    T Stay(Group[]? holder);

    /// <summary>The positions opened by each time: the target less the starting members.</summary>
    T Opened(Signal positions);

    double At(T function, double t);

    double ConvolveAt(T function, T measure, double t);

    T Convolve(T function, T measure);

    /// <summary>A function that is smooth wherever <paramref name="like"/> is, and a difference of terms of the given size.</summary>
    T Tabulate(Func<double, double> function, T like, Func<double, double> size);
}
