using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.PolicyTraining;

/// <summary>One stage of a training, played in one fixed world to be watched.</summary>
internal sealed class PracticeRun
{
    private const int Frames = 45;

    private readonly MissionPlayer _player;
    private readonly FrameBuilder _frames;
    private readonly double _hoursPerFrame;

    /// <param name="map">That of an earlier stage, so that the picture stays in place.</param>
    public PracticeRun(TrainedPolicy stage, MapView? map)
    {
        var request = stage.Request;
        var setup = MissionSetup.Of(ScenarioCatalog.Recognise(request.Scenario));
        var source = new PolicySource("practice", $"After episode {stage.Episode}", "", _ => stage.Policy);
        setup = setup.WithSide(0, setup.Sides[0] with { Policy = source, WithAssessment = request.WithAssessment });

        // Every stage runs on one clock, so that a clumsy one is seen to take longer.
        var byRule = setup.Responses()[0].PreparedScenario.Run(new RatePolicy(), setup.Seed);
        _hoursPerFrame = Math.Max(1, byRule.Measure().CompletionHours) / Frames;
        _player = new MissionPlayer(setup);
        _frames = new FrameBuilder(_player, run: stage.Episode, map);
    }

    public LiveFrame NextFrame(TimeSpan tick)
    {
        _player.AdvanceBy(_hoursPerFrame);
        return _frames.Build(new Pace(IsPlaying: true, 60 * _hoursPerFrame / tick.TotalSeconds, null) { Tick = tick });
    }
}
