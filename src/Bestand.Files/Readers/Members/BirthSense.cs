using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers.Members;

/// <summary>Sees that the days or years from which a list's ages count make sense as births or installations.</summary>
internal sealed class BirthSense(ListTable table, ElapsedTime ages, ListRequest request)
{
    /// <summary>So large a share of children is no slip in a row or two.</summary>
    private const double MostChildren = 0.1;

    /// <summary>The usual placeholders lie before 1901, so younger rows need no look.</summary>
    private const double AgeOfPlaceholders = 90;

    private int rows;
    private int children;
    private int placeholders;
    private string placeholder = "";

    private string Name => Words.Shortened(ages.Column.Column.Name);

    public void Add(Row row, double age)
    {
        rows++;
        children += age < ListRequest.WorkingAge ? 1 : 0;
        if (ages.IsDates && age > AgeOfPlaceholders && Moment.IsPlaceholder(row[ages.Column.Position]))
        {
            placeholders++;
            placeholder = row[ages.Column.Position].Text;
        }
    }

    public void Tell()
    {
        if (placeholders > 0)
        {
            string text = $"In {Words.Counted(placeholders, "row")} the age counts from {placeholder}, which may stand for an unknown day.";
            table.Account.Warn("birth-placeholder", $"{text} Mend those cells, or leave them blank.");
        }

        if (request.Kind == ListKind.Entering || table.Roles.Taken.Count(own => own.Column == ages.Column.Column) > 1)
        {
            return;
        }

        bool isAsked = table.Roles.IsAsked(table.Schema.Axis.Role);
        bool isHire = ages.Column.Is(Lexicon.Hires - Term.Of("start date")) || ages.Column.Mentions(Lexicon.AtEntry);
        bool isKnown =
            ages.Column.Mentions(Lexicon.BirthDates + Lexicon.BirthYears + Lexicon.AgeWords)
            || ages.Column.Is(Lexicon.BirthDates + Lexicon.Ages);
        bool mustBeAdults = request.AreAdults || (request.ArePeople && !isAsked);
        if (children > MostChildren * rows && mustBeAdults && !isKnown)
        {
            Doubt($"and by that {children} of {rows} rows are under {ListRequest.WorkingAge}", isAsked);
        }
        else if (ages.IsMoments && isHire && !isAsked)
        {
            Doubt("although its header speaks of an entry", isAsked);
        }
    }

    private void Doubt(string evidence, bool isAsked)
    {
        string role = ages.IsMoments ? "birth" : "time since birth";
        Reading[] confirmed =
            isAsked || request.AreAdults ? [] : [table.Roles.Offer(table.Schema.Axis.Role, ages.Column) with { Remark = "it is" }];
        string text =
            $"The column {Name} is taken for the {role}, {evidence}. If it gives the hire, the list needs a column of births too.";
        table.Source.Doubt("hire-for-birth", text, confirmed);
    }
}
