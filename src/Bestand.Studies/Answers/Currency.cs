namespace Bestand.Studies;

/// <summary>How an answer writes money.</summary>
/// <param name="Sign">A code such as CHF, or a sign such as €; null if the user has named none.</param>
internal sealed record Currency(string? Sign)
{
    public static readonly Currency None = new(Sign: null);

    /// <summary>What an axis calls amounts.</summary>
    public string Amount => Sign ?? "Amount";

    public string Text(double amount) => Signed(amount, Prose.Text);

    public string Exact(double amount) => Signed(amount, size => $"{size:N2}");

    private string Signed(double amount, Func<double, string> write)
    {
        if (Sign is null)
        {
            return write(amount);
        }

        string gap = char.IsLetter(Sign[^1]) ? " " : "";
        return $"{(amount < 0 ? "-" : "")}{Sign}{gap}{write(Math.Abs(amount))}";
    }
}
