using System.Text.Json.Serialization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.Services.Playback;

/// <summary>The answer that one decision got, in terms that do not depend on the order of its options.</summary>
/// <param name="Zone">Null when the team was left to wait.</param>
/// <param name="By">The name of the policy that gave it; null for a person.</param>
internal sealed record RecordedDecision(
    double Hour,
    string Team,
    string? Zone,
    string Route,
    double Share,
    string? LoadAt,
    string? By,
    Weighing? Weighing
)
{
    /// <summary>Hours that differ by less than this are one moment, even when two machines worked them out.</summary>
    public const double SameMoment = 1e-6;

    // No policy has a name with brackets in front.
    private const string ByNews = "(news)";
    private const string ByTopUp = "(top-up)";

    /// <summary>For a repair crew: the link to clear.</summary>
    public string? Clears { get; init; }

    /// <summary>Format 1 has this in place of <see cref="Weighing"/>.</summary>
    public Reasons? Reasons { get; init; }

    [JsonIgnore]
    public Rationale? Rationale => (Rationale?)Weighing ?? Reasons;

    [JsonIgnore]
    public bool IsByPolicy => By is not (null or ByNews or ByTopUp);

    /// <summary>A person or a policy gave the team a job.</summary>
    [JsonIgnore]
    public bool IsOrder => Zone is not null && By != ByTopUp;

    public static RecordedDecision Of(Decision decision, int choice, string? by, Weighing? weighing)
    {
        var region = decision.Situation.Region;
        var option = decision.OptionAt(choice);
        return new RecordedDecision(
            decision.Situation.Hour,
            decision.Team.Team.Id,
            option.IsWait ? null : region.Zones[option.Zone].Id,
            EnumNames.Of(option.Route),
            option.Share,
            option.Loads ? region.SupplyPoints[option.LoadPoint].Id : null,
            by,
            weighing
        )
        {
            Clears = option.Blockage is { } link ? region.Links[link].Id : null,
        };
    }

    public static RecordedDecision Postponed(Decision decision) =>
        Of(decision, Decision.NoOption, ByNews, weighing: null);

    public static RecordedDecision ToppedUp(Decision decision, int choice) =>
        Of(decision, choice, ByTopUp, weighing: null);

    public static RecordedDecision ByHand(Decision decision, int choice) =>
        Of(
            decision,
            choice,
            by: null,
            Weighing.Of(decision, choice, new("Chosen by hand", new double?[decision.Options.Length]))
        );

    /// <summary>Null if it answers some other decision.</summary>
    public int? ChoiceIn(Decision decision)
    {
        if (decision.Team.Team.Id != Team || Math.Abs(decision.Situation.Hour - Hour) > SameMoment)
            return null;
        if (Zone is null)
            return By == ByNews ? Decision.AfterTheNews : Decision.NoOption;
        var zone = decision.Situation.Region.ZoneIndex.GetValueOrDefault(Zone, int.MinValue);
        for (var index = 0; index < decision.Options.Length; index++)
        {
            if (
                decision.Options[index].Zone == zone
                && Of(decision, index, By, Weighing) with { Hour = Hour, Reasons = Reasons } == this
            )
                return index;
        }

        return null;
    }
}
