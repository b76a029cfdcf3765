using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Services.Playback;

/// <summary>The hours in which no team is at work, which playback passes over quickly.</summary>
internal static class Nights
{
    public const double SpeedUp = 8;

    /// <summary>When the first team that keeps hours is next at work; 0 if none does, or another is busy.</summary>
    public static double RestsUntil(IEnumerable<Mission> missions)
    {
        var until = double.PositiveInfinity;
        foreach (var mission in missions)
        {
            foreach (ref readonly var team in mission.Situation.Teams)
            {
                var keepsHours = team.Team.Shift is not null || team.Team.FromHour > mission.Hour;
                if (keepsHours && team.Activity != TeamActivity.Lost)
                    until = Math.Min(until, team.NextStart(mission.Hour));
                else if (team.IsAtWork)
                    return 0;
            }
        }

        return double.IsFinite(until) ? until : 0;
    }

    /// <summary>The hours to play in a tick that would play some hours by day.</summary>
    public static double Stretch(double hours, double now, double restsUntil)
    {
        var rest = Math.Clamp(restsUntil - now, 0, SpeedUp * hours);
        return hours + rest - (rest / SpeedUp);
    }
}
