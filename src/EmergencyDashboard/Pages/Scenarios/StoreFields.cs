using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's entries for a store.</summary>
internal static class StoreFields
{
    private const string Everyone = "Every place";
    private const string Nobody = "No place";

    public static Entry[] Of(Scenario scenario, ScenarioNames names, int at)
    {
        var point = scenario.SupplyPoints[at];
        var row = Row(scenario, at);
        var where = row.Named("zone", point.Zone, names.Places, id => point with { Zone = id });
        Entry[] stock = scenario.HasGoods
            ? []
            : [row.Number("stockKg", point.StockKg, NumberSize.Kilograms, kg => point with { StockKg = kg })];
        return
        [
            row.Key("id", point.Id, scenario.SupplyPoints.Select(other => other.Id), name => point with { Id = name }),
            where with
            {
                // Without goods, stock may lie nowhere in particular.
                Set = text =>
                    scenario.WithStoreMoved(
                        at,
                        text.Length == 0 && !scenario.HasGoods ? null : names.Places.IdOf(text)
                    ),
            },
            .. stock,
            row.Number("loadMinutes", point.LoadMinutes, NumberSize.Measure, minutes =>
                point with
                {
                    LoadMinutes = minutes,
                }
            ),
            row.Text("serves", Served(point, names), text => point with { Serves = Served(text, names) })
                .WhenLeft()
                .Expert(),
        ];
    }

    public static Entry Stock(Scenario scenario, int at, Good good)
    {
        var point = scenario.SupplyPoints[at];
        var kg = point.Stock.Where(stock => stock.Good == good.Id).Sum(stock => stock.Kg);
        return Row(scenario, at)
            .OptionalNumber($"stock.{good.Id}", kg, NumberSize.Kilograms, typed =>
                point.WithStock(good.Id, typed ?? 0)
            ) with
        {
            Title = $"{good.Name} (kg)",
        };
    }

    private static RowFields<SupplyPoint> Row(Scenario scenario, int at) =>
        new(new Thing(Part.Store, at).Path, changed => scenario.WithSupplyPoint(at, changed));

    private static string Served(SupplyPoint point, ScenarioNames names) =>
        point.Serves switch
        {
            null => Everyone,
            { IsEmpty: true } => Nobody,
            { } ids => string.Join("; ", ids.Select(names.Places.LabelOf)),
        };

    private static ImmutableArray<string>? Served(string text, ScenarioNames names) =>
        text switch
        {
            "" or Everyone => null,
            Nobody => [],
            _ =>
            [
                .. text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(names.Places.IdOf)
                    .Distinct(),
            ],
        };
}
