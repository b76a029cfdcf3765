using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>A kind of supply team that a basket assumes.</summary>
/// <param name="Team">Its id is the stem of theirs.</param>
/// <param name="Figures">What is assumed of one, with the source.</param>
/// <param name="FirstDay">The day on which the first of them start work.</param>
internal sealed record Carrier(Team Team, string One, string Many, string Figures, int FirstDay)
{
    public const double SetUpMinutes = 20;
    public const double MinutesPerPerson = 0.2;
    public const double FlyingHours = 4;

    public static readonly Shift Daylight = new(TimeSpan.FromHours(6), TimeSpan.FromHours(18));

    public static readonly Carrier Truck = new(
        Supplier("Truck", 8000) with
        {
            Vehicle = Vehicle.Heavy,
        },
        "truck",
        "trucks",
        "8 t each (Logistics Cluster, Nepal)",
        FirstDay: 1
    );

    public static readonly Carrier Tractor = new(
        Supplier("Tractor", 1500) with
        {
            Vehicle = Vehicle.Light,
            SpeedFactor = 0.7,
        },
        "tractor",
        "tractors",
        "1.5 t each, at 70% of a truck's speed",
        FirstDay: 2
    );

    public static readonly Carrier Porters = new(
        Supplier("Porters", 600) with
        {
            Travel = Travel.Foot,
        },
        "team of porters",
        "teams of porters",
        "20 porters each, with 30 kg a porter (AFP, September 2015)",
        FirstDay: 2
    );

    public static readonly Carrier Mi8 = Helicopter(3000, "3 t a flight, as an Mi-8 (Nepali Times, 14 June 2015)");
    public static readonly Carrier LightHelicopter = Helicopter(800, "800 kg a flight");

    public double CapacityKg => Team.CapacityKg.GetValueOrDefault();

    private static Team Supplier(string stem, double capacityKg) =>
        new(stem, TeamKind.Supply, "", MinutesPerPerson, capacityKg)
        {
            MinutesPerZone = SetUpMinutes,
            Shift = Daylight,
        };

    private static Carrier Helicopter(double capacityKg, string load) =>
        new(
            Supplier("Helicopter", capacityKg) with
            {
                Travel = Travel.Air,
                SpeedKmh = 150,
                MaxHoursPerDay = FlyingHours,
                MinutesPerPerson = MinutesPerPerson / 2,
            },
            "helicopter",
            "helicopters",
            $"{load}, at 150 km/h for up to {Words.Exact(FlyingHours)} flying hours a day, "
                + "handing out in half the time",
            FirstDay: 4
        );
}
