using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's table of scripted disruptions. Every kind shares its columns, and leaves some unused.</summary>
internal sealed class DisruptionTable(Scenario scenario)
{
    public EditorList List =>
        new("Disruptions", "disruption", scenario.Disruptions.Length, Row, Add, at =>
            scenario with
            {
                Disruptions = scenario.Disruptions.RemoveAt(at),
            }
        );

    private Scenario Add() =>
        scenario with
        {
            Disruptions = scenario.Disruptions.Add(
                scenario.Links.IsEmpty
                    ? new Message("") { AtHour = 1 }
                    : new CloseLink(scenario.Links[0].Id, Announced: false) { AtHour = 1 }
            ),
        };

    private Entry[] Row(int at)
    {
        var disruption = scenario.Disruptions[at];
        var fields = disruption.Fields();
        var own = DisruptionKind.Of(disruption);
        DisruptionField[] amounts = [.. fields.Where(field => field is AmountField or OptionalAmountField)];
        var good = fields.FirstOrDefault(field => field is IdField { Of: IdKind.Good });
        Entry[] goods = scenario.HasGoods ? [Cell("Good", good) with { Choices = GoodsTables.GoodsOf(scenario) }] : [];
        return
        [
            Typed("atHour", Show(disruption.AtHour), text =>
                disruption with
                {
                    AtHour = Number(text, NumberSize.Measure),
                }
            ),
            Typed("kind", own.Phrase, phrase =>
                AsKind(DisruptionKind.All.FirstOrDefault(kind => kind.Phrase == phrase) ?? own, disruption)
            ) with
            {
                Choices =
                [
                    .. DisruptionKind
                        .All.Where(kind => kind == own || CanHappen(kind))
                        .Select(kind => new PickerOption(kind.Phrase, kind.Phrase)),
                ],
            },
            Cell("To (id)", fields.FirstOrDefault(field => field is IdField or TextField or NewTeamField)),
            .. goods,
            Cell("Amount", amounts.ElementAtOrDefault(0)),
            Cell("Second amount", amounts.ElementAtOrDefault(1)),
            Cell("Announced", fields.OfType<AnnouncedField>().FirstOrDefault()),
        ];

        Entry Typed(string name, string text, Func<string, Disruption> with) =>
            new($"disruptions[{at}].{name}", text, typed =>
                scenario with
                {
                    Disruptions = scenario.Disruptions.SetItem(at, with(typed)),
                }
            );

        Entry Cell(string title, DisruptionField? field) =>
            field switch
            {
                null => new Entry($"disruptions[{at}].{title}", "", null),
                IdField id => Typed(id.Name, id.Value, id.With),
                TextField text => Typed(text.Name, text.Value, text.With),
                NewTeamField team => Typed($"{team.Name}.start", team.Value.Start, id =>
                    team.With(team.Value with { Start = id })
                ),
                AnnouncedField announced => Typed(announced.Name, YesOrNo(announced.Value), text =>
                    announced.With(IsYes(text))
                ),
                AmountField amount => Typed(amount.Name, Show(amount.Value), text =>
                    amount.With(Number(text, SizeOf(amount.Range)))
                ) with
                {
                    Help = amount.Label.Replace("(%)", "(0–1)"),
                },
                OptionalAmountField amount => Typed(amount.Name, Show(amount.Value), text =>
                    amount.With(OptionalNumber(text, SizeOf(amount.Range)))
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

    private static NumberSize SizeOf(AmountRange range) =>
        range == AmountRange.Probability ? NumberSize.Small : NumberSize.Count;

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
            IdKind.Zone => scenario.Zones.FirstOrDefault()?.Id,
            IdKind.Team => scenario.Teams.FirstOrDefault()?.Id,
            IdKind.SupplyPoint => scenario.SupplyPoints.FirstOrDefault()?.Id,
            IdKind.Good => scenario.Goods.FirstOrDefault()?.Id,
        };
}
