using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>Every team's sheet at one moment.</summary>
/// <param name="Source">Printed on each sheet, so that one that is handed to a driver says what it is from.</param>
internal sealed record SheetSet(string Source, string FileStem, SheetTable[] Tables, string? LeftOut)
{
    private static readonly string[] MovementsHeader =
    [
        "Day",
        "Done at",
        "Team",
        "Task",
        "Where",
        "Good",
        "Count",
        "Unit",
        "Weight (kg)",
    ];

    public string Caveat { get; init; } = SheetTables.Caveat;

    /// <summary>Rows under <see cref="MovementsHeader"/>; none without goods.</summary>
    public object?[][] Movements { get; init; } = [];

    /// <summary>None if each sheet covers the whole mission.</summary>
    public IEnumerable<(int Number, string Name)> Days =>
        Tables.Select(table => table.Day).OfType<(int, string)>().Distinct().Order();

    public static SheetSet Of(string source, string fileStem, Situation now, OrderSheet[] sheets)
    {
        var (region, leftOut) = (now.Region, SheetTables.LeftOut(now, sheets));
        if (!DailySheets.Suit(region))
            return new(source, fileStem, Array.ConvertAll(sheets, sheet => SheetTables.Of(region, sheet)), leftOut);

        var daily = Array.ConvertAll(sheets, sheet => new DailySheets(region, sheet));
        var today = Math.Min(region.Calendar.DayAt(now.Hour), region.Calendar.DaysBefore(region.HorizonHours));
        return new(source, fileStem, [.. daily.SelectMany(team => team.Tables(today))], leftOut)
        {
            Caveat = DailySheets.Caveat(region),
            Movements = [.. daily.SelectMany(team => team.Movements())],
        };
    }

    /// <param name="team">All stay if no team has that id.</param>
    public SheetSet For(string? team) =>
        Array.FindAll(Tables, table => table.Team == team) is [_, ..] own
            ? this with
            {
                Tables = own,
                Movements = Array.FindAll(Movements, row => Equals(row[2], team)),
                FileStem = $"{FileStem}-{BrowserFiles.FileStem(team)}",
            }
            : this;

    /// <param name="day">All stay if it is null.</param>
    public SheetSet On(int? day) =>
        day is null
            ? this
            : this with
            {
                Tables = Array.FindAll(Tables, table => table.Day?.Number == day),
                Movements = Array.FindAll(Movements, row => Equals(row[0], day)),
                FileStem = $"{FileStem}-day-{day}",
            };

    public byte[] ToWorkbook() =>
        Workbook.Write([
            .. Tables.GroupBy(table => table.Team, (team, tables) => new Sheet(team, Rows([.. tables]))),
            .. Movements.Length > 0
                ? [new Sheet("Goods moved", [MovementsHeader, .. Movements])]
                : Array.Empty<Sheet>(),
            new Sheet(
                "About",
                [
                    ["Orders"],
                    [Source],
                    [Caveat],
                    [LeftOut],
                ]
            ),
        ]);

    /// <summary>A team's days follow each other under one header.</summary>
    private static IEnumerable<IEnumerable<object?>> Rows(SheetTable[] tables) =>
        tables is [{ Day: null } whole]
            ? [whole.Header, .. whole.Rows, [], [whole.Opening], [whole.Closing]]
            :
            [
                ["Day", .. tables[0].Header],
                .. tables.SelectMany(table =>
                    (object?[][])
                        [
                            [table.Day?.Name, table.Opening],
                            .. table.Rows.Select(row => (object?[])[table.Day?.Name, .. row]),
                            [table.Day?.Name, table.Closing],
                            [],
                        ]
                ),
            ];
}
