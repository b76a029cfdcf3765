namespace EmergencyDashboard.Reporting.Charts;

/// <summary>Each colour has one meaning, in charts, maps and text alike.</summary>
internal static class Colours
{
    public const string Assessment = "#0b6bb5";
    public const string Supply = "#e59400";
    public const string Repair = "#7a3e9d";
    public const string OffRoad = "#56b4e9";
    public const string Helped = "#14875f";
    public const string Closed = "#c62828";
    public const string FirstSide = "#6a3d9a";
    public const string SecondSide = "#5f6b7a";
    public const string Neutral = "#a9b4c2";
    public const string OffDuty = "#e6eaef";
    public const string Loading = "#6b4a00";
    public const string Ink = "#1c2733";
    public const string SoftInk = "#45515f";

    private static readonly string[] Goods =
    [
        "#b3541e",
        "#2f4bb0",
        "#00897b",
        "#c51b7d",
        "#7f8f00",
        "#6d4c41",
        "#00a5c4",
        "#9575cd",
        "#37474f",
        "#e57373",
        "#4d9221",
        "#b8960c",
    ];

    public static string Good(int index) => Goods[index % Goods.Length];

    public static string Policy(string name) =>
        name switch
        {
            "d3qn-per" => "#c2188b",
            "dqn" => "#00838f",
            "q-learning" => "#8d6e2f",
            "tuned-rule" => "#4f46c8",
            _ => "#7b8794",
        };

    /// <summary>Two fifths of the way to white.</summary>
    public static string Tint(string colour)
    {
        var parts = Convert.FromHexString(colour[1..]).Select(part => (byte)double.Lerp(part, 255, 0.4));
        return $"#{Convert.ToHexStringLower([.. parts])}";
    }

    public static string Side(int index) => index == 0 ? FirstSide : SecondSide;
}
