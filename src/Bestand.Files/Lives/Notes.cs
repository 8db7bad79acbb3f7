namespace Bestand.Files.Lives;

/// <summary>The sentences that say how a file was understood.</summary>
internal sealed class Notes
{
    public List<string> All { get; } = [];

    /// <summary>Those that a user should see without asking.</summary>
    public List<string> Surprising { get; } = [];

    public void Add(string note, bool surprising = false)
    {
        if (All.Contains(note))
        {
            return;
        }

        All.Add(note);
        if (surprising)
        {
            Surprising.Add(note);
        }
    }
}
