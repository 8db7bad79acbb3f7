namespace Bestand;

/// <summary>Words of a finding that name a selector. A page leaves them out, since its user types none.</summary>
internal sealed record Hint(string Text)
{
    public override string ToString() => Text;
}
