using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Commands;

/// <summary>The flags of <c>import</c> that say how to read its tables.</summary>
internal sealed class TableArguments
{
    private readonly Option<string[]> _columns = Repeated(
        "--column",
        "FIELD=HEADER",
        "Read a field from this header or HXL tag."
    );
    private readonly Option<string[]> _units = Repeated(
        "--unit",
        "FIELD=UNIT",
        "The unit of a field's column, such as km=metres."
    );
    private readonly Option<string[]> _where = Repeated(
        "--where",
        "COLUMN=VALUE",
        "Keep only the zones' rows that have this value."
    );
    private readonly Option<string[]> _statuses = Repeated(
        "--status",
        "TEXT=open|closed",
        "What a road's status means."
    );
    private readonly Option<string> _joinOn = Text(
        "--join-on",
        "HEADER[=HEADER]",
        "The columns of --zones and --join that hold the same codes or names."
    );
    private readonly Option<string> _ratio = Text(
        "--need-ratio",
        "SHARE",
        "The share of the population in need: 0.15 or 15%."
    );
    private readonly Option<string> _householdSize = Text(
        "--household-size",
        "PEOPLE",
        "For a column that counts households."
    );
    private readonly Option<string> _system = Text(
        "--crs",
        "SYSTEM",
        "Of projected coordinates: EPSG:32645, \"UTM 45N\" or a .prj file."
    );
    private readonly Option<string> _detour = Text(
        "--detour",
        "FACTOR",
        "Road length over the straight line, for estimated roads."
    );
    private readonly Option<string> _speed = Text("--speed", "KM/H", "For estimated travel times.");
    private readonly Option<string> _encoding = Text(
        "--encoding",
        "NAME",
        "For files that are not Unicode, such as windows-1252."
    );
    private readonly Option<string> _mark = Text("--decimal-mark", "MARK", "Settles numbers such as 1,234.")
        .AcceptOnlyFromAmong(".", ",");
    private readonly Option<string> _routes = MissionArguments.Choice<RouteHandling>(
        "--routes",
        "Whether to reduce a table of fastest routes to the roads that it implies."
    );
    private readonly Option<bool> _zero = Flag("--missing-need-as-zero", "A row without need becomes a junction.");
    private readonly Option<bool> _sum = Flag("--sum-rows", "Add up the rows of each place.");
    private readonly Option<bool> _skipUnlocated = Flag(
        "--skip-unlocated",
        "Go on without the rows that lack coordinates."
    );
    private readonly Option<bool> _skipHidden = Flag("--skip-hidden-rows", "Leave out the rows that a workbook hides.");
    private readonly Option<bool> _keepTotals = Flag(
        "--keep-totals",
        "Read rows that are labelled as totals as zones."
    );
    private readonly Option<bool> _dropTotals = Flag(
        "--drop-totals",
        "Also leave out unlabelled rows that equal the sum of others."
    );

    public IEnumerable<Option> Options =>
        [
            _columns,
            _units,
            _where,
            _joinOn,
            _ratio,
            _householdSize,
            _sum,
            _zero,
            _skipUnlocated,
            _skipHidden,
            _keepTotals,
            _dropTotals,
            _system,
            _statuses,
            _routes,
            _detour,
            _speed,
            _encoding,
            _mark,
        ];

    public static Option<string> Text(string name, string kind, string description) =>
        new(name) { Description = description, HelpName = kind };

    public ImportOptions Read(ParseResult parsed)
    {
        var usual = new ImportOptions();
        var joinOn = parsed.GetValue(_joinOn)?.Split('=', 2, StringSplitOptions.TrimEntries);
        return new ImportOptions
        {
            Columns = usual.Columns.SetItems(Assignments(parsed, _columns)),
            Units = usual.Units.SetItems(Assignments(parsed, _units)),
            Where =
            [
                .. Assignments(parsed, _where).Select(condition => new RowCondition(condition.Key, condition.Value)),
            ],
            ClosedStatuses = usual.ClosedStatuses.SetItems(Assignments(parsed, _statuses).Select(Status)),
            JoinOn = joinOn is null ? null : (joinOn[0], joinOn[^1]),
            NeedRatio = Number(parsed, _ratio),
            HouseholdSize = Number(parsed, _householdSize),
            MissingNeedIsZero = parsed.GetValue(_zero),
            SumsRows = parsed.GetValue(_sum),
            SkipsUnlocated = parsed.GetValue(_skipUnlocated),
            SkipsHiddenRows = parsed.GetValue(_skipHidden),
            KeepsTotals = parsed.GetValue(_keepTotals),
            DropsTotals = parsed.GetValue(_dropTotals),
            CoordinateSystem = CoordinateSystem(parsed.GetValue(_system)),
            Routes = EnumNames.Find<RouteHandling>(parsed.GetValue(_routes)),
            Encoding = parsed.GetValue(_encoding),
            DecimalMark = parsed.GetValue(_mark)?[0],
            Detour = Number(parsed, _detour) ?? usual.Detour,
            KmPerHour = Number(parsed, _speed) ?? usual.KmPerHour,
        };
    }

    private static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string[]> Repeated(string name, string kind, string description) =>
        new(name) { Description = $"{description} May be repeated.", HelpName = kind };

    private static string? CoordinateSystem(string? text) =>
        text?.EndsWith(".prj", StringComparison.OrdinalIgnoreCase) == true
            ? InputText.Decode(text, InputText.ReadBytes(text))
            : text;

    // The status itself may be a tag, such as bridge=collapsed.
    private static KeyValuePair<string, bool> Status(KeyValuePair<string, string> given)
    {
        string[] parts = [given.Key, .. given.Value.Split('=', StringSplitOptions.TrimEntries)];
        var status = string.Join('=', parts[..^1]);
        return parts[^1] is "open" or "closed"
            ? KeyValuePair.Create(status, parts[^1] == "closed")
            : throw new BadInputException($"--status {status}", $"must be open or closed, but is \"{parts[^1]}\".");
    }

    public static IEnumerable<KeyValuePair<string, string>> Assignments(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []).Select(text =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
                ? KeyValuePair.Create(name, value)
                : throw new BadInputException($"{option.Name} {text}", $"write it as {option.HelpName}.")
        );

    public static double? Number(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        if (
            !double.TryParse(
                text.TrimEnd('%').Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            )
        )
            throw new BadInputException(option.Name, $"\"{text}\" is not a number.");
        return text.EndsWith('%') ? value / 100 : value;
    }
}
