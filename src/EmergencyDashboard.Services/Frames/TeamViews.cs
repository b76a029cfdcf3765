using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Where each team of a mission is, and what it is doing.</summary>
internal static class TeamViews
{
    public static ImmutableArray<TeamView> Of(Mission mission) =>
        [.. mission.Situation.Teams.ToArray().Select((team, index) => Of(mission, team, index))];

    private static TeamView Of(Mission mission, TeamStatus team, int index)
    {
        var region = mission.Region;
        var isOnLink = team.IsDriving || team.Activity == TeamActivity.Clearing;
        var isFlying = team.Activity == TeamActivity.Flying;
        var goesOn = team.IsDriving && team.Activity != TeamActivity.DrivingBack;
        var onBoard = mission.Situation.OnBoard[index] - region.Ration.LoadFor(mission.Field.Teams.HandedOut(team));
        return new TeamView(
            team.Team.Id,
            EnumNames.Of(team.Team.Kind),
            EnumNames.Of(Timeline.OccupationOf(team)),
            region.Zones[team.Zone].Id,
            isOnLink ? region.Links[team.Link].Id : null,
            isOnLink || isFlying ? team.ShareOfLinkAt(region, mission.Hour) : 0,
            team.Target == TeamStatus.NoZone ? null : region.Zones[team.Target].Id,
            goesOn ? [.. team.RemainingRoute.ToArray().Select(link => region.Links[link].Id)] : [],
            team.OrderLoad(region).Kg,
            Describe(mission.Situation, team)
        )
        {
            OnBoardKg = team.Team.IsTruck ? Math.Max(0, onBoard.Kg) : null,
            CapacityKg = team.Team.IsTruck ? team.Team.CapacityKg : null,
            Travel = EnumNames.Of(team.Team.Travel),
            FlyingTo = isFlying ? region.Zones[team.NextStop(region)].Id : null,
            Goods = team.Team.IsTruck ? ByGood.KgOf(region, onBoard) : null,
            OffDuty = team.Activity != TeamActivity.Lost && team.NextStart(mission.Hour) > mission.Hour,
            IsLightCarrier = team.Team is { Role: TeamRole.Supply, IsHeavy: false },
            IsYetToJoin = mission.Hour < team.Team.FromHour,
        };
    }

    private static string Describe(Situation situation, TeamStatus team)
    {
        var region = situation.Region;
        var here = region.Zones[team.Zone].DisplayName;
        var target = team.Target == TeamStatus.NoZone ? "" : region.Zones[team.Target].DisplayName;
        var order = region.Amount(team.OrderLoad(region));
        var load = team.Kind == TeamKind.Supply ? $" with {order}" : "";
        var due = $"due at {region.Calendar.Clock(team.PlannedArrivalHour)}";
        var going = team.Team.Travel switch
        {
            Travel.Road => "Driving",
            Travel.Foot => "Walking",
            Travel.Air => "Flying",
        };
        return team.Activity switch
        {
            TeamActivity.Lost => "Out of action",
            _ when situation.Hour < team.Team.FromHour =>
                $"Joins at {here} on {region.Calendar.Clock(team.Team.FromHour)}",
            _ when team.NextStart(situation.Hour) is var start && start > situation.Hour =>
                $"Off duty until {region.Calendar.Clock(start)}",
            _ when team.IsFlyingHome => $"Flying back to {target}, {due}",
            TeamActivity.Unloading => $"Unloading {order} at {here}",
            TeamActivity.DrivingBack => $"Turning back to {here} from a blockage",
            TeamActivity.Loading => $"Loading at {here} for {target}",
            TeamActivity.SettingUp => $"Setting up at {here}",
            TeamActivity.Clearing =>
                $"Clearing {region.LinkName(team.Link)} until {region.Calendar.Clock(situation.ExpectedEndHour(team))}",
            TeamActivity.Working => team.IsHandingOut ? $"Handing out {order} at {here}" : $"Assessing {here}",
            _ when team.LoadPoint != TeamStatus.NoPoint =>
                $"{going} to load at {region.StoreName(team.LoadPoint)} for {target}",
            _ when team is { IsDriving: true, Blockage: { } link } =>
                $"{going} to the blockage on {region.LinkName(link)}, {due}",
            _ when team.Goods?.UnloadPoint is { } hub => $"{going} to unload {order} at {region.StoreName(hub)}, {due}",
            _ when team.IsAtWork => $"{going} to {target}{load}, {due}",
            TeamActivity.Waiting => $"Waiting at {here}. {team.IdleCause.Sentence().TrimEnd('.')}",
            _ => $"Waiting at {here}",
        };
    }
}
