namespace EmergencyDashboard.Core.Knowledge;

internal enum Occupation
{
    Waiting,
    Driving,
    Loading,
    Working,
    Lost,
}

/// <summary>A team takes up an occupation, which lasts until its next change.</summary>
internal sealed record OccupationChange(double Hour, string Team, Occupation Occupation, int Zone);

/// <summary>What each team was doing, and from when.</summary>
internal sealed class Timeline
{
    private readonly List<OccupationChange> _changes = [];
    private readonly Dictionary<string, OccupationChange> _current = [];

    public IReadOnlyList<OccupationChange> Changes => _changes;

    public static Occupation OccupationOf(in TeamStatus team) =>
        team.Activity switch
        {
            TeamActivity.SettingUp or TeamActivity.Working or TeamActivity.Clearing => Occupation.Working,
            TeamActivity.Flying => Occupation.Driving,
            TeamActivity.Loading or TeamActivity.Unloading => Occupation.Loading,
            TeamActivity.Lost => Occupation.Lost,
            _ => team.IsDriving ? Occupation.Driving : Occupation.Waiting,
        };

    public void Record(double hour, in TeamStatus team)
    {
        if (team.Activity != TeamActivity.Free || team.NextStart(hour) > hour)
            Add(
                new OccupationChange(
                    hour,
                    team.Team.Id,
                    OccupationOf(team),
                    OccupationOf(team) == Occupation.Driving ? team.Target : team.Zone
                )
            );
    }

    public void Add(OccupationChange change)
    {
        if (
            _current.TryGetValue(change.Team, out var last)
            && (last.Occupation, last.Zone) == (change.Occupation, change.Zone)
        )
            return;
        _current[change.Team] = change;
        _changes.Add(change);
    }
}
