using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>One side at one moment. A list that has not changed is the same instance as in the frame before.</summary>
public sealed record SideFrame
{
    public required string Label { get; init; }
    public required bool IsFinished { get; init; }
    public required FiguresView Figures { get; init; }
    public required ImmutableArray<ZoneView> Zones { get; init; }
    public required ImmutableArray<LinkView> Links { get; init; }
    public required ImmutableArray<TeamView> Teams { get; init; }
    public required ImmutableArray<StockView> Stock { get; init; }
    public required ImmutableList<EventView> Events { get; init; }

    internal ImmutableList<RecordedDecision> Decisions { get; init; } = [];
    internal ImmutableList<Visit> Visits { get; init; } = [];

    /// <summary>The part so far of each job that counts as it is handed out.</summary>
    internal ImmutableArray<Visit> VisitsUnderWay { get; init; } = [];
    internal ImmutableList<OccupationChange> Timeline { get; init; } = [];

    /// <summary>Null in a scenario without goods. A redacted frame has it as headquarters believes it.</summary>
    internal ReliefProgress? Relief { get; init; }

    /// <summary>With goods: a copy of what headquarters knew at the last event, to explain a waiting place from.</summary>
    internal Situation? Known { get; init; }
}

public sealed record Pace(bool IsPlaying, double MinutesPerSecond, string? Failure)
{
    /// <summary>Why the latest changes are in memory only.</summary>
    public string? Unsaved { get; init; }

    /// <summary>The clock is waiting for a policy to work out its orders.</summary>
    internal bool IsPlanning { get; init; }

    /// <summary>The real time from one frame to the next, over which the map moves its teams.</summary>
    internal TimeSpan Tick { get; init; } = FrameBudget.ShortestTick;
}

/// <summary>
/// All that a viewer can know of a live mission at one moment. It never changes, so any thread may read it.
/// </summary>
public sealed record LiveFrame
{
    internal LiveFrame(MissionSetup setup, Region region)
    {
        Setup = setup;
        Region = region;
    }

    /// <summary>Goes up by one with each restart.</summary>
    public required int Run { get; init; }

    public required double Hour { get; init; }
    public required Pace Pace { get; init; }
    public required MapView Map { get; init; }
    public required ImmutableArray<SideFrame> Sides { get; init; }

    public required bool HasStarted { get; init; }

    /// <summary>What the mission is waiting for a person to decide.</summary>
    public DecisionView? Decision { get; init; }

    public bool IsFinished => Sides.All(side => side.IsFinished);

    internal MissionSetup Setup { get; init; }
    internal Region Region { get; private init; }
    internal Terms Terms => Setup.Loaded.Scenario.Terms;
    internal Rules Rules => Region.Rules;
    internal bool HasGoods => Region.HasGoods;

    /// <summary>When the next team starts work, if all are resting. Otherwise it is no later than the hour.</summary>
    internal double RestsUntil { get; init; }

    /// <summary>It has been through <see cref="Redaction"/>.</summary>
    internal bool IsRedacted { get; init; }

    internal IReadOnlyList<IReadOnlyList<RecordedDecision>> Record => [.. Sides.Select(side => side.Decisions)];

    internal int? NextCue =>
        Setup
            .Script?.Cues.Index()
            .Where(cue => AwaitsCue(cue.Index))
            .OrderBy(cue => cue.Item.Disruption.AtHour)
            .Select(cue => (int?)cue.Index)
            .FirstOrDefault();

    /// <summary>
    /// With goods: a value that changes when large charts and tables are due to be drawn again. That is at each event,
    /// but while the mission plays, every two seconds or so.
    /// </summary>
    internal object? RedrawKey(SideFrame side) =>
        Pace.IsPlaying ? Math.Floor(Hour * 60 / (2 * Pace.MinutesPerSecond)) : side.Known;

    /// <summary>The frame with the stores and risks of one side in its map and region.</summary>
    internal LiveFrame SeenFrom(int side) =>
        side == 1 && Map.SecondSide is var (map, region) ? this with { Map = map, Region = region } : this;

    internal string Clock(double hour) => Region.Calendar.Clock(hour);

    /// <summary>One of the exercise's cues is still to come.</summary>
    internal bool AwaitsCue(int cue) =>
        Setup.Script?.Cues.ElementAtOrDefault(cue) is { FiredAtHour: null } waiting
        && (!HasStarted || waiting.Disruption.AtHour > Hour);
}
