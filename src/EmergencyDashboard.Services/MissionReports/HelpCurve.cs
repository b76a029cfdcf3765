using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>
/// The running count of people helped. It rises evenly through a job that counts as it is handed out.
/// </summary>
internal static class HelpCurve
{
    private const double InstantHours = 1e-6;

    public static List<(double X, double Y)> Points(SideFrame side, Terms terms, double now)
    {
        List<(double Hour, double Jump, double PerHour)> changes = [];
        foreach (var visit in side.Visits.Concat(side.VisitsUnderWay).Where(visit => visit.Kg > 0))
        {
            var people = terms.IsRelief ? visit.Reached : visit.Rescued;
            var hours = visit.EndHour - visit.CountedFromHour;
            if (hours < InstantHours)
            {
                changes.Add((visit.EndHour, people, 0));
                continue;
            }

            changes.Add((visit.CountedFromHour, 0, people / hours));
            changes.Add((visit.EndHour, 0, -people / hours));
        }

        List<(double X, double Y)> points = [(0, 0)];
        var perHour = 0.0;
        foreach (var change in changes.OrderBy(change => change.Hour))
        {
            var (hour, count) = points[^1];
            points.Add((change.Hour, count + (perHour * (change.Hour - hour)) + change.Jump));
            perHour += change.PerHour;
        }

        if (now > points[^1].X)
            points.Add((now, points[^1].Y));
        return points;
    }
}
