namespace EmergencyDashboard.Core.Scenarios;

/// <summary>What people call a team of one kind and way of travel.</summary>
internal enum TeamRole
{
    Supply,
    Assessment,
    Repair,
    Helicopter,
    Drone,
    Porters,
    FootAssessment,
}

internal static class TeamRoles
{
    public static ImmutableArray<TeamRole> All { get; } = [.. Enum.GetValues<TeamRole>()];

    /// <summary>
    /// All but the supply and assessment teams on the road, which every scenario is expected to have.
    /// </summary>
    public static ImmutableArray<TeamRole> Special { get; } = All[2..];

    public static TeamRole Of(TeamKind kind, Travel travel) =>
        (kind, travel) switch
        {
            (TeamKind.Repair, _) => TeamRole.Repair,
            (TeamKind.Supply, Travel.Road) => TeamRole.Supply,
            (TeamKind.Supply, Travel.Air) => TeamRole.Helicopter,
            (TeamKind.Supply, Travel.Foot) => TeamRole.Porters,
            (TeamKind.Assessment, Travel.Road) => TeamRole.Assessment,
            (TeamKind.Assessment, Travel.Air) => TeamRole.Drone,
            (TeamKind.Assessment, Travel.Foot) => TeamRole.FootAssessment,
        };

    public static string Noun(this TeamRole role) =>
        role switch
        {
            TeamRole.Supply => "supply team",
            TeamRole.Assessment => "assessment team",
            TeamRole.Repair => "repair crew",
            TeamRole.Helicopter => "helicopter",
            TeamRole.Drone => "drone",
            TeamRole.Porters => "porter team",
            TeamRole.FootAssessment => "foot assessment team",
        };

    public static string Plural(this TeamRole role) => $"{role.Noun()}s";

    public static string WithArticle(this TeamRole role) =>
        $"{(role == TeamRole.Assessment ? "an" : "a")} {role.Noun()}";
}
