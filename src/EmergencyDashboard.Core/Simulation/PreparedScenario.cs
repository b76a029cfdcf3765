using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// A valid scenario, with (DR1) or without (DR2) its assessment teams, prepared once for any number of missions.
/// </summary>
internal sealed class PreparedScenario
{
    public PreparedScenario(Scenario scenario, bool withAssessment = true)
    {
        Scenario = scenario;
        WithAssessment = withAssessment;
        Region = new Region(scenario);
        Teams = [.. scenario.Teams.Where(team => team.TakesPart(withAssessment))];
        Script = [.. scenario.Disruptions.OrderBy(disruption => disruption.AtHour)];
    }

    public Scenario Scenario { get; }
    public bool WithAssessment { get; }
    public Region Region { get; }
    public ImmutableArray<Team> Teams { get; }
    public ImmutableArray<Disruption> Script { get; }

    public bool HasAssessors => Teams.Any(team => team.Kind == TeamKind.Assessment);
    public string Label => Words.AssessmentLabel(HasAssessors);

    public Mission Start(long seed, Recording recording = Recording.OutcomeOnly) =>
        Mission.Start(this, World.Draw(Region, seed), recording);

    public Mission Run(
        IPolicy policy,
        long seed,
        Recording recording = Recording.OutcomeOnly,
        CancellationToken cancellation = default
    ) =>
        StandIns
            .Best(policy, () =>
            {
                var mission = Start(seed, recording);
                mission.Decision.Cancellation = cancellation;
                return mission;
            })
            .Mission;
}
