using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Reporting.Narration;

/// <summary>Says why a zone in need has received nothing.</summary>
internal static class UnservedReasons
{
    /// <inheritdoc cref="UnservedZones.Causes"/>
    public static string?[] Of(Mission mission) =>
        Array.ConvertAll(UnservedZones.Causes(mission), cause =>
            cause is { } known && !IsPassing(known, mission) ? Sentence(known, mission.Region.HasGoods) : null
        );

    // Stock comes and goes over the days, so a place is not given up for lack of it until the end.
    private static bool IsPassing(UnservedCause cause, Mission mission) =>
        cause == UnservedCause.NoStock && mission.Region.HasGoods && !mission.IsFinished;

    private static string Sentence(UnservedCause cause, bool hasGoods) =>
        cause switch
        {
            // Over weeks some team is always at work at the end, so the clock is not the cause.
            UnservedCause.TimeRanOutOnTheWay when hasGoods =>
                "No load reached it: other places were served first, or no team with stock could get there.",
            UnservedCause.TimeRanOutOnTheWay => "Time ran out before a team got to it.",
            UnservedCause.TimeRanOutInDelivery => "Time ran out before a delivery was finished.",
            UnservedCause.NeedIsUnknown => "Headquarters knows of no need here.",
            UnservedCause.NoSupplyTeam => "There is no supply team.",
            UnservedCause.NoLink => "It is unreachable: no road connects it to a supply team.",
            UnservedCause.OnlyOnFoot => "Only a trail leads to it, which no vehicle can take.",
            UnservedCause.OnlyLightVehicles =>
                "Only light vehicles can take the road to it, and no supply team has one.",
            UnservedCause.LinksClosed => "It is unreachable: every road to it is known to be closed.",
            UnservedCause.LinksClosedOrOneWay =>
                "It is unreachable: every road to it is known to be closed, or is one-way against the teams.",
            UnservedCause.NoSupplyPoint => "No supply point serves it.",
            UnservedCause.NoStock => "No stock is left for it.",
            UnservedCause.NoTeamSent => "No team was sent: none could finish there in time, or the policy left it out.",
        };
}
