using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>A list of people or things, whether it is held in memory or streamed.</summary>
/// <param name="Source">Its file.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Roles">Their roles.</param>
/// <param name="Reader">Reads its cells.</param>
/// <param name="Rows">The rows that the filters keep. Going through them may read the file again.</param>
/// <param name="Index">The position of the column of ages.</param>
internal sealed record ListTable(Source Source, Column[] Columns, ColumnRoles Roles, CellReader Reader, IEnumerable<Row> Rows, int Index);
