using System.Runtime.CompilerServices;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>
/// Makes a frame that holds only what headquarters knows: no ground truth, no seed and no disruption to come.
/// </summary>
internal static class Redaction
{
    // A list that has not changed must stay the same instance, or pages would draw it again for every frame.
    private static readonly ConditionalWeakTable<FiguresView, SideFrame> Sides = [];
    private static readonly ConditionalWeakTable<ImmutableList<EventView>, ImmutableList<EventView>> Logs = [];

    public static LiveFrame Redacted(this LiveFrame frame)
    {
        var setup = frame.Setup;
        var known = new MissionSetup(
            new("", setup.Loaded.Scenario with { Disruptions = [] }, []),
            0,
            [
                .. setup.Sides.Select(side =>
                    side with
                    {
                        Own = [],
                        Inherited = [],
                        OwnScenario = side.OwnScenario is { } own ? own with { Disruptions = [] } : null,
                    }
                ),
            ]
        );
        return new LiveFrame(known with { ByHand = setup.ByHand }, frame.Region)
        {
            IsRedacted = true,
            Run = frame.Run,
            Hour = frame.Hour,
            HasStarted = frame.HasStarted,
            Pace = frame.Pace with
            {
                Unsaved = frame.Pace.Unsaved is null
                    ? null
                    : "the server cannot store this mission. Tell your trainer.",
            },
            Map = frame.Map,
            Decision = frame.Decision,
            RestsUntil = frame.RestsUntil,
            Sides =
            [
                .. frame.Sides.Select(side =>
                    Sides.GetValue(side.Figures, _ => Redacted(side)) with
                    {
                        Teams = side.Teams,
                    }
                ),
            ],
        };
    }

    // Each field for the truth gets the belief, so that the map can draw the frame as it is.
    private static SideFrame Redacted(SideFrame side) =>
        new()
        {
            Label = side.Label,
            IsFinished = side.IsFinished,
            Figures = new FiguresView(
                0,
                0,
                side.Figures.CompletionHours,
                side.Figures.DeliveredKg,
                0,
                side.Figures.BlockedRate,
                0,
                0
            ),
            Zones =
            [
                .. side.Zones.Select(zone => new ZoneView(
                    zone.Id,
                    zone.Assessed,
                    zone.BelievedNeed,
                    zone.BelievedSatisfaction,
                    zone.BelievedNeed,
                    zone.BelievedSatisfaction,
                    zone.DeliveredKg,
                    0,
                    null
                )
                {
                    Counted = zone.Counted,
                    CutOff = zone.CutOff,
                    Cover = zone.BelievedCover,
                    BelievedCover = zone.BelievedCover,
                }),
            ],
            Links =
            [
                .. side.Links.Select(link => new LinkView(link.Id, link.Known, link.KnownState == LinkState.Closed)
                {
                    Limited = link.KnownState == LinkState.Light,
                }),
            ],
            Teams = side.Teams,
            Stock = side.Stock,
            Known = side.Known,
            Relief = side.ShownRelief(showTruth: false),
            Events = Logs.GetValue(side.Events, Redacted),
        };

    private static ImmutableList<EventView> Redacted(ImmutableList<EventView> events) =>
        [
            .. events
                // Everyone feels an aftershock, though not what it breaks.
                .Where(entry => !entry.Hidden || entry.KnownText is not null)
                .Select(entry =>
                    entry with
                    {
                        Text = entry.KnownText ?? entry.Text,
                        Fact = null,
                        Decision = null,
                        Hidden = false,
                    }
                ),
        ];
}
