using Bestand.Files.Inspection;
using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>A file as Bestand sees it before it is told what the file is for.</summary>
public sealed class FileInspection
{
    private readonly Source source;

    private FileInspection(Source source)
    {
        this.source = source;
        Tables = source.Read(new TableSurvey(source).Tables);
    }

    /// <summary>The file's path, without selectors.</summary>
    public string Path => source.Path;

    /// <summary>Its tables, up to the first 40. A register on two sheets is one.</summary>
    public IReadOnlyList<TableFacts> Tables { get; }

    /// <summary>Looks through a file. One that holds no table is a <see cref="BadInputException"/>.</summary>
    public static FileInspection Of(InputSource file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new FileInspection(file.Source.Afresh(Selectors.OfRecords));
    }

    /// <summary>What one of its tables can be read as. Each use has been tried; where a reading asks, it takes the first offer.</summary>
    public IReadOnlyList<FileUse> UsesOf(TableFacts table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return [.. new UseTrials(source, table).All()];
    }
}
