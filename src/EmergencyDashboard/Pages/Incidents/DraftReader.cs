using System.Collections.Immutable;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>Turns a typed report into entries: one for each good that has an amount.</summary>
internal sealed class DraftReader(ReportDraft draft, IncidentState state, ScenarioNames names, TypedTimes times)
{
    private string Zone => FormText.Id("Place", names.Places, draft.Zone);
    private string Store => FormText.Id("Store", names.Stores, draft.Store);
    private string Team => FormText.Id("Team", names.Teams, draft.Team);

    // A count or a road names a team only if the order or the report that it came from did.
    private string? Reporter =>
        (draft.Order ?? draft.Corrects) is not null && names.Teams.IndexOf(draft.Team) is not null ? draft.Team : null;

    private ImmutableArray<GoodStock> Amounts =>
        [
            .. state
                .Goods.Select(good => draft.AmountOf(good).Kg(good) is { } kg ? new GoodStock(good.Id, kg) : null)
                .OfType<GoodStock>(),
        ];

    public LogEntry[] Entries()
    {
        var entry = new LogEntry(draft.Id, draft.Kind, FormText.Read("When", () => times.Read(draft.When)))
        {
            By = FormText.Optional(draft.By),
            Source = draft.Source,
            Text = draft.Kind == EntryKind.Note ? FormText.Needed("Note", draft.Text) : FormText.Optional(draft.Text),
            Replaces = draft.Corrects is { } id ? state.Corrections.LastOf(id) : null,
        };
        var ordered = entry with { Order = draft.Order };
        return draft.Kind switch
        {
            EntryKind.Need =>
            [
                ordered with
                {
                    Zone = Zone,
                    People = FormText.Amount("People in need", draft.People),
                    Team = Reporter,
                },
            ],
            EntryKind.Road => [Road(ordered)],
            EntryKind.Delivery when draft.Team == ReportDraft.OtherAgency => ByGood(
                entry with
                {
                    Zone = Zone,
                    Agency = FormText.Needed("Agency", draft.Agency),
                }
            ),
            EntryKind.Delivery => ByGood(ordered with { Zone = Zone, Team = Team }),
            EntryKind.Loaded or EntryKind.Unloaded => ByGood(ordered with { Team = Team, SupplyPoint = Store }),
            EntryKind.Team => [OfTeam(ordered)],
            EntryKind.Stock => ByGood(entry with { SupplyPoint = Store }),
            EntryKind.Expected => ByGood(entry with { SupplyPoint = Store, ExpectedAt = Due() }),
            EntryKind.Received => ByGood(
                entry with
                {
                    SupplyPoint = Store,
                    Fulfils = FormText.Optional(draft.Fulfils),
                }
            ),
            EntryKind.AddPlace => [NewPlace(entry)],
            EntryKind.AddStore => [entry with { SupplyPoint = FreeName(names.Stores), Zone = Zone }],
            EntryKind.AddTeam => [entry with { NewTeam = NewTeam() }],
            EntryKind.Note or EntryKind.Order or EntryKind.Withdrawal => [entry],
        };
    }

    private DateTimeOffset Due() =>
        FormText.Read("Due", () => times.Read(FormText.Needed("Due", draft.ExpectedAt), isAhead: true));

    private LogEntry Road(LogEntry entry) =>
        entry with
        {
            Link = FormText.Id("Road", names.Roads, draft.Link),
            Road = EnumNames.Find<LinkState>(draft.Status) ?? throw FormText.Refused("The road is", "choose one."),
            Team = Reporter,
        };

    private LogEntry OfTeam(LogEntry entry) =>
        entry with
        {
            Team = Team,
            Zone = FormText.Optional(draft.Zone) is null ? null : Zone,
            Load = Amounts.IsEmpty ? null : Amounts,
            IsAvailable = draft.Status is "available" or "out" ? draft.Status == "available" : null,
        };

    private LogEntry[] ByGood(LogEntry entry) =>
        Amounts.IsEmpty
            ? throw FormText.Refused(
                "Amount",
                state.Goods.Length > 1 ? "give one for at least one good." : "fill this in."
            )
            :
            [
                .. Amounts.Select(
                    (item, index) =>
                        (
                            index == 0
                                ? entry
                                : entry with
                                {
                                    Id = $"{entry.Id}-{index}",
                                    Replaces = null,
                                    Fulfils = null,
                                }
                        ) with
                        {
                            Good = state.Region.HasGoods ? item.Good : null,
                            Kg = item.Kg,
                        }
                ),
            ];

    private string FreeName(NameIndex taken)
    {
        var name = FormText.Needed("Name", draft.Name);
        return
            draft.Corrects is null && taken.Search(name, int.MaxValue).Contains(name, StringComparer.OrdinalIgnoreCase)
            ? throw FormText.Refused("Name", $"{name} is taken. Give another.")
            : name;
    }

    private LogEntry NewPlace(LogEntry entry)
    {
        var name = FreeName(names.Places);
        GeoPoint? location = FormText.Optional(draft.Lat + draft.Lon) is null
            ? null
            : new GeoPoint(
                FormText.Number("Longitude", draft.Lon, NumberSize.Small),
                FormText.Number("Latitude", draft.Lat, NumberSize.Small)
            );
        return entry with
        {
            Zone = draft.PlaceId ?? (names.Places.IndexOf(name) is null ? name : draft.Id),
            People = FormText.Optional(draft.People) is null ? null : FormText.Amount("People in need", draft.People),
            NewPlace = new NewPlace(
                name,
                location,
                FormText.Id("Reached from", names.Places, draft.Zone),
                FormText.Amount("Minutes from there", draft.Minutes)
            ),
        };
    }

    private Team NewTeam()
    {
        var team = TeamType.All.First(type => type.Title == draft.TeamTitle).NewTeam(state.District.Scenario, Zone);
        return team with
        {
            Id = FormText.Optional(draft.Name) is null ? team.Id : FreeName(names.Teams),
            CapacityKg =
                team.CapacityKg is null || FormText.Optional(draft.CapacityKg) is null
                    ? team.CapacityKg
                    : FormText.Amount("Carries (kg)", draft.CapacityKg),
        };
    }
}
