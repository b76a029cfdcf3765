using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Live;

/// <summary>Reads a hub client's options. Only built-in names are accepted: a client must not be able to read the server's files.</summary>
internal static class MissionRequest
{
    public static MissionSetup Parse(string json)
    {
        var input = new JsonInput("options", json);
        var setup = input.Read(fields =>
        {
            var usual = MissionSetup.Of(ScenarioCatalog.BuiltIn(fields.OptionalText("scenario") ?? ScenarioCatalog.DefaultName));
            var first = ReadSide(fields, usual.Sides[0]);
            var second = fields.OptionalObject("compareWith", other => ReadSide(other, first));
            return usual with { Seed = fields.OptionalWhole("seed", 0, World.LargestSeed) ?? usual.Seed, Sides = second is null ? [first] : [first, second] };
        });
        input.Finish([]);
        return setup;
    }

    private static SideSetup ReadSide(JsonFields fields, SideSetup usual) => new(
        fields.OptionalText("policy") is { } policy ? PolicyCatalog.BuiltIn(policy) : usual.Policy,
        fields.OptionalFlag("assessment") ?? usual.WithAssessment,
        (int?)fields.OptionalWhole("assessmentTeams", 0, MissionSetup.MostTeams) ?? usual.AssessmentTeams,
        (int?)fields.OptionalWhole("supplyTeams", 0, MissionSetup.MostTeams) ?? usual.SupplyTeams);
}
