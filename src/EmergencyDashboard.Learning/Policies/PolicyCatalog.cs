using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>A policy as the user picks it, before it is fitted to a scenario.</summary>
/// <param name="Name">What the command line and the hub call it.</param>
/// <param name="Description">What is true of it on any scenario.</param>
internal sealed record PolicySource(
    string Name,
    string Title,
    string Description,
    Func<PreparedScenario, IPolicy> Create
)
{
    public bool IsLearned { get; init; }

    /// <summary>The text of its plan or policy file; null for a built-in one.</summary>
    public Func<string>? FileText { get; init; }

    /// <summary>It lists one scenario's teams and zones, and fits no other.</summary>
    public bool IsPlan => FileText is not null && !IsLearned;

    /// <summary>The trained policy that it uses on a scenario that it fits.</summary>
    public Func<PreparedScenario, TrainedPolicy>? Trained { get; init; }

    /// <summary>Null if it can direct that scenario, or else why not.</summary>
    public Func<Scenario, string?> Misfit { get; init; } = _ => null;

    /// <summary>One or two sentences on what it is, and how it was trained for that scenario.</summary>
    public string Describe(PreparedScenario prepared) =>
        Trained is null || Misfit(prepared.Scenario) is not null
            ? Description
            : PolicyDescription.Of(Trained(prepared));
}

/// <summary>Finds a policy by its built-in name or its file, for commands, pages and the hub alike.</summary>
internal static class PolicyCatalog
{
    public static ImmutableArray<PolicySource> BuiltIns { get; } =
    [
        new(
            "search",
            "Search: plans whole routes",
            "Plans all teams' routes together, and replans when news comes. The usual choice for one mission; slow in a large study.",
            prepared => prepared.Region.HasGoods ? new AllocationPolicy() : new SearchPolicy()
        ),
        new(
            "rate",
            "Most per hour",
            "Each team takes the job that helps the most people for each hour it takes.",
            _ => new RatePolicy()
        ),
        new(
            "myopic",
            "Largest first (myopic)",
            "Each team takes the job that helps the most people, however long it takes.",
            _ => new MyopicPolicy()
        ),
        .. Enum.GetValues<Method>()
            .Select(method => new PolicySource(
                method.Name(),
                method == Method.TunedRule ? method.Title() : $"Learned: {method.Title()}",
                method.Summary(),
                prepared => ShippedPolicies.For(method, prepared).Policy
            )
            {
                IsLearned = true,
                Trained = prepared => ShippedPolicies.For(method, prepared),
            }),
        new(
            PolicyNames.Hindsight,
            "Hindsight (a yardstick)",
            "The best mission found by trying several policies in the true world. It is not a proven limit.",
            Hindsight
        ),
    ];

    /// <summary>A built-in policy's title without its explanation, for charts and sentences.</summary>
    public static string ShortTitle(string name) =>
        Find(name)?.Title.Replace("Learned: ", "").Split([":", " ("], 2, StringSplitOptions.None)[0] ?? name;

    public static string Names => Words.List(BuiltIns.Select(policy => policy.Name));

    public static PolicySource BuiltIn(string name) =>
        Find(name) ?? throw new BadInputException(name, $"there is no such policy. The built-in ones are {Names}.");

    public static PolicySource Load(string nameOrPath) =>
        Find(nameOrPath)
        ?? (
            Path.Exists(nameOrPath)
                ? FromFile(nameOrPath, InputText.Read(nameOrPath))
                : throw new BadInputException(
                    nameOrPath,
                    $"there is no such policy or file. The built-in policies are {Names}."
                )
        );

    public static PolicySource FromFile(string name, string text)
    {
        if (PolicyFile.ClaimsToBeOne(text))
            return FromSaved(name, $"Learned: {Path.GetFileName(name)}", PolicyFile.Parse(name, text));
        if (!text.Contains("\"plan\"", StringComparison.OrdinalIgnoreCase))
            throw new BadInputException(
                name,
                "this is neither a policy file from `train` nor a plan file, which has a \"plan\" field."
            );
        return new(
            name,
            $"Plan: {Path.GetFileName(name)}",
            "Each team visits the zones that the plan file lists for it.",
            prepared => PlanFile.Parse(name, text, prepared.Scenario)
        )
        {
            FileText = () => text,
            Misfit = scenario => PlanMisfit(name, text, scenario),
        };
    }

    public static PolicySource FromSaved(string name, string title, SavedPolicy saved) =>
        new(
            name,
            title,
            saved.Trained is { } trained ? PolicyDescription.Of(trained) : PolicyDescription.OfFormatOne(saved),
            prepared =>
                saved.Misfit(prepared.Scenario) is { } cause ? throw new BadInputException(name, cause) : saved.Policy
        )
        {
            IsLearned = true,
            FileText = () => saved.Text,
            Misfit = saved.Misfit,
        };

    private static IPolicy Hindsight(PreparedScenario prepared) =>
        prepared.Region.HasGoods
            ? new AllocationPolicy(seesTheWorld: true)
            {
                FurtherStandIns =
                [
                    new("hindsight: tuned-rule", ShippedPolicies.For(Method.TunedRule, prepared).Policy),
                ],
            }
            : new SearchPolicy(seesTheWorld: true);

    private static string? PlanMisfit(string name, string text, Scenario scenario)
    {
        try
        {
            PlanFile.Parse(name, text, scenario);
            return null;
        }
        catch (BadInputException)
        {
            return "the plan does not fit this scenario's teams and zones.";
        }
    }

    private static PolicySource? Find(string name) => BuiltIns.FirstOrDefault(policy => policy.Name == name);
}
