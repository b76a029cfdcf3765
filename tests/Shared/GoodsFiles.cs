namespace EmergencyDashboard.Testing;

/// <summary>Scenarios with goods that can be worked out on paper. Hour 0 is 06:00 on a Saturday.</summary>
internal static class GoodsFiles
{
    /// <summary>
    /// The truck takes all the stock to Low, and hands it out from hour 1 to hour 2. So 100 people have food from hour
    /// 1.5 to 73.5, and 50 have shelter from hour 1.5 on. Only a trail leads to Far.
    /// </summary>
    public const string TwoVillages = """
        {"formatVersion": 3, "name": "Two villages", "rules": "operational", "aim": "relief", "horizonHours": 120,
         "startsAt": "2015-04-25T06:00+05:45",
         "goods": [{"id": "f", "name": "Food", "kgPerPerson": 2, "lastsHours": 72},
                   {"id": "s", "name": "Shelter", "kgPerPerson": 5}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "L", "name": "Low", "nominalNeed": 100},
                   {"id": "F", "name": "Far", "nominalNeed": 100}],
         "links": [{"id": "T-L", "from": "T", "to": "L", "minutes": 60},
                   {"id": "L-F", "from": "L", "to": "F", "minutes": 60, "footOnly": true}],
         "supplyPoints": [{"id": "main", "zone": "T", "stock": {"f": 200, "s": 250}}],
         "teams": [{"id": "TK", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000,
                    "shift": "06:00-18:00"}]}
        """;

    /// <summary>The same, with a store of 200 kg of food at Far, and a truck to hand it out.</summary>
    public static readonly string TwoVillagesPrepared = TwoVillages
        .Replace(
            """ "s": 250}}""",
            """ "s": 250}}, {"id": "upper", "zone": "F", "stock": {"f": 200}}""",
            StringComparison.Ordinal
        )
        .Replace(
            """18:00"}""",
            """18:00"}, {"id": "TK2", "kind": "supply", "start": "F", "minutesPerPerson": 0.6, "capacityKg": 1000}""",
            StringComparison.Ordinal
        );

    /// <summary>
    /// Wherever an earthquake strikes nearby, half of the 4,000 people of each village need 5 kg of food: 20 t in all.
    /// The store holds 5 t.
    /// </summary>
    public const string Shaken = """
        {"formatVersion": 3, "name": "Shaken", "rules": "operational", "aim": "relief", "horizonHours": 138,
         "startsAt": "2015-04-25T06:00+05:45",
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 5}],
         "quake": {"lat": 28.1, "lon": 84.1, "magnitude": 7, "depthKm": 10},
         "shakingEffects": [{"mmi": 4, "needShare": 0, "failurePerKm": 0, "failurePerBridge": 0},
                            {"mmi": 5, "needShare": 0.5, "failurePerKm": 0, "failurePerBridge": 0}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0, "lat": 28, "lon": 84},
                   {"id": "E", "name": "East", "nominalNeed": 2000, "population": 4000, "needFrom": "shaking",
                    "mmi": 7, "lat": 28.05, "lon": 84.25},
                   {"id": "N", "name": "North", "nominalNeed": 2000, "population": 4000, "needFrom": "shaking",
                    "mmi": 7, "lat": 28.2, "lon": 84.05}],
         "links": [{"from": "T", "to": "E", "minutes": 150}, {"from": "T", "to": "N", "minutes": 150}],
         "supplyPoints": [{"id": "main", "zone": "T", "stock": {"food": 5000}}],
         "teams": [{"id": "Truck1", "kind": "supply", "start": "T", "minutesPerPerson": 0.1, "capacityKg": 2000,
                    "shift": "06:00-18:00"}]}
        """;

    /// <summary>Only the tractor can get to High, and only from the hub at Ridge. Shelter comes on day 3.</summary>
    public const string Hub = """
        {"formatVersion": 3, "name": "Hub", "rules": "operational", "aim": "relief", "horizonHours": 120,
         "startsAt": "2015-04-25T06:00+05:45",
         "goods": [{"id": "f", "name": "Food", "kgPerPerson": 2, "lastsHours": 72},
                   {"id": "s", "name": "Shelter", "kgPerPerson": 5}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "R", "name": "Ridge", "nominalNeed": 0},
                   {"id": "H", "name": "High", "nominalNeed": 100}, {"id": "U", "name": "Upper", "nominalNeed": 100}],
         "links": [{"id": "T-R", "from": "T", "to": "R", "minutes": 120},
                   {"id": "R-H", "from": "R", "to": "H", "minutes": 60, "access": "light"},
                   {"id": "R-U", "from": "R", "to": "U", "minutes": 90, "access": "light"}],
         "supplyPoints": [{"id": "main", "zone": "T", "serves": ["T"], "stock": {"f": 2000},
                           "arrivals": [{"atHour": 48, "good": "s", "kg": 1000}]},
                          {"id": "hub", "zone": "R", "stock": {}}],
         "teams": [{"id": "TK", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000,
                    "shift": "06:00-18:00"},
                   {"id": "TR", "kind": "supply", "start": "R", "minutesPerPerson": 0.6, "capacityKg": 200,
                    "vehicle": "light", "shift": "06:00-18:00"}]}
        """;
}
