namespace Bestand.Studies;

/// <summary>The columns of a projection that a report prints.</summary>
internal static class ProjectDigest
{
    /// <summary>More causes than these would crowd out the money.</summary>
    private const int MostCauses = 3;

    public static WordedColumn[] Columns(Vocabulary words, Currency money, (string Name, string Label)[] causes, Content[] contents)
    {
        WordedColumn Count(string column, string header) => new(column, Prose.Capitalised(header), words.Count);
        return
        [
            Count("stock", "stock"),
            Count("entrants", words.Entrants),
            .. causes.Length is > 1 and <= MostCauses
                ? causes.Select(cause => Count("exits_" + cause.Name, cause.Label))
                : [Count("exits", words.Exits)],
            .. contents.Select(content =>
                new WordedColumn("exits_" + content.Name, $"{Prose.Capitalised(words.Exits)} in {content.Name}", Prose.Text)),
            Count("backlog", "backlog"),
            Count("retirees", "retirees"),
            Count("spouses", "surviving spouses"),
            .. MoneyKind.Outgo.Select(kind => new WordedColumn(kind.Column, kind.Label(words), money.Text)),
            new WordedColumn("mean_age", "Mean age", age => $"{age:0.0}"),
        ];
    }
}
