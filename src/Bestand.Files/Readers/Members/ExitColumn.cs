using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Decides which column of a list, if any, says when a member left.</summary>
internal sealed class ExitColumn(ListTable table, ListRequest request)
{
    private const string Key = "exit";

    public static readonly Role OfMembers = new(
        Key,
        column => column.IsNamedFor("exit") || column.IsNamedFor("end"),
        column => SaysWhoLeft(column) && !column.Is(Lexicon.DatesOfDeath),
        SaysWhoLeft
    );

    public static readonly Reading AllStay = OfMembers.None("all are there at the start");

    private static readonly Role OfTheDead = new(Key, column => SaysWhoLeft(column) && column.Is(Lexicon.DatesOfDeath));
    private static readonly Role OfPensioners = new(Key, [.. OfTheDead.Clues, SaysWhoLeft]);

    private ColumnRoles Roles => table.Roles;

    public ElapsedTime? Find()
    {
        Role role = request switch
        {
            { HasOnlyDeaths: true } => OfTheDead,
            { ArePensioners: true } => OfPensioners,
            _ => OfMembers,
        };
        if (Roles.Find(role) is not { } column || (!Roles.IsAsked(role) && SetsNobodyApart(column)))
        {
            return null;
        }

        var exits = new ElapsedTime(column, table.Reader, request);
        if (request.HasOnlyDeaths && !exits.HasKnownStart && !Roles.IsAsked(role))
        {
            // It gets the warning of any unused column of exits.
            return null;
        }

        Roles.Take(Key, column);
        if (Roles.IsAsked(role))
        {
            return exits;
        }

        if (column.IsYesOrNo)
        {
            string cause = $"'{column.Header}' may say who has left, but not when.";
            throw table.Source.Ask("unclear-exit", cause, [.. table.Filters(column), AllStay]);
        }

        if (request.ArePensioners && !column.Is(Lexicon.DatesOfDeath))
        {
            string cause = $"'{column.Header}' may be the end of the pension, or only that of the employment.";
            throw Roles.Undecided(role, cause, [column], AllStay);
        }

        if (!exits.HasKnownStart)
        {
            OptionName option = exits.IsDates ? Mentioned.ValuationDate : Mentioned.StartYear;
            throw table.Source.Ask(
                "option-needed",
                $"the column {column.Header} says who left before the start, if you give {option}.",
                [AllStay]
            );
        }

        return exits;
    }

    /// <summary>Whether it has the same "No" in every row that the filters keep.</summary>
    private bool SetsNobodyApart(ColumnProfile column) =>
        column.IsYesOrNo && !table.Varies(column);

    private static bool SaysWhoLeft(ColumnProfile column) => column.Is(Lexicon.Exits) && !column.IsEmpty;
}
