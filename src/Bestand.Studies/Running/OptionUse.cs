namespace Bestand.Studies;

/// <summary>Which of the values given have had an effect. A value has if it was read, unless it was set aside.</summary>
internal sealed class OptionUse
{
    private readonly HashSet<GivenValue> read = [];
    private readonly Dictionary<GivenValue, string> setAside = [];

    /// <summary>Why the cases of a batch set a value aside. Another case may still use it.</summary>
    private readonly Dictionary<GivenValue, string> setAsideByCases = [];

    public void Read(GivenValue value) => read.Add(value);

    public void SetAside(GivenValue value, string reason) => setAside[value] = reason;

    /// <summary>Counts what one case of a batch made of these values for the whole run.</summary>
    public void Absorb(OptionUse own, IEnumerable<GivenValue> shared)
    {
        foreach (GivenValue value in shared)
        {
            if (own.IsUsed(value))
            {
                Read(value);
            }
            else if (own.setAside.TryGetValue(value, out string? reason))
            {
                setAsideByCases[value] = reason;
            }
        }
    }

    /// <summary>One sentence for each reason why some of these values had no effect.</summary>
    public IEnumerable<string> Unused(IEnumerable<(StudyOption Option, GivenValue Value, bool HasOthers)> values) =>
        from given in values
        where !IsUsed(given.Value)
        let name = given.HasOthers ? $"{given.Option} {given.Value.Text}" : given.Option.ToString()
        group name by ReasonFor(given.Option, given.Value) into alike
        select $"{string.Join(", ", alike)} {(alike.Count() > 1 ? "have" : "has")} no effect {alike.Key}.";

    private bool IsUsed(GivenValue value) => read.Contains(value) && !setAside.ContainsKey(value);

    private string ReasonFor(StudyOption option, GivenValue value) =>
        setAside.GetValueOrDefault(value) ?? setAsideByCases.GetValueOrDefault(value) ?? option.WhenUnused;
}
