using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>The sentences that say how a life was understood.</summary>
/// <param name="account">Takes those that a user should see without asking; null if nobody will see any.</param>
internal sealed class Notes(Account? account = null)
{
    public List<string> All { get; } = [];

    /// <summary>Those that are no findings.</summary>
    public List<string> Plain { get; } = [];

    /// <summary>Adds a note, which with a code is also a notice.</summary>
    public void Add(string note, string? code = null)
    {
        if (code is not null)
        {
            Notice(code, note);
        }
        else if (Keep(note))
        {
            Plain.Add(note);
        }
    }

    public void Notice(string code, Phrase note) => Tell(new Finding(code, Severity.Notice, note));

    public void Warn(string code, Phrase note) => Tell(new Finding(code, Severity.Warning, note));

    public void Tell(Finding finding)
    {
        Keep(finding.Message);
        account?.Tell(finding);
    }

    private bool Keep(string note)
    {
        bool isNew = !All.Contains(note);
        All.AddRange(isNew ? [note] : []);
        return isNew;
    }
}
