using System.Globalization;
using System.Text.Json.Serialization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Parts;

/// <summary>One of several shares of a study, each of which can run on a machine of its own.</summary>
/// <param name="Number">From 1.</param>
internal sealed record Shard(int Number, int Count)
{
    public const int MostShards = 10_000;

    public static Shard Whole { get; } = new(1, 1);

    [JsonIgnore]
    public bool IsValid => Number >= 1 && Number <= Count && Count <= MostShards;

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && IsWhole(first, out var number)
        && IsWhole(second, out var count)
        && new Shard(number, count) is { IsValid: true } shard
            ? shard
            : throw new BadInputException(
                $"--shard {text}",
                $"write it as I/N, such as 3/10, with I from 1 to N and N at most {Words.Number(MostShards)}."
            );

    /// <summary>Each arm's units are dealt out in turn, so that a slow policy is shared evenly.</summary>
    public int[] UnitsOf(Study study) =>
        [
            .. Enumerable
                .Range(0, study.Units.Length)
                .GroupBy(unit => study.Units[unit].Arm)
                .SelectMany(units => units)
                .Where((_, place) => place % Count == Number - 1)
                .Order(),
        ];

    public override string ToString() => $"{Number} of {Count}";

    private static bool IsWhole(string text, out int number) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
