using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Picks the one column of a table that holds the life.</summary>
internal sealed class LifeColumn(IndexedTable table, Meanings meanings)
{
    /// <summary>Several labels share one line of a note.</summary>
    private const int LabelLength = 40;

    /// <summary>The column, and what it holds: as <c>kind=</c> says, or else as its header does.</summary>
    public (Column Column, Quantity Quantity) Pick()
    {
        Quantity? asked = table.Source.Selectors["kind"] is { } name ? Enum.Parse<Quantity>(name, ignoreCase: true) : null;
        Quantity best = Best(asked);
        if (asked is null && IsRawExperience(best))
        {
            throw Require.Bad(
                "bad-life-table",
                "it holds exposures, so it is raw experience and no life table. Add a column qx or mx with the rates."
            );
        }

        Column[] estimates = [.. table.Values.Except(meanings.Holding(Quantity.Uncertainty))];
        Column[] candidates = asked is not null && estimates.Length == 1 ? estimates : meanings.Holding(best);
        if (candidates.Length == 0)
        {
            RefuseMistypedColumn();
            RefuseBoundsAlone();
            RefuseCumulative();
            throw Require.Bad(
                "bad-life-table",
                "it is no life table: beside the ages it has no column of rates or survivors that holds numbers."
            );
        }

        if (candidates.Length > 1)
        {
            throw Several(candidates, best);
        }

        return (candidates[0], asked ?? best);
    }

    /// <summary>The sentence that says where the life is.</summary>
    public string Describe(Column column)
    {
        if (table.Sheet.Axes is [string axis])
        {
            return $"It is a table by {axis.ToLowerInvariant()}.";
        }

        string sheet = table.Sheet.Name.Length > 0 ? $"sheet {table.Sheet.Name}, " : "";
        string line = table.Sheet.IsTransposed ? "row" : "column";
        string labels = string.Join(", ", column.NearestLabels.Select(label => Words.Shortened(label, LabelLength)));
        string heading = labels.Length > 0 ? $" ({labels})" : "";
        return $"The life is in {sheet}{line} {column.Address(table.Sheet.IsTransposed)}{heading}.";
    }

    /// <summary>The quantity asked for if a column is headed so, and else the first that one is.</summary>
    private Quantity Best(Quantity? asked)
    {
        if (asked is { } wanted && Has(wanted))
        {
            return wanted;
        }

        Quantity best = Quantity.Q;
        while (best < Quantity.Unknown && !Has(best))
        {
            best++;
        }

        return best;
    }

    private bool Has(Quantity quantity) => meanings.Holding(quantity).Length > 0;

    /// <summary>Deaths beside exposures are not those of one closed cohort.</summary>
    private bool IsRawExperience(Quantity best) =>
        best is Quantity.D or Quantity.Unknown && Has(Quantity.Exposure) && !table.Source.Selectors.Has("column");

    /// <summary>Names the first cell that keeps the likeliest column from being one of numbers.</summary>
    private void RefuseMistypedColumn()
    {
        Column? headed = Array.Find(table.Columns, column => column.Position != table.Index && meanings.Of(column) < Quantity.Unknown);
        if (headed is not null && !table.Source.Selectors.Has("column"))
        {
            table.Reader.RequireNumbers(table.Rows, headed.Position);
        }
    }

    private void RefuseCumulative()
    {
        if (table.Values is [Column only] && Lexicon.Cumulative.IsIn(only.Name))
        {
            Reading asGone = new("kind=" + CurveReader.Gone, "each is the share that has left by then");
            throw table.Source.Ask("unclear-kind", $"the column {Words.Shortened(only.Name)} is cumulative.", [asGone]);
        }
    }

    private void RefuseBoundsAlone()
    {
        Column[] bounds = meanings.Holding(Quantity.Uncertainty);
        if (bounds.Length > 0)
        {
            throw table.Ambiguous(bounds, "it has bounds or margins of error, but not the rates that they belong to.");
        }
    }

    private BadInputException Several(Column[] candidates, Quantity quantity)
    {
        if (quantity != Quantity.Unknown || candidates.All(LifeWords.IsAlternative))
        {
            return table.Ambiguous(candidates, "it holds several lives side by side.");
        }

        const string Cause = "no column is headed q, p, l, d, m or mu, so it cannot be told to be a life table, nor which column holds it.";
        if (Array.Exists(candidates, column => ColumnShape.StartsFromRadix(table, column)))
        {
            return table.Ambiguous(candidates, Cause);
        }

        return table.Ambiguous(candidates, Cause, new Reading("kind=dependent", "each column is a cause of exit"));
    }
}
