namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Made-up prices, for trying the preparedness study.</summary>
internal static class ExampleCosts
{
    public static readonly IReadOnlyDictionary<string, double> ByOption = new Dictionary<string, double>
    {
        ["truck"] = 60_000,
        ["tractor"] = 25_000,
        ["helicopter"] = 400_000,
        ["porters"] = 4_000,
        ["repair"] = 30_000,
        ["stock-food"] = 900,
        ["stock-shelter"] = 3_000,
        ["depot"] = 20_000,
        ["hub"] = 5_000,
        ["bridge"] = 80_000,
    };

    public static bool IsExample(string option, double cost) =>
        ByOption.TryGetValue(option, out var example) && example == cost;
}
