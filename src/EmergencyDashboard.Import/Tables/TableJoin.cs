using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Joins a table of needs to a table or layer of the same places, by their codes or names.</summary>
internal sealed class TableJoin(ImportOptions options, ImportNotes notes)
{
    public DataTable Read(Grid zonesGrid, Grid joinedGrid)
    {
        var zonesSource = new TableHeader(zonesGrid, Fields.OfZones, options).Read(notes);
        var joinedSource = LabelledApart(new TableHeader(joinedGrid, Fields.OfZones, options).Read(notes), zonesSource);
        var zones = ReadOne(zonesSource, wanted =>
            zonesSource.Find(wanted) is not null || joinedSource.Find(wanted) is null
        );
        var joined = ReadOne(joinedSource, wanted =>
            zonesSource.Find(wanted) is null && joinedSource.Find(wanted) is not null
        );
        var keys = options.JoinOn is var (left, right)
            ? (JoinKeys.Chosen(zones, left), JoinKeys.Chosen(joined, right))
            : JoinKeys.Best(zones, joined);

        // The table of needs leads, so that no one in need is lost without a word.
        return Weight(joined) > Weight(zones)
            ? Join(joined, zones, (keys.Item2, keys.Item1))
            : Join(zones, joined, keys);
    }

    private static int Weight(DataTable table) =>
        table[Fields.Need] is not null ? 2
        : table[Fields.Population] is not null ? 1
        : 0;

    private static HeadedTable LabelledApart(HeadedTable source, HeadedTable other)
    {
        var taken = other.Columns.Select(column => column.Label).ToHashSet();
        return source with
        {
            Columns =
            [
                .. source.Columns.Select(column =>
                    taken.Contains(column.Label) ? column with { Label = $"{column.Label} (joined)" } : column
                ),
            ],
        };
    }

    /// <param name="isOwn">Whether a header that the user gave means this table.</param>
    private DataTable ReadOne(HeadedTable source, Func<string, bool> isOwn)
    {
        var own = options with
        {
            Columns = options.Columns.ToImmutableDictionary(
                choice => choice.Key,
                choice => isOwn(choice.Value) ? choice.Value : ""
            ),
            Where = [.. options.Where.Where(condition => isOwn(condition.Column))],
        };
        return new TableReader(own, notes).Read(source, Fields.OfZones);
    }

    private DataTable Join(DataTable main, DataTable other, (Column Main, Column Other) keys)
    {
        var width = main.Columns.Count;
        var partners = new JoinPartners(main, other, keys);
        var unwanted = other.Unwanted.ToHashSet(ReferenceEqualityComparer.Instance);
        var pairs = main
            .Rows.Select(row => (Main: row, Other: partners.Of(row)))
            .ToLookup(pair => pair.Other is null || !unwanted.Contains(pair.Other));
        var used = pairs[true].Select(pair => pair.Other).ToHashSet(ReferenceEqualityComparer.Instance);

        // A place whose row was filtered out or rejected is in the file all the same.
        var setAside = main
            .Unwanted.Concat(main.Rejected)
            .SelectMany(partners.InItsArea)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var unused = other.Rows.Where(row => !used.Contains(row)).ToLookup(setAside.Contains);
        GridRow[] spare = [.. unused[false]];

        var matched = pairs[true].Count(pair => pair.Other is not null);
        notes.Warn(
            main.File,
            "",
            $"{Words.Number(matched)} of {Words.Count(pairs[true].Count(), "row", "rows")} matched "
                + $"{other.File}, by \"{keys.Main.Label}\" and \"{keys.Other.Label}\"."
        );
        foreach (var (row, partner) in pairs[true])
        {
            if (partner is null)
                partners.WarnOfUnmatched(row, spare);
            else
                partners.WarnOfDoubts(row, partner);
        }

        var outcome = options.MissingNeedIsZero ? "have no need" : "were left out";
        if (spare.Length > 0)
        {
            var names = spare.Select(row => other.Text(row, Fields.Name) ?? row[keys.Other.Index].Text);
            notes.Warn(
                other.File,
                "",
                $"these places are not in {main.File}, and {outcome}: {ImportNotes.Named([.. names])}."
            );
        }

        Column[] columns =
        [
            .. main.Columns,
            .. other.Columns.Select(column => column with { Index = column.Index + width }),
        ];
        var matches = main.Matches.ToDictionary();
        var hasCoordinates = main[Fields.Lat] is not null || main[Fields.Location] is not null;
        foreach (var (field, column) in other.Matches.Where(match => !hasCoordinates || match.Key != Fields.Location))
            matches.TryAdd(field, columns[column.Index + width]);
        var alone = spare.Select(Alone).ToArray();
        GridRow[] rows =
        [
            .. pairs[true].Select(pair => Both(pair.Main, pair.Other)),
            .. options.MissingNeedIsZero ? alone : [],
        ];
        return new DataTable(main.Source with { Columns = columns }, matches, rows, notes)
        {
            Joined = (other.Grid, width),
            Unwanted =
            [
                .. main.Unwanted,
                .. pairs[false].Select(pair => pair.Main),
                .. other.Unwanted.Concat(unused[true]).Select(Alone),
                .. options.MissingNeedIsZero ? [] : alone,
            ],
            Rejected = main.Rejected,
            Consulted =
            [
                keys.Main,
                .. main.Consulted,
                .. other.Consulted.Append(keys.Other).Select(column => columns[column.Index + width]),
            ],
        };

        GridRow Both(GridRow row, GridRow? partner) =>
            row with
            {
                Cells = [.. main.Columns.Select(column => row[column.Index]), .. partner?.Cells ?? []],
                JoinedPlace = partner?.Place,
                Polygons = row.Polygons.Length > 0 ? row.Polygons : partner?.Polygons ?? [],
            };

        GridRow Alone(GridRow row)
        {
            var cells = main.Columns.Select(_ => Cell.Empty).ToArray();
            foreach (var (field, column) in main.Matches.Where(match => !match.Key.IsNumber))
                cells[column.Index] = Cell.Of(other.Text(row, field) ?? "");
            cells[keys.Main.Index] = row[keys.Other.Index];
            return Both(new GridRow($"{row.Place} of {other.File}", cells), row);
        }
    }
}
