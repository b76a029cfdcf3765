using System.Text.Json;
using System.Text.Json.Serialization;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Learning.Settings;

/// <summary>A training's settings as files and the database hold them.</summary>
internal static class SettingsJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    public static JsonElement Write(TrainingSettings settings) => JsonSerializer.SerializeToElement(settings, Options);

    /// <exception cref="JsonException">They are not settings.</exception>
    public static TrainingSettings Read(JsonElement written, Scenario scenario)
    {
        var settings = written.Deserialize<TrainingSettings>(Options);
        if (settings is null || !Enum.IsDefined(settings.Origin))
            throw new JsonException();
        return written.TryGetProperty("algorithm", out _) ? settings : WithWhatWasImplied(settings, scenario);
    }

    /// <summary>Version 0.3.0 did not store these three, and told them from other settings.</summary>
    private static TrainingSettings WithWhatWasImplied(TrainingSettings old, Scenario scenario)
    {
        var settings = old with
        {
            Algorithm = old.RehearsalWorlds == 0 ? Algorithm.Published : Algorithm.Variant,
            Origin = old.FirstExploration == old.LastExploration ? Origin.TrainedPolicy : Origin.Nothing,
            Weighting = old.GeneratedDistricts > 0 ? Weighting.ByRoot : Weighting.InFull,
        };
        return settings.Suiting(scenario);
    }
}
