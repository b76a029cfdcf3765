using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.FieldReports;

internal enum ReachedUnit
{
    People,
    Households,
    Kilograms,
}

/// <summary>
/// Other agencies' deliveries in a 4W table, with what a person has said of it.
/// Rows have no ids, so an entry's is 4w:WHO-WHAT-WHERE:ROW:VERSION, made from what the row says.
/// </summary>
internal sealed record AgencyTable(string File, IncidentDistrict District, AgencyRows Rows) : ReportSource(File)
{
    public override string Description => "a 4W table of other agencies' deliveries";

    /// <summary>For the rows that have none.</summary>
    public DateOnly? Date { get; init; }
    public ReachedUnit? Unit { get; init; }
    public double HouseholdSize { get; init; } = 5;

    /// <summary>The good's id, by activity. Other activities are left out.</summary>
    public ImmutableDictionary<string, string> Goods { get; init; } = [];

    /// <summary>The statuses that mean delivered.</summary>
    public ImmutableHashSet<string> Done { get; init; } = [];

    /// <summary>Its rows are left out, since our teams have reported them.</summary>
    public string? OwnAgency { get; init; }

    /// <summary>Whether rows that were imported before take <see cref="Date"/> too.</summary>
    public bool Redates { get; init; }

    /// <summary>Whether <see cref="NoLongerListed"/> are withdrawn.</summary>
    public bool? ReplacesEarlier { get; init; }

    public bool NeedsDate => Rows.All.Any(row => row.Date.IsMissing);

    /// <summary>Null if the table is not one. Only what the table says in so many words is filled in.</summary>
    public static AgencyTable? Of(Grid grid, IncidentDistrict district)
    {
        if (AgencyRows.Of(grid, district) is not { } rows)
            return null;
        return new AgencyTable(grid.File, district, rows)
        {
            Unit =
                rows.Reached.CountUnit == Units.Households ? ReachedUnit.Households
                : rows.Reached.CountUnit == Units.People ? ReachedUnit.People
                : null,
            Goods = rows
                .All.Select(row => row.Activity)
                .Distinct()
                .Select(activity =>
                    (activity, good: district.Goods.FirstOrDefault(good => Singular(good.Name) == Singular(activity)))
                )
                .Where(pair => pair.good is not null)
                .ToImmutableDictionary(pair => pair.activity, pair => pair.good?.Id ?? ""),
            Done =
            [
                .. rows
                    .All.Select(row => row.Status)
                    .Distinct()
                    .Where(status =>
                        Regex.IsMatch(Folding.Plain(status), @"^(completed?|done|finished|delivered|distributed)\b|^$")
                    ),
            ],
        };

        static string Singular(string name) => Folding.Plain(name).TrimEnd('s');
    }

    /// <summary>What a person has yet to say before it can be read.</summary>
    public IEnumerable<string> OpenQuestions(EarlierEntries earlier, DateTimeOffset now)
    {
        if (NeedsDate && !(Date <= DateOnly.FromDateTime(now.DateTime) && Date?.Year >= 1900))
            yield return Date is null ? "the date of the deliveries" : "a date that has passed";
        if (Unit is null)
            yield return "what #reached counts";
        if (Goods.IsEmpty)
            yield return "the good of at least one activity";
        else if (ReplacesEarlier is null && NoLongerListed(earlier).Any())
            yield return "what becomes of the earlier deliveries";
    }

    public List<LeftOut> LeftOutRows() =>
        [
            .. Rows
                .All.Select(row => WhyNot(row) is var (cause, detail) ? new LeftOut(row.Row, cause, detail) : null)
                .OfType<LeftOut>(),
        ];

    public IEnumerable<(AgencyRow Row, Good Good, double Kg)> Deliveries() =>
        Used().Select(used => (used.Row, GoodOf(used.Row), KgOf(used.Row)));

    public int ImportedBefore(EarlierEntries earlier) => Used().Count(used => Versions(used.Key, earlier).Count > 0);

    /// <summary>Earlier deliveries of an agency, activity and place that this table gives other rows for.</summary>
    public IEnumerable<IncomingEntry> NoLongerListed(EarlierEntries earlier)
    {
        var listed = Used().Select(used => used.Key).ToHashSet();
        return Rows
            .All.Where(row => row.Zones.Length == 1)
            .Select(FamilyOf)
            .Distinct()
            .SelectMany(earlier.Family)
            .GroupBy(KeyOf)
            .Where(row => !listed.Contains(row.Key))
            .Select(row => row.Last())
            .Where(entry => earlier.LastOf(entry).Entry?.Kind != EntryKind.Withdrawal);
    }

    public override FileReports Read(EarlierEntries earlier, DateTimeOffset now)
    {
        if (OpenQuestions(earlier, now).ToArray() is { Length: > 0 } open)
            throw new BadInputException(File, $"it is a 4W table. On an incident's page, give {Words.List(open)}.");
        List<IncomingEntry> entries = [.. Used().Select(used => Entry(used.Row, used.Key, earlier, now))];
        foreach (var entry in ReplacesEarlier == true ? NoLongerListed(earlier).ToArray() : [])
            entries.Add(
                earlier.Withdraw(
                    earlier.LastOf(entry),
                    KeyOf(entry) + Versions(KeyOf(entry), earlier).Count,
                    "A later 4W no longer lists it.",
                    now
                )
            );
        return new FileReports(entries, LeftOutRows());
    }

    private static string FamilyOf(AgencyRow row) =>
        $"4w:{Digest.Of(row.Zones[0].Id, Folding.Name(row.Agency), Folding.Name(row.Activity))[..16]}:";

    private static string KeyOf(IncomingEntry entry) => entry.Id[..(entry.Id.LastIndexOf(':') + 1)];

    private static List<IncomingEntry> Versions(string key, EarlierEntries earlier) =>
        [.. earlier.Family(key[..(key.IndexOf(':', 3) + 1)]).Where(entry => KeyOf(entry) == key)];

    /// <summary>Two rows that say the same are two deliveries, as they are in the table's own totals.</summary>
    private IEnumerable<(AgencyRow Row, string Key)> Used() =>
        Rows
            .All.Where(row => WhyNot(row) is null)
            .GroupBy(row =>
                FamilyOf(row)
                + Digest.Of(Words.Exact(row.Reached ?? 0), Words.Exact(CellTimes.Read(row.Date)?.Date.ToOADate() ?? 0))[
                    ..8
                ]
            )
            .SelectMany(same => same.Select((row, index) => (row, $"{same.Key}-{index}:")));

    private (string Cause, string Detail)? WhyNot(AgencyRow row) =>
        row switch
        {
            { Agency: "" } => ("It names no agency", ""),
            _ when !Done.Contains(row.Status) => ("It is not completed", row.Status),
            { Zones: [] } => ("Its place is not in this incident", row.Place),
            { Zones.Length: > 1 } => ("Several places have its place's name", row.Place),
            _ when row.Agency == OwnAgency => ("It is our own", ""),
            _ when !Goods.ContainsKey(row.Activity) => ("No good is chosen for its activity", row.Activity),
            { Reached: not (> 0 and <= 1e7) } => ("Its #reached is not a clear number above 0", row.ReachedText),
            _ when !row.Date.IsMissing && CellTimes.Read(row.Date) is null => (
                "Its date is not written as 2015-05-04 is",
                row.Date.Text
            ),
            _ => null,
        };

    private Good GoodOf(AgencyRow row) => District.Goods[District.Good(Goods[row.Activity])];

    private double KgOf(AgencyRow row) =>
        Math.Round(
            (row.Reached ?? 0)
                * Unit switch
                {
                    ReachedUnit.People => GoodOf(row).KgPerPerson,
                    ReachedUnit.Households => GoodOf(row).KgPerPerson * HouseholdSize,
                    ReachedUnit.Kilograms => 1,
                    null => 0,
                },
            6
        );

    /// <summary>At noon, or now if that is today and has not come.</summary>
    private DateTimeOffset TimeOf(AgencyRow row, DateTimeOffset now)
    {
        var noon = (CellTimes.Read(row.Date)?.Date ?? Date.GetValueOrDefault().ToDateTime(default)).AddHours(12);
        var time = new DateTimeOffset(noon, District.Local(new DateTimeOffset(noon, now.Offset)).Offset);
        return time > now && noon.Date == now.Date ? now : time;
    }

    private IncomingEntry Entry(AgencyRow row, string key, EarlierEntries earlier, DateTimeOffset now)
    {
        var versions = Versions(key, earlier);
        var last = versions.LastOrDefault();
        var delivery = new LogEntry(key + versions.Count, EntryKind.Delivery, TimeOf(row, now))
        {
            Zone = row.Zones[0].Id,
            Agency = Excerpt.Of(row.Agency, EntryReader.LongestId - 10),
            Good = District.Scenario.HasGoods ? GoodOf(row).Id : null,
            Kg = KgOf(row),
            Source = "4W",
            Text =
                $"{Excerpt.Of(row.Activity, EntryReader.LongestId)}: {Words.Exact(row.Reached ?? 0)} {EnumNames.Of(Unit.GetValueOrDefault())}",
            Replaces = last is null ? null : earlier.LastOf(last).Id,
        };
        if (last?.Entry is { Kind: EntryKind.Delivery } before)
        {
            // Next week's table lists the same deliveries again, and a new date would renew their rations.
            if (!Redates || before.ObservedAt.Date == delivery.ObservedAt.Date)
                delivery = delivery with { ObservedAt = before.ObservedAt };
            if ((before.Good, before.Kg, before.ObservedAt) == (delivery.Good, delivery.Kg, delivery.ObservedAt))
                return last;
        }

        return earlier.Add(IncomingEntry.Of(delivery));
    }
}
