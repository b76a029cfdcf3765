using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Map;

namespace EmergencyDashboard.Pages.Missions;

internal enum DisruptionKind
{
    CloseLink,
    ReopenLink,
    Surge,
    Aftershock,
    LoseTeam,
    AddTeam,
    ChangeStock,
}

/// <summary>A disruption as the user is filling it in. It keeps every field, so that changing the kind loses nothing.</summary>
internal sealed class DisruptionDraft
{
    public DisruptionKind Kind { get; set; }
    public string Link { get; set; } = "";
    public string Zone { get; set; } = "";
    public string Team { get; set; } = "";
    public string SupplyPoint { get; set; } = "";
    public bool Announced { get; set; } = true;
    public double People { get; set; } = 300;
    public double WithinMinutes { get; set; } = 30;
    public double Percent { get; set; } = 50;
    public double Kg { get; set; } = 1000;
    public TeamKind NewTeamKind { get; set; } = TeamKind.Supply;

    /// <summary>What it was filled in from, when an existing disruption is being changed.</summary>
    public Disruption? Existing { get; private set; }

    public bool IsOfExisting => Existing is not null;

    public MapTarget? Target =>
        Kind switch
        {
            DisruptionKind.CloseLink or DisruptionKind.ReopenLink => Link.Length > 0
                ? new MapTarget(TargetKind.Link, Link)
                : null,
            DisruptionKind.Surge or DisruptionKind.Aftershock or DisruptionKind.AddTeam => new MapTarget(
                TargetKind.Zone,
                Zone
            ),
            _ => null,
        };

    public static DisruptionDraft Of(Disruption disruption)
    {
        DisruptionDraft draft = disruption switch
        {
            LinkDisruption change => new()
            {
                Kind = change is CloseLink ? DisruptionKind.CloseLink : DisruptionKind.ReopenLink,
                Link = change.Link,
                Announced = change.Announced,
            },
            Surge surge => new()
            {
                Kind = DisruptionKind.Surge,
                Zone = surge.Zone,
                People = surge.People,
                Announced = surge.Announced,
            },
            Aftershock shock => new()
            {
                Kind = DisruptionKind.Aftershock,
                Zone = shock.Zone,
                WithinMinutes = shock.WithinMinutes,
                Percent = Math.Round(100 * shock.Probability, 10),
            },
            LoseTeam loss => new() { Kind = DisruptionKind.LoseTeam, Team = loss.Team },
            AddTeam added => new()
            {
                Kind = DisruptionKind.AddTeam,
                Zone = added.NewTeam.Start,
                NewTeamKind = added.NewTeam.Kind,
            },
            ChangeStock change => new()
            {
                Kind = DisruptionKind.ChangeStock,
                SupplyPoint = change.SupplyPoint,
                Kg = change.Kg,
            },
            _ => new(),
        };
        draft.Existing = disruption;
        return draft;
    }

    public static string Title(DisruptionKind kind) =>
        kind switch
        {
            DisruptionKind.CloseLink => "Close road",
            DisruptionKind.ReopenLink => "Reopen road",
            DisruptionKind.Surge => "Surge in need",
            DisruptionKind.Aftershock => "Aftershock",
            DisruptionKind.LoseTeam => "Lose team",
            DisruptionKind.AddTeam => "Add team",
            _ => "Change stock",
        };

    public void Aim(MapTarget target, bool isClosedLink)
    {
        switch (target.Kind)
        {
            case TargetKind.Link:
                (Kind, Link) = (isClosedLink ? DisruptionKind.ReopenLink : DisruptionKind.CloseLink, target.Id);
                break;
            case TargetKind.Zone:
                (Kind, Zone) = (Target?.Kind == TargetKind.Zone ? Kind : DisruptionKind.Surge, target.Id);
                break;
            case TargetKind.Team:
                (Kind, Team) = (DisruptionKind.LoseTeam, target.Id);
                break;
        }
    }

    public Disruption ToDisruption(Scenario scenario) =>
        Kind switch
        {
            DisruptionKind.CloseLink => new CloseLink(Link, Announced),
            DisruptionKind.ReopenLink => new ReopenLink(Link, Announced),
            DisruptionKind.Surge => new Surge(Zone, People, Announced),
            DisruptionKind.Aftershock => new Aftershock(Zone, WithinMinutes, Percent / 100),
            DisruptionKind.LoseTeam => new LoseTeam(Team),
            DisruptionKind.AddTeam => new AddTeam(
                (
                    Existing is AddTeam { NewTeam: var team } && team.Kind == NewTeamKind
                        ? team
                        : TeamRoster.NewTeam(scenario, NewTeamKind)
                ) with
                {
                    Start = Zone,
                }
            ),
            _ => new ChangeStock(SupplyPoint, Kg),
        };
}
