using System.Reflection;
using ArchUnitNET.Loader;

namespace EmergencyDashboard.UnitTests.Architecture;

public class LayerTests
{
    // Each may use only those before it.
    private static readonly string[] Projects =
    [
        "EmergencyDashboard.Core",
        "EmergencyDashboard.Allocation",
        "EmergencyDashboard.Files",
        "EmergencyDashboard.Import",
        "EmergencyDashboard.Learning",
        "EmergencyDashboard.Reporting",
        "EmergencyDashboard.Studies",
        "EmergencyDashboard.Services",
        "emergency-dashboard",
    ];

    public static TheoryData<string> AllProjects => [.. Projects];

    private static IEnumerable<string> References(string project) =>
        Assembly.Load(project).GetReferencedAssemblies().Select(reference => reference.Name);

    [Theory]
    [MemberData(nameof(AllProjects))]
    public void A_project_uses_only_those_beneath_it(string project) =>
        Assert.Empty(References(project).Intersect(Projects.SkipWhile(other => other != project)));

    [Fact]
    public void Only_learning_knows_TorchSharp_and_only_the_program_knows_the_web()
    {
        Assert.Equal(
            ["EmergencyDashboard.Learning"],
            Projects.Where(project => References(project).Contains("TorchSharp"))
        );
        Assert.Equal(
            ["EmergencyDashboard.Allocation"],
            Projects.Where(project => References(project).Contains("Google.OrTools"))
        );
        Assert.DoesNotContain(References("EmergencyDashboard.Services"), name => name.Contains("AspNetCore"));
    }

    [Theory]
    [MemberData(nameof(AllProjects))]
    public void The_folders_of_a_project_form_no_circle(string project)
    {
        var types = new ArchLoader().LoadAssembly(Assembly.Load(project)).Build().Types.Where(IsOurs).ToHashSet();
        var uses = types
            .SelectMany(
                type => type.Dependencies.Select(use => use.Target).Where(types.Contains),
                (type, used) => (Type: type, Used: used)
            )
            .ToArray();

        // Once for every folder by itself, and once with each top folder of the program as a whole.
        foreach (var depth in new[] { int.MaxValue, 2 })
        {
            var edges = uses.Select(use => new Use(
                Folder(use.Type, depth),
                Folder(use.Used, depth),
                $"{use.Type.Name} uses {use.Used.Name}"
            ));
            var circles = InCircles([.. edges.Where(edge => edge.From != edge.To)]);
            Assert.True(circles.Count == 0, string.Join('\n', circles));
        }

        static bool IsOurs(ArchUnitNET.Domain.IType type) =>
            type.FullName.StartsWith("EmergencyDashboard.", StringComparison.Ordinal);

        static string Folder(ArchUnitNET.Domain.IType type, int depth) =>
            string.Join('.', type.Namespace.FullName.Split('.').Take(depth));
    }

    [Fact]
    public void Headquarters_the_dispatcher_and_the_rule_policies_know_nothing_of_the_truth()
    {
        const string Core = "EmergencyDashboard.Core";
        var types = new ArchLoader().LoadAssembly(Assembly.Load(Core)).Build().Types.ToArray();
        string[] folders = ["Knowledge", "Reports", "Coordination", "Dispatching"];
        string[] policies = ["MyopicPolicy", "RatePolicy", "PlanPolicy"];
        var seers = types
            .Where(type => type.Dependencies.Any(use => IsIn(use.Target, "Field") || IsIn(use.Target, "Simulation")))
            .ToArray();

        Assert.Contains(seers, type => type.Name == "Mission");
        Assert.All(folders, folder => Assert.Contains(types, type => IsIn(type, folder)));
        Assert.Subset(types.Select(type => type.Name).ToHashSet(), policies.ToHashSet());
        Assert.DoesNotContain(seers, type => folders.Any(folder => IsIn(type, folder)) || policies.Contains(type.Name));

        static bool IsIn(ArchUnitNET.Domain.IType type, string folder) =>
            type.FullName.StartsWith($"{Core}.{folder}.", StringComparison.Ordinal);
    }

    [Fact]
    public void No_class_of_the_engine_is_partial_except_for_generated_code() =>
        Assert.DoesNotContain(
            Directory
                .GetFiles(Repository.PathOf("src/EmergencyDashboard.Core"), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText),
            code => code.Contains(" partial class ") && !code.Contains("Generated")
        );

    [Fact]
    public void The_check_finds_a_circle()
    {
        Use[] circle = [new("A", "B", ""), new("B", "C", ""), new("C", "A", "")];

        Assert.Equal(circle, InCircles([.. circle, new("D", "A", ""), new("C", "E", "")]));
    }

    [Fact]
    public void No_global_using_hides_a_project()
    {
        var files = Directory
            .EnumerateFiles(Repository.PathOf("src"), "*", SearchOption.AllDirectories)
            .Where(path =>
                Path.GetExtension(path) is ".csproj" or ".props" || Path.GetFileName(path) == "_Imports.razor"
            );

        Assert.All(files, path =>
            Assert.DoesNotMatch("(<Using Include=\"|@using )EmergencyDashboard", File.ReadAllText(path))
        );
    }

    /// <summary>Takes away the uses that cannot be part of a circle until none is left to take.</summary>
    private static List<Use> InCircles(List<Use> uses)
    {
        uses = [.. uses.DistinctBy(use => (use.From, use.To))];
        while (
            uses.Find(use => !uses.Exists(other => other.From == use.To) || !uses.Exists(other => other.To == use.From))
                is { } loose
        )
            uses.Remove(loose);
        return uses;
    }

    private sealed record Use(string From, string To, string Example);
}
