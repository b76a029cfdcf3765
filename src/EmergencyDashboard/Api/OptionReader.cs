using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Api;

/// <summary>
/// Reads what a program asks for, through the hub or the API.
/// It names scenarios and policies, and can never name a file.
/// </summary>
internal sealed class OptionReader(
    ScenarioLibrary scenarios,
    TrainingQueue trainings,
    TrainingStore policies,
    GivenNames names
)
{
    public MissionSetup Mission(string json) => Read(json, fields =>
        {
            var usual = MissionSetup.Of(Scenario(fields));
            var first = Side(fields, usual.Sides[0]);
            var second = fields.OptionalObject("compareWith", other => Side(other, first));
            return usual with { Seed = Seed(fields), Sides = second is null ? [first] : [first, second] };
        });

    public (TrainingRequest Request, bool FromShipped) Training(string json) => Read(json, fields =>
        {
            var preset = OptionalOneOf(fields, "preset", [TrainingSettings.Tuned.Preset, TrainingSettings.Paper.Preset])
                ?? TrainingSettings.Tuned.Preset;
            var request = new TrainingRequest(
                Scenario(fields).Scenario,
                fields.OptionalFlag("assessment") ?? true,
                fields.OneOf("method", Methods.Names) is { } method ? Methods.Parse(method) : default,
                TrainingSettings.Named(preset) with
                {
                    Episodes = Episodes(fields),
                },
                Seed(fields)
            );
            return (request, fields.OptionalFlag("fromShipped") ?? false);
        });

    public (string Name, Scenario Scenario, DateTimeOffset? Start, bool IsDrill) Incident(string json) =>
        Read(json, fields =>
        {
            var name = fields.Text("name");

            // A real response must not start on a made-up district by default.
            fields.Text("scenario");
            return (
                name,
                Scenario(fields).Scenario,
                GoodsFields.ReadStart(fields),
                fields.OptionalFlag("drill") ?? false
            );
        });

    public Study StudyRequest(string json)
    {
        var (settings, loaded, policy) = Read(json, fields =>
        {
            var name = fields.OneOf("kind", [.. StudyKinds.All.Select(known => known.Name)]);
            var kind = StudyKinds.Named(name ?? StudyKinds.All[0].Name);
            var chosen = Scenario(fields);
            var usual = kind.DefaultsFor(chosen.Scenario);
            return (
                usual with
                {
                    Runs = (int?)fields.OptionalWhole("runs", 2, Study.MostRuns) ?? usual.Runs,
                    Seed = Seed(fields),
                    Trainings = (int?)fields.OptionalWhole("trainings", 2, Study.MostTrainings) ?? usual.Trainings,
                    Episodes = Episodes(fields),
                    Costs = fields.OptionalObject("costs", costs =>
                        costs.Names.ToImmutableSortedDictionary(name => name, costs.Number)
                    ),
                    TotalTeams = (int?)fields.OptionalWhole("totalTeams", 1, MissionSetup.MostTeams),
                    Assumption = OptionalOneOf(
                        fields,
                        "assumption",
                        Assumptions.All.Select(assumption => assumption.Name)
                    ) ?? usual.Assumption,
                },
                chosen,
                StudyPolicy(fields)
            );
        });
        return StudyPlanner.Plan(settings, loaded.Scenario, policy);
    }

    private static T Read<T>(string json, Func<JsonFields, T> read)
    {
        var input = new JsonInput("options", string.IsNullOrWhiteSpace(json) ? "{}" : json);
        var options = input.Read(read);
        input.Finish([]);
        return options;
    }

    private static long Seed(JsonFields fields) => fields.OptionalWhole("seed", 0, World.LargestSeed) ?? 1;

    private static int Episodes(JsonFields fields) =>
        (int?)fields.OptionalWhole("episodes", 1, TrainingSettings.MostEpisodes) ?? TrainingSettings.DefaultEpisodes;

    private static string? OptionalOneOf(JsonFields fields, string name, IEnumerable<string> choices) =>
        fields.OptionalText(name) is null ? null : fields.OneOf(name, [.. choices]);

    private LoadedScenario Scenario(JsonFields fields) =>
        scenarios
            .Named(fields.OptionalText("scenario") ?? ScenarioCatalog.DefaultName)
            .Under(fields.OptionalChoice<RuleSet>("rules"));

    private SideSetup Side(JsonFields fields, SideSetup usual) =>
        new(
            fields.OptionalText("policy") is { } policy ? Policy(policy) : usual.Policy,
            fields.OptionalFlag("assessment") ?? usual.WithAssessment,
            (int?)fields.OptionalWhole("assessmentTeams", 0, MissionSetup.MostTeams) ?? usual.AssessmentTeams,
            (int?)fields.OptionalWhole("supplyTeams", 0, MissionSetup.MostTeams) ?? usual.SupplyTeams
        );

    private PolicySource? StudyPolicy(JsonFields fields) =>
        Trained(fields.OptionalText("policy"))
        ?? (
            OptionalOneOf(fields, "policy", PolicyCatalog.BuiltIns.Select(policy => policy.Name)) is { } name
                ? PolicyCatalog.BuiltIn(name)
                : null
        );

    private PolicySource Policy(string nameOrId) => Trained(nameOrId) ?? PolicyCatalog.BuiltIn(nameOrId);

    private PolicySource? Trained(string? id) =>
        trainings.Trainings.Value.Find(view => view.Id == id) is { } training
            ? training.Offer(policies.Policy(training.Id), names.Of(training.Id))
            : null;
}
