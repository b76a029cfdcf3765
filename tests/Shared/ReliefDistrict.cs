namespace EmergencyDashboard.Testing;

/// <summary>Scenarios with goods that are small enough to work by hand.</summary>
internal static class ReliefDistrict
{
    /// <summary>
    /// The truck starts at 16:00 and loads 500 kg of food and 200 kg of shelter until 16:30. It drives for an hour and a
    /// half, stops for the night, arrives at 06:30 on day 2 and hands out until 07:30. Nobody can reach Far.
    /// </summary>
    public const string OneTrip = """
        {"formatVersion": 3, "name": "One trip", "rules": "operational", "aim": "relief", "horizonHours": 104,
         "startsAt": "2015-04-25T16:00+05:45",
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 5, "lastsHours": 48, "unit": "sack", "kgPerUnit": 30},
                   {"id": "shelter", "name": "Shelter", "kgPerPerson": 2, "unit": "box", "kgPerUnit": 9}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "N", "name": "=Near", "nominalNeed": 100},
                   {"id": "F", "name": "Far", "nominalNeed": 25}],
         "links": [{"from": "T", "to": "N", "minutes": 120}, {"from": "N", "to": "F", "minutes": 60, "footOnly": true}],
         "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 500, "shelter": 200}, "loadMinutes": 30}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000,
                    "shift": "06:00-18:00"}]}
        """;

    /// <summary>
    /// Only the tractor passes the track beyond the hub, which shares its id with its place, and it is slow.
    /// </summary>
    public const string WithHub = """
        {"formatVersion": 3, "name": "With a hub", "rules": "operational", "aim": "relief", "horizonHours": 144,
         "startsAt": "2015-04-25T06:00+05:45",
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 2, "lastsHours": 72, "weight": 2, "unit": "sack", "kgPerUnit": 25},
                   {"id": "shelter", "name": "Shelter", "kgPerPerson": 2, "unit": "kit", "kgPerUnit": 9}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "H", "name": "Roadhead", "nominalNeed": 210},
                   {"id": "A", "name": "Upper", "nominalNeed": 1730}, {"id": "B", "name": "Ridge", "nominalNeed": 1290}],
         "links": [{"from": "T", "to": "H", "minutes": 200, "failureProbability": 0.01},
                   {"from": "H", "to": "A", "minutes": 40, "access": "light"},
                   {"from": "H", "to": "B", "minutes": 55, "access": "light"}],
         "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 20000, "shelter": 10000}, "loadMinutes": 20},
                          {"id": "H", "zone": "H", "stock": {}, "loadMinutes": 20}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "T", "minutesPerPerson": 0.1, "capacityKg": 6000, "shift": "06:00-18:00"},
                   {"id": "Tractor", "kind": "supply", "start": "H", "minutesPerPerson": 0.1, "capacityKg": 610,
                    "vehicle": "light", "speedFactor": 0.6, "shift": "06:00-18:00"}]}
        """;
}
