using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What the editor's tables and its panel hold.</summary>
internal sealed class EditorFields(Scenario scenario)
{
    public Scenario Scenario => scenario;
    public ScenarioNames Names { get; } = new(scenario);

    public EditorList[] Lists =>
        field ??= [
            Places(),
            List(Part.Road, NewRoad()),
            List(Part.Team, scenario.Home() is { } home ? () => scenario.WithNewTeam(TeamType.Truck, home) : null) with
            {
                Help = "A team with no shift works day and night.",
            },
            List(Part.Store, scenario.Zones.IsEmpty ? null : () => scenario.WithNewSupplyPoint(scenario.Home())),
            List(Part.Good, scenario.WithNewGood) with
            {
                Help = scenario.HasGoods
                    ? "A ration with no hours lasts to the end. Set the weights so that a tonne of each good is worth about the same."
                    : "Each person now gets one delivery. Add a good to plan relief over days, with rations that run out.",
            },
            .. new GoodsTables(scenario, Names).Lists,
            List(Part.Disruption, new DisruptionFields(scenario, Names).WithNew),
        ];

    public Entry[] Of(Thing thing) =>
        thing.Part switch
        {
            Part.Place => PlaceFields.Of(scenario, thing.Index),
            Part.Road => RoadFields.Of(scenario, Names, thing.Index),
            Part.Team => TeamFields.Of(scenario, Names, thing.Index),
            Part.Store => StoreFields.Of(scenario, Names, thing.Index),
            Part.Good => GoodsTables.Good(scenario, thing.Index),
            Part.Disruption => new DisruptionFields(scenario, Names).Of(thing.Index),
        };

    private EditorList Places()
    {
        List<int> places = new(scenario.Zones.Length);
        for (var index = 0; index < scenario.Zones.Length; index++)
        {
            if (!scenario.Zones[index].IsJunction)
                places.Add(index);
        }

        return List(Part.Place, () => scenario.WithNewPlace(), places.Count, row => places[row]);
    }

    private Func<Scenario>? NewRoad() =>
        scenario.Zones.Where(zone => !zone.IsJunction).Take(2).ToArray() is [var first, _]
            ? () => scenario.WithNewLink(first, scenario.Zones.Last(zone => !zone.IsJunction))
            : null;

    private EditorList List(Part part, Func<Scenario>? add) => List(part, add, part.CountIn(scenario), row => row);

    private EditorList List(Part part, Func<Scenario>? add, int count, Func<int, int> indexOf) =>
        new(
            part.Title(),
            part.Noun(),
            count,
            row => Of(new Thing(part, indexOf(row))),
            add,
            rows => new Removal(scenario, part, [.. rows.Select(indexOf)]).Result(movesResidents: true)
        )
        {
            Part = part,
            ThingAt = row => new Thing(part, indexOf(row)),
        };
}
