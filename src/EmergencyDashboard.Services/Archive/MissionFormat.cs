using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Archive;

/// <summary>One side's part of a stored log segment.</summary>
internal sealed record SideLog(IReadOnlyList<RecordedDecision> Decisions, IReadOnlyList<StoredEvent> Events);

/// <summary>
/// The JSON of a stored mission. The names in these records, and in those that they hold, are the format.
/// </summary>
internal static class MissionFormat
{
    public const int Version = 2;

    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new DisruptionConverter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { NameFacts, LeaveOutWhatFollows } },
    };

    public static string Write(MissionSetup setup) =>
        JsonSerializer.Serialize(
            new Setup(
                setup.Seed,
                [
                    .. setup.Sides.Select(side => new Side(
                        new Policy(side.Policy.Name, side.Policy.Title, side.Policy.FileText?.Invoke()),
                        side.WithAssessment,
                        side.AssessmentTeams,
                        side.SupplyTeams,
                        side.Own,
                        side.Inherited,
                        side.SpecialTeams.IsEmpty ? null : side.SpecialTeams,
                        side.ShutsHubs ? true : null,
                        side.OwnScenario is { } own ? ScenarioWriter.Write(own) : null
                    )),
                ],
                setup.Added,
                setup.Script,
                setup.Fork,
                setup.ByHand
            ),
            Json
        );

    public static MissionSetup ReadSetup(string scenario, string json)
    {
        var setup = Read<Setup>(json);
        var sides = setup.Sides.Select(side =>
        {
            var policy = side.Policy.File is { } file
                ? PolicyCatalog.FromFile(side.Policy.Name, file) with
                {
                    Title = side.Policy.Title,
                }
                : PolicyCatalog.BuiltIn(side.Policy.Name);
            return new SideSetup(policy, side.Assessment, side.AssessmentTeams, side.SupplyTeams)
            {
                Own = side.Own,
                Inherited = side.Inherited,
                SpecialTeams = side.SpecialTeams ?? [],
                ShutsHubs = side.ShutsHubs ?? false,
                OwnScenario = side.Scenario is { } own ? ScenarioFile.ParseDraft("stored mission", own) : null,
            };
        });
        return new MissionSetup(
            ScenarioCatalog.Recognise(ScenarioFile.ParseDraft("stored mission", scenario)),
            setup.Seed,
            [.. sides]
        )
        {
            Added = setup.Added,
            Script = setup.Script,
            Fork = setup.Fork,
            ByHand = setup.ByHand,
        };
    }

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Json) ?? throw new JsonException("A stored value is empty.");

    private static void NameFacts(JsonTypeInfo info)
    {
        if (info.Type != typeof(Fact))
            return;
        info.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = "type" };
        foreach (var type in typeof(Fact).GetNestedTypes())
            info.PolymorphismOptions.DerivedTypes.Add(new(type, JsonNamingPolicy.CamelCase.ConvertName(type.Name)));
    }

    // What follows from a fact's or an option's values is no part of the format.
    private static void LeaveOutWhatFollows(JsonTypeInfo info)
    {
        if (!info.Type.IsAssignableTo(typeof(Fact)) && info.Type != typeof(Option))
            return;
        foreach (var property in info.Properties.Where(property => property.Set is null).ToList())
            info.Properties.Remove(property);
    }

    private sealed record Setup(
        long Seed,
        ImmutableArray<Side> Sides,
        ImmutableArray<Disruption> Added,
        ExerciseScript? Script,
        Fork? Fork,
        ImmutableHashSet<TeamKind> ByHand
    );

    private sealed record Side(
        Policy Policy,
        bool Assessment,
        int AssessmentTeams,
        int SupplyTeams,
        ImmutableArray<Disruption> Own,
        ImmutableList<RecordedDecision> Inherited,
        ImmutableDictionary<TeamRole, int>? SpecialTeams,
        bool? ShutsHubs,
        string? Scenario
    );

    private sealed record Policy(string Name, string Title, string? File);

    /// <summary>A disruption is stored as a scenario file has it.</summary>
    private sealed class DisruptionConverter : JsonConverter<Disruption>
    {
        public override Disruption Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            ScenarioFile.ParseDisruption("stored mission", JsonNode.Parse(ref reader)?.ToJsonString() ?? "");

        public override void Write(Utf8JsonWriter writer, Disruption value, JsonSerializerOptions options) =>
            ScenarioWriter.ToJson(value).WriteTo(writer);
    }
}
