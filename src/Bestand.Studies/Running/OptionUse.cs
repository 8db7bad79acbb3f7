namespace Bestand.Studies;

/// <summary>Which of the values given have had an effect. A value has if it was read, unless it was set aside.</summary>
internal sealed class OptionUse
{
    private readonly HashSet<GivenValue> read = [];
    private readonly Dictionary<GivenValue, Phrase> setAside = [];

    /// <summary>Why the cases of a batch set a value aside. Another case may still use it.</summary>
    private readonly Dictionary<GivenValue, Phrase> setAsideByCases = [];

    public void Read(GivenValue value) => read.Add(value);

    public void SetAside(GivenValue value, Phrase reason) => setAside[value] = reason;

    /// <summary>Counts what one case of a batch made of these values for the whole run.</summary>
    public void Absorb(OptionUse own, IEnumerable<GivenValue> shared)
    {
        foreach (GivenValue value in shared)
        {
            if (own.IsUsed(value))
            {
                Read(value);
            }
            else if (own.setAside.TryGetValue(value, out Phrase? reason))
            {
                setAsideByCases[value] = reason;
            }
        }
    }

    /// <summary>One sentence for each reason why some of these values had no effect.</summary>
    public IEnumerable<Phrase> Unused(IEnumerable<(StudyOption Option, GivenValue Value, bool HasOthers)> values) =>
        from given in values
        where !IsUsed(given.Value)
        let name = (Phrase)$"{given.Option}{(given.HasOthers ? " " + given.Value.Text : "")}"
        let reason = ReasonFor(given.Option, given.Value)
        group (name, reason) by reason.ToString() into alike
        let names = Phrase.Join(", ", alike.Select(own => own.name))
        select (Phrase)$"{names} {(alike.Count() > 1 ? "have" : "has")} no effect {alike.First().reason}.";

    public bool IsUsed(GivenValue value) => read.Contains(value) && !setAside.ContainsKey(value);

    private Phrase ReasonFor(StudyOption option, GivenValue value) =>
        setAside.GetValueOrDefault(value) ?? setAsideByCases.GetValueOrDefault(value) ?? option.WhenUnused;
}
