using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's entries for a scripted disruption. Every kind shares their columns, and leaves some unused.</summary>
internal sealed class DisruptionFields(Scenario scenario, ScenarioNames names)
{
    public Scenario WithNew() =>
        scenario with
        {
            Disruptions = scenario.Disruptions.Add(
                scenario.Links.IsEmpty
                    ? new Message("") { AtHour = 1 }
                    : new CloseLink(scenario.Links[0].Id, Announced: false) { AtHour = 1 }
            ),
        };

    public Entry[] Of(int at)
    {
        var disruption = scenario.Disruptions[at];
        var fields = disruption.Fields();
        var own = DisruptionKind.Of(disruption);
        var kinds = DisruptionKind.All.Where(kind => kind == own || CanHappen(kind));
        DisruptionField[] amounts = [.. fields.Where(field => field is AmountField or OptionalAmountField)];
        var row = new RowFields<Disruption>(new Thing(Part.Disruption, at).Path, changed =>
            scenario with
            {
                Disruptions = scenario.Disruptions.SetItem(at, changed),
            }
        );
        Entry[] goods = scenario.HasGoods
            ? [Cell("Good", fields.FirstOrDefault(field => field is IdField { Of: IdKind.Good }))]
            : [];
        return
        [
            row.Number("atHour", disruption.AtHour, NumberSize.Measure, hour => disruption with { AtHour = hour }),
            row.Choice("kind", own, [.. kinds.Select(kind => (kind, kind.Phrase))], kind =>
                kind == own ? disruption : AsKind(kind, disruption)
            ),
            Cell(FieldNames.Target, fields.FirstOrDefault(field => field is IdField or TextField or NewTeamField)),
            .. goods,
            Cell("Amount", amounts.ElementAtOrDefault(0)),
            Cell("Second amount", amounts.ElementAtOrDefault(1)),
            Cell("Announced", fields.OfType<AnnouncedField>().FirstOrDefault()),
        ];

        Entry Cell(string title, DisruptionField? field) =>
            field switch
            {
                null => new Entry($"disruptions[{at}].{title}", "", null),
                IdField { Of: IdKind.Good } good => row.Choice(
                    good.Name,
                    good.Value,
                    GoodsTables.GoodsOf(scenario),
                    good.With
                ),
                IdField id => row.Named(id.Name, id.Value, names.Of(id.Of), id.With),
                TextField text => row.Text(text.Name, text.Value, text.With) with { IsProse = true },
                NewTeamField team => row.Named($"{team.Name}.start", team.Value.Start, names.Places, id =>
                    team.With(team.Value with { Start = id })
                ) with
                {
                    Help = $"Where {team.Value.Id} starts",
                },
                AnnouncedField announced => row.YesOrNo(announced.Name, announced.Value, announced.With),
                AmountField { Range: AmountRange.Probability } chance => row.Percent(
                    chance.Name,
                    chance.Value,
                    chance.With
                ) with
                {
                    Help = chance.Label,
                },
                AmountField amount => row.Number(amount.Name, amount.Value, NumberSize.Count, amount.With) with
                {
                    Help = amount.Label,
                },
                OptionalAmountField amount => row.OptionalNumber(
                    amount.Name,
                    amount.Value,
                    NumberSize.Count,
                    amount.With
                ) with
                {
                    Help = amount.Label,
                },
                _ => throw new UnknownCaseException(field),
            } with
            {
                Title = title,
            };
    }

    private bool CanHappen(DisruptionKind kind) =>
        kind.Example switch
        {
            ChangeArrival => scenario.HasGoods,
            ChangeStock => !scenario.SupplyPoints.IsEmpty,
            AddTeam => !scenario.Zones.IsEmpty,
            var example => scenario.Rules == RuleSet.Operational || ReliefFields.FirstIn(example) is null,
        };

    /// <summary>It keeps its hour, and whatever it named that the new kind names too.</summary>
    private Disruption AsKind(DisruptionKind kind, Disruption old) =>
        kind.Example.Changed(field =>
            field switch
            {
                IdField id => id.With(
                    old.Fields().OfType<IdField>().FirstOrDefault(other => other.Of == id.Of)?.Value
                        ?? First(id.Of)
                        ?? ""
                ),
                NewTeamField team when !scenario.Zones.IsEmpty => team.With(
                    TeamRoster.NewTeam(scenario, TeamRole.Supply)
                ),
                _ => null,
            }
        ) with
        {
            AtHour = old.AtHour,
        };

    private string? First(IdKind kind) =>
        kind switch
        {
            IdKind.Link => scenario.Links.FirstOrDefault()?.Id,
            IdKind.Zone => scenario.Zones.FirstOrDefault(zone => !zone.IsJunction)?.Id,
            IdKind.Team => scenario.Teams.FirstOrDefault()?.Id,
            IdKind.SupplyPoint => scenario.SupplyPoints.FirstOrDefault()?.Id,
            IdKind.Good => scenario.Goods.FirstOrDefault()?.Id,
        };
}
