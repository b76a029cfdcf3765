using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Map;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>A disruption as the user is filling it in. It keeps every value, so a change of kind loses none.</summary>
internal sealed class DisruptionDraft
{
    private readonly Dictionary<IdKind, string> _ids = [];
    private readonly Dictionary<string, double> _amounts = [];
    private readonly Dictionary<string, double?> _optionalAmounts = [];

    public DisruptionKind Kind { get; set; } = DisruptionKind.Of<CloseLink>();
    public bool Announced { get; set; } = true;
    public string Text { get; set; } = "";

    public TeamRole NewTeamRole { get; set; } = TeamRole.Supply;

    /// <summary>The id of the team that a new one is to be like; null for the first of its role.</summary>
    public string? Model { get; set; }

    /// <summary>How many alike join.</summary>
    public int NewTeamCount { get; set; } = 1;

    /// <summary>The stock that comes with a new supply team.</summary>
    public double StockKg { get; set; }

    /// <summary>The user has picked the zone, so a new team does not go to its usual one.</summary>
    public bool IsZoneChosen { get; set; }

    /// <summary>The user has picked the road, so it stays whatever the kind.</summary>
    public bool IsLinkChosen { get; set; }

    public bool AddsSupplier =>
        Kind.Example is AddTeam && NewTeamRole is TeamRole.Supply or TeamRole.Helicopter or TeamRole.Porters;

    /// <summary>What it was filled in from, when an existing disruption is being changed.</summary>
    public Disruption? Existing { get; private init; }

    public bool IsOfExisting => Existing is not null;

    public MapTarget? Target =>
        Kind.Example.Fields()[0] switch
        {
            IdField { Of: IdKind.Link } when this[IdKind.Link].Length > 0 => new(TargetKind.Link, this[IdKind.Link]),
            IdField { Of: IdKind.Zone } or NewTeamField => new(TargetKind.Zone, this[IdKind.Zone]),
            _ => null,
        };

    public string this[IdKind kind]
    {
        get => _ids.GetValueOrDefault(kind, "");
        set => _ids[kind] = value;
    }

    public double this[AmountField amount]
    {
        get => _amounts.GetValueOrDefault(amount.Name, amount.Value);
        set => _amounts[amount.Name] = value;
    }

    public double? this[OptionalAmountField amount]
    {
        get => _optionalAmounts.GetValueOrDefault(amount.Name, amount.Value);
        set => _optionalAmounts[amount.Name] = value;
    }

    public static DisruptionDraft Of(Disruption disruption)
    {
        var draft = new DisruptionDraft
        {
            Kind = DisruptionKind.Of(disruption),
            Existing = disruption,
            IsZoneChosen = true,
            IsLinkChosen = true,
        };
        foreach (var field in disruption.Fields())
            draft.Take(field);
        return draft;
    }

    public void Aim(MapTarget target, bool isClosedLink)
    {
        switch (target.Kind)
        {
            case TargetKind.Link:
                if (isClosedLink)
                    Kind = DisruptionKind.Of<ReopenLink>();
                else if (Kind.Example is not LimitLink)
                    Kind = DisruptionKind.Of<CloseLink>();
                this[IdKind.Link] = target.Id;
                IsLinkChosen = true;
                break;
            case TargetKind.Zone:
                Kind = Target?.Kind == TargetKind.Zone ? Kind : DisruptionKind.Of<Surge>();
                this[IdKind.Zone] = target.Id;
                IsZoneChosen = true;
                break;
            case TargetKind.Team:
                Kind = DisruptionKind.Of<LoseTeam>();
                this[IdKind.Team] = target.Id;
                break;
        }
    }

    /// <summary>Stock goes first, so that a team that starts beside it loads before any other can.</summary>
    public Disruption[] ToDisruptions(Scenario scenario) =>
        AddsSupplier && StockKg > 0 && !scenario.SupplyPoints.IsEmpty
            ? [new ChangeStock(this[IdKind.SupplyPoint], StockKg) { Good = this[IdKind.Good] }, .. Repeated(scenario)]
            : [.. Repeated(scenario)];

    public Team NewTeam(Scenario scenario)
    {
        var team =
            Existing is AddTeam added && added.NewTeam.Role == NewTeamRole
                ? added.NewTeam
                : TeamRoster.NewTeam(scenario, NewTeamRole) with
                {
                    FromHour = 0,
                };
        var model = scenario.Teams.FirstOrDefault(other =>
            other.Role == NewTeamRole && (other.Id == Model || (Model is null && scenario.HasGoods && Existing is null))
        );
        return model is null
            ? team
            : model with
            {
                Id = Existing is null ? NextId(scenario, model) : team.Id,
                FromHour = 0,
            };
    }

    /// <summary>A copy of Tractor1 is called Tractor5 if there are four.</summary>
    private static string NextId(Scenario scenario, Team model)
    {
        var everyone = scenario.Teams.Concat(scenario.Disruptions.OfType<AddTeam>().Select(added => added.NewTeam));
        var (used, stem) = (everyone.Select(team => team.Id).ToHashSet(), model.Id.TrimEnd("0123456789".ToCharArray()));
        return Enumerable.Range(2, used.Count + 1).Select(number => $"{stem}{number}").First(id => !used.Contains(id));
    }

    private IEnumerable<Disruption> Repeated(Scenario scenario)
    {
        for (var left = Kind.Example is AddTeam ? NewTeamCount : 1; left > 0; left--)
        {
            var next = Main(scenario);
            yield return next;

            // So that the next team gets another id.
            scenario = scenario with { Disruptions = scenario.Disruptions.Add(next) };
        }
    }

    private Disruption Main(Scenario scenario) =>
        Kind.Example.Changed(field =>
            field switch
            {
                IdField id => id.With(this[id.Of]),
                AmountField amount => amount.With(this[amount]),
                OptionalAmountField amount => amount.With(this[amount]),
                AnnouncedField announced => announced.With(Announced),
                TextField text => text.With(Text),
                NewTeamField team => team.With(NewTeam(scenario) with { Start = this[IdKind.Zone] }),
                _ => throw new UnknownCaseException(field),
            }
        );

    private void Take(DisruptionField field)
    {
        switch (field)
        {
            case IdField id:
                this[id.Of] = id.Value;
                break;
            case AmountField amount:
                this[amount] = amount.Value;
                break;
            case OptionalAmountField amount:
                this[amount] = amount.Value;
                break;
            case AnnouncedField announced:
                Announced = announced.Value;
                break;
            case TextField text:
                Text = text.Value;
                break;
            case NewTeamField team:
                this[IdKind.Zone] = team.Value.Start;
                NewTeamRole = team.Value.Role;
                break;
            default:
                throw new UnknownCaseException(field);
        }
    }
}
