using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Incidents;

/// <summary>The secret by which one team reports to one incident.</summary>
internal sealed class TeamLinks(Database database)
{
    /// <summary>By team.</summary>
    public Dictionary<string, string> Of(string incident) =>
        database.Read(db =>
            db.TeamLinks.Where(link => link.IncidentId == incident).ToDictionary(link => link.Team, link => link.Token)
        );

    /// <summary>The team's token, made now if it has none.</summary>
    public string Ensure(string incident, string team)
    {
        var token = "";
        database.Write(db =>
            token = (
                db.TeamLinks.Find(incident, team)
                ?? db.TeamLinks.Add(
                    new StoredTeamLink
                    {
                        IncidentId = incident,
                        Team = team,
                        Token = Tokens.New(),
                    }
                ).Entity
            ).Token
        );
        return token;
    }

    public void Revoke(string incident, string team) =>
        database.Write(db =>
            db.TeamLinks.Where(link => link.IncidentId == incident && link.Team == team).ExecuteDelete()
        );

    /// <summary>Null for a token that was never made, or has been revoked.</summary>
    public StoredTeamLink? Find(string token) =>
        database.Read(db => db.TeamLinks.AsNoTracking().FirstOrDefault(link => link.Token == token));
}
