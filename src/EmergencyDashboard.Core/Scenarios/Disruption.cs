namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Something that happens to a mission, scripted or injected live.</summary>
internal abstract record Disruption
{
    public double AtHour { get; init; }
}

internal abstract record LinkDisruption(string Link, bool Announced) : Disruption;

internal sealed record CloseLink(string Link, bool Announced) : LinkDisruption(Link, Announced);

internal sealed record ReopenLink(string Link, bool Announced) : LinkDisruption(Link, Announced);

internal sealed record Surge(string Zone, double People, bool Announced) : Disruption;

internal sealed record Aftershock(string Zone, double WithinMinutes, double Probability) : Disruption;

internal sealed record LoseTeam(string Team) : Disruption;

internal sealed record AddTeam(Team NewTeam) : Disruption;

internal sealed record ChangeStock(string SupplyPoint, double Kg) : Disruption;
