using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Services.FieldReports;

/// <summary>Finds whose link a token is. It is asked at every request, so a revoked link stops at once.</summary>
internal sealed class TeamDesk(TeamLinks links, IncidentStore incidents, ReportRates rates)
{
    public TeamLine Open(string token)
    {
        try
        {
            if (links.Find(token) is { } link)
                return new TeamLine(incidents.Get(link.IncidentId), link.Team, rates);
        }
        catch (NotFoundException)
        {
            // A deleted incident keeps its links, in case it is restored.
        }

        throw new ForbiddenException("link", "this link no longer works. Ask headquarters for a new one.");
    }
}
