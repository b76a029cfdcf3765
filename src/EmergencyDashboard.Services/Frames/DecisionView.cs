using System.Text.Json.Serialization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.Services.Frames;

/// <param name="Index">What an order names it by.</param>
/// <param name="Route">Link ids.</param>
/// <param name="Share">The order as a share of the believed unmet need; 0 for an assessment.</param>
public sealed record OptionView(
    int Index,
    string Zone,
    IReadOnlyList<string> Route,
    string Way,
    string? LoadAt,
    double DriveHours,
    double Risk,
    double Share,
    double Kg,
    double EndHour
)
{
    /// <summary>For a repair crew: the link to clear.</summary>
    public string? Clears { get; init; }

    /// <summary>Kilograms to hand out or unload.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? Goods { get; init; }

    /// <summary>The hub that the goods are for, if they are not for people.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? UnloadAt { get; init; }
}

/// <summary>
/// A decision that a person can take. It is made from the situation alone, so it holds no ground truth.
/// </summary>
/// <param name="Number">How many decisions came before it.</param>
/// <param name="Zone">Where the team stands.</param>
/// <param name="OthersAtWork">News may still come, so waiting does not end the team's part.</param>
public sealed record DecisionView(
    int Number,
    double Hour,
    string Team,
    string Kind,
    string Zone,
    bool OthersAtWork,
    IReadOnlyList<OptionView> Options
)
{
    internal static DecisionView Of(Decision decision, int number)
    {
        var region = decision.Situation.Region;
        var hour = decision.Situation.Hour;
        var team = decision.Team;
        var options = decision
            .Options.ToArray()
            .Index()
            .Where(entry => !entry.Item.IsWait)
            .Select(entry =>
            {
                var (index, option) = entry;
                var links = decision.LinksOf(option);
                return new OptionView(
                    index,
                    region.Zones[option.Zone].Id,
                    [.. links.Select(link => region.Links[link].Id)],
                    links.Length == 0 && !decision.Leaves(option)
                        ? "already there"
                        : region.Way(team.Zone, links, team.Team.Travel),
                    option.Loads ? region.SupplyPoints[option.LoadPoint].Id : null,
                    option.DriveHours,
                    option.Risk,
                    option.Share,
                    option.LoadIn(region).Kg,
                    hour + option.ExpectedHours
                )
                {
                    Clears = option.Blockage is { } link ? region.Links[link].Id : null,
                    Goods = option.Goods is { } goods ? ByGood.KgOf(region, goods.Cargo) : null,
                    UnloadAt = option.Goods?.UnloadPoint is { } hub ? region.SupplyPoints[hub].Id : null,
                };
            });
        return new DecisionView(
            number,
            hour,
            team.Team.Id,
            EnumNames.Of(team.Team.Kind),
            region.Zones[team.Zone].Id,
            decision.Options[^1].IsWait,
            [.. options]
        );
    }
}
