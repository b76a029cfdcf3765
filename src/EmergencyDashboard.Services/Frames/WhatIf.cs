using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>
/// Forks one side of a mission at a moment.
/// Each result compares the mission as it went with a branch that differs in one thing.
/// </summary>
/// <param name="latest">The mission as far as it has got.</param>
/// <param name="back">The address of its page.</param>
internal sealed class WhatIf(LiveFrame latest, LiveFrame moment, int side, string back)
{
    // The branch keeps the disruptions that come after the moment, so that it differs only in what was asked.
    private readonly SideSetup _asItWent = latest.Setup.Sides[side] with
    {
        Own = latest.Setup.DisruptionsOf(latest.Setup.Sides[side]),
        Inherited = latest.Sides[side].Decisions,
        OwnScenario = null,
    };

    private LoadedScenario Loaded =>
        latest.Setup.Sides[side].OwnScenario is { } own ? ScenarioCatalog.Recognise(own) : latest.Setup.Loaded;

    private SideSetup Branch => _asItWent with { Inherited = moment.Sides[side].Decisions };
    private double? Hour => moment.HasStarted ? moment.Hour : null;

    public MissionSetup With(params Disruption[] disruptions)
    {
        var admitted = Array.ConvertAll(disruptions, Replay.PlayerAt(moment).Admit);
        if (!admitted.All(disruption => latest.Setup.Reaches(disruption, latest.Setup.Sides[side])))
            throw new BadInputException(
                "what if",
                $"“{latest.Sides[side].Label}” has no such store. Choose another store, or start from the other side."
            );
        return Compare(
            Branch with
            {
                Own = Branch.Own.AddRange(admitted),
            },
            admitted[0].AtHour,
            DisruptionTexts.Clause(admitted, latest.Map)
        );
    }

    public MissionSetup With(PolicySource policy)
    {
        if (
            moment.HasStarted
            && (policy.Name == PolicyNames.Hindsight) != (_asItWent.Policy.Name == PolicyNames.Hindsight)
        )
            throw new BadInputException(
                "policy",
                "hindsight knows the truth from the start, so it cannot take over or hand over on the way."
            );
        return Compare(
            Branch with
            {
                Policy = policy,
            },
            Hour,
            $"“{PolicyTitles.Short(policy.Title)}” decides from here"
        );
    }

    public MissionSetup With(int decision, int option)
    {
        var open = Replay.Before(latest, side, decision).Decision;
        var recorded = RecordedDecision.ByHand(open, option);
        var order =
            option == Decision.NoOption || open.Options[option].IsWait
                ? "waits"
                : $"takes {Reasons.Describe(open, open.Options[option])}";
        return Compare(
            _asItWent with
            {
                Inherited = _asItWent.Inherited.GetRange(0, decision).Add(recorded),
            },
            recorded.Hour,
            $"{recorded.Team} {order}"
        );
    }

    private MissionSetup Compare(SideSetup branch, double? hour, string change) =>
        new(Loaded, latest.Setup.Seed, [_asItWent, branch])
        {
            Fork = new Fork(
                $"What if, at {latest.Clock(hour ?? 0)}, {change}?",
                hour,
                "The original",
                "The what-if",
                back
            ),
        };
}
