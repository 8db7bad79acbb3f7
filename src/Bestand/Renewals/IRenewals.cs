namespace Bestand.Renewals;

/// <summary>The renewal function in one kind of time.</summary>
internal interface IRenewals
{
    double Expected(double t);

    void Expected(ReadOnlySpan<double> times, Span<double> values);

    double Rate(double t);

    double Variance(double t);

    double Error(double t);
}
