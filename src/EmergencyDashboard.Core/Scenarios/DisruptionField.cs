namespace EmergencyDashboard.Core.Scenarios;

/// <summary>
/// One value of a disruption, with the way to change it. Files, checks, the editor and the form all work from these,
/// so none of them names a kind of disruption.
/// </summary>
/// <param name="Name">As a scenario file has it.</param>
internal abstract record DisruptionField(string Name);

/// <summary>What an id in a disruption names.</summary>
internal enum IdKind
{
    Link,
    Zone,
    Team,
    SupplyPoint,
    Good,
}

/// <param name="Value">For a good, it is empty in a scenario without goods.</param>
internal sealed record IdField(IdKind Of, string Label, string Value, Func<string, Disruption> With)
    : DisruptionField(EnumNames.Of(Of));

internal enum AmountRange
{
    Positive,
    NotNegative,
    Probability,
    AnySign,
}

internal sealed record AmountField(
    string Name,
    string Label,
    AmountRange Range,
    double Value,
    Func<double, Disruption> With
) : DisruptionField(Name);

/// <summary>An amount that may be left out.</summary>
internal sealed record OptionalAmountField(
    string Name,
    string Label,
    AmountRange Range,
    double? Value,
    Func<double?, Disruption> With
) : DisruptionField(Name);

/// <summary>Whether headquarters hears of it at once.</summary>
internal sealed record AnnouncedField(bool Value, Func<bool, Disruption> With) : DisruptionField("announced");

internal sealed record NewTeamField(Team Value, Func<Team, Disruption> With) : DisruptionField("newTeam");

internal sealed record TextField(string Value, Func<string, Disruption> With) : DisruptionField("text");
