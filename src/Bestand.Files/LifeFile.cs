using Bestand.Files.Lives;
using Bestand.Files.Readers;

namespace Bestand.Files;

/// <summary>A life as it was read from a file.</summary>
public sealed class LifeFile
{
    internal LifeFile(Lifetime life, Notes notes)
    {
        Life = life;
        Notes = notes.All;
        Notices = [.. notes.All.Except(notes.Plain)];
    }

    /// <summary>The life.</summary>
    public Lifetime Life { get; }

    /// <summary>The laws that were fitted for <c>law=</c>, one for each cause; empty for a table.</summary>
    public IReadOnlyList<LawFit> Fits { get; internal init; } = [];

    /// <summary>What was read, from where and under which assumptions, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the notes that a user should see without asking, such as ages that have no value.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>By how many years the ages of the fitted laws are shifted.</summary>
    internal double Shift { get; init; }

    /// <summary>The ways to go on after a table's last row; none if it needs none, or if <c>beyond=</c> has settled that.</summary>
    internal IReadOnlyList<Offer> WaysBeyond { get; init; } = [];

    /// <summary>For records, the causes whose exits were fitted.</summary>
    internal CauseCount[] FittedCauses { get; init; } = [];

    /// <summary>For records, the causes whose exits were not.</summary>
    internal CauseCount[] OtherCauses { get; init; } = [];
}
