using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Commands;

/// <summary>The arguments that several commands share, and what they mean.</summary>
internal static class MissionArguments
{
    public static Argument<string> Scenario() =>
        new("SCENARIO") { Description = "A scenario file, or a built-in name such as dingri-field." };

    public static Option<string> Policy() =>
        new("--policy")
        {
            Description = $"A built-in policy ({PolicyCatalog.Names}) or a file.",
            DefaultValueFactory = _ => PolicyNames.Default,
        };

    public static Option<long> Seed(string description) => Whole("--seed", description, 1, 0, World.LargestSeed);

    public static Option<bool> NoAssessment() =>
        new("--no-assessment") { Description = "Leave out the assessment teams (DR2)." };

    public static Option<string> Rules(string description = "Use these rules in place of the scenario's own.") =>
        Choice<RuleSet>("--rules", description);

    public static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(EnumNames.All<T>());

    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON." };

    public static Option<string> Out(string kind, string description) =>
        new("--out")
        {
            Description = description,
            HelpName = kind,
            Required = true,
        };

    public static Option<long> Whole(string name, string description, long byDefault, long lowest, long highest) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => byDefault,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (
                    long.TryParse(text, CultureInfo.InvariantCulture, out var value)
                    && value >= lowest
                    && value <= highest
                )
                    return value;
                result.AddError($"{name} must be a whole number from {lowest} to {highest}, but is \"{text}\".");
                return byDefault;
            },
        };

    public static LoadedScenario LoadScenario(ParseResult parsed, Terminal terminal) =>
        Adopt(ScenarioCatalog.Load(parsed.GetRequiredValue<string>("SCENARIO")), parsed, terminal);

    /// <summary>Puts it under the rules that were asked for, and reports its warnings.</summary>
    public static LoadedScenario Adopt(LoadedScenario read, ParseResult parsed, Terminal terminal)
    {
        var loaded = read.Under(EnumNames.Find<RuleSet>(parsed.GetValue<string>("--rules")));
        terminal.Report(loaded.Source, loaded.Warnings);
        return loaded;
    }

    public static PreparedScenario LoadPrepared(ParseResult parsed, Terminal terminal) =>
        new(LoadScenario(parsed, terminal).Scenario, withAssessment: !parsed.GetValue<bool>("--no-assessment"));

    /// <returns>Also the line that says what its policy is.</returns>
    public static (Response Response, string PolicyLine) LoadResponse(ParseResult parsed, Terminal terminal)
    {
        var prepared = LoadPrepared(parsed, terminal);
        var policy = PolicyCatalog.Load(parsed.GetRequiredValue<string>("--policy"));
        return (new Response(prepared, policy.Create(prepared)), PolicyLine(policy, prepared));
    }

    public static string PolicyLine(PolicySource policy, PreparedScenario prepared) =>
        $"Policy {policy.Name}: {policy.Describe(prepared)}";

    public static string Heading(ParseResult parsed, PreparedScenario prepared) =>
        $"{prepared.Scenario.Caption}, {EnumNames.Of(prepared.Scenario.Rules)} rules, {prepared.Label}, "
        + $"policy {parsed.GetValue<string>("--policy")}";
}
