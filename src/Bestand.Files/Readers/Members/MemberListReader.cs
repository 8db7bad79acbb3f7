using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a staff list, a register or a table of counts by age.</summary>
internal static class MemberListReader
{
    public static MemberList Read(Source source, ListRequest request)
    {
        var schema = new ListSchema(MemberRoles.AxisFor(request)) { Used = request.Used };
        var members = new MemberRows(source, schema, request);
        var list = new MemberList([], members.TimesUsed) { Rows = source.Account.Taken, Values = members.Values };
        bool hasCounts = false;
        bool isMeasured = false;
        void Take(Row row, List<AgeGroup> ages)
        {
            double count = members.Rows.CountIn(row);
            hasCounts |= count != 1;
            isMeasured |= !double.IsInteger(count);
            list.Groups.AddRange(ages);
            list.Ids.AddRange(request.WithIds ? ages.Select(_ => members.NameOf(row)) : []);
        }

        members.Read(Take);
        foreach (ColumnProfile column in members.Columns.InShortUnits)
        {
            source.Account.Warn(
                "time-in-other-unit",
                $"The numbers under '{column.Header}' are not turned into years, so the life must be in their unit."
            );
        }

        source.Account.Members = request.Kind == ListKind.Entering ? null : source.Account.Members;
        return list with { HasCounts = hasCounts, IsMeasured = isMeasured, Headers = Array.ConvertAll(members.Table.Roles.Profiles, column => column.Header) };
    }
}
