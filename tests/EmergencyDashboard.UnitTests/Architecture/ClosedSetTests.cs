using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.UnitTests.Architecture;

/// <summary>
/// The compiler checks switches over enumerations. These put every kind of the other sets through every switch.
/// </summary>
public class ClosedSetTests
{
    private static readonly Scenario District = Small("A:0 B:100", "A-B:60", Supplier("A")) with
    {
        SupplyPoints = [new SupplyPoint("store", 500)],
    };

    private static readonly Scenario WithGoods = ScenarioFile.Parse("hub.json", GoodsFiles.Hub).Scenario;

    public static TheoryData<string> Disruptions => [.. KindsOf<Disruption>().Select(type => type.Name)];
    public static TheoryData<string> Facts => [.. KindsOf<Fact>().Select(type => type.Name)];
    public static TheoryData<string> TeamKinds => [.. EnumNames.All<TeamKind>()];

    private static IEnumerable<Type> KindsOf<T>() =>
        typeof(T).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract);

    [Theory]
    [MemberData(nameof(Disruptions))]
    public void Every_disruption_is_in_the_form_the_file_the_schema_the_editor_and_the_engine(string type)
    {
        var kind = Assert.Single(DisruptionKind.All, kind => kind.Example.GetType().Name == type);
        var hasGoods = ReliefFields.FirstIn(kind.Example) is not null;
        var district = hasGoods ? WithGoods : District;
        var draft = new DisruptionDraft
        {
            Kind = kind,
            Text = "Hello.",
            [IdKind.Link] = hasGoods ? "T-R" : "A-B",
            [IdKind.Zone] = "B",
            [IdKind.Team] = "ST1",
            [IdKind.SupplyPoint] = hasGoods ? "main" : "store",
            [IdKind.Good] = hasGoods ? "s" : "",
        };
        var disruption = Assert.Single(draft.ToDisruptions(district));
        var scenario = district.With(disruption);

        Assert.Equal([disruption], DisruptionDraft.Of(disruption).ToDisruptions(district));
        Assert.Equal([disruption], ScenarioFile.Parse("s.json", ScenarioWriter.Write(scenario)).Scenario.Disruptions);
        Assert.Contains($"\"{kind.Name}\"", File.ReadAllText(Repository.PathOf("data/templates/scenario.schema.json")));
        Assert.Equal(kind.Phrase, new EditorFields(scenario).Lists[^1].Row(0)[1].Text);
        Assert.EndsWith(".", DisruptionTexts.Sentence(disruption, MapLayout.Of(new Region(scenario))));
        Assert.NotEqual(Finish(district).Story(), Finish(scenario).Story());
    }

    [Fact]
    public void A_disruption_that_the_engine_does_not_know_is_not_ignored()
    {
        Assert.Throws<UnknownCaseException>(() => Finish(District.With(new Flood())));
        Assert.Throws<UnknownCaseException>(() => DisruptionDraft.Of(new Flood()));
    }

    [Theory]
    [MemberData(nameof(Facts))]
    public void Every_fact_has_a_sentence(string type)
    {
        var make = KindsOf<Fact>().Single(fact => fact.Name == type).GetConstructors().Single();
        var values = make.GetParameters()
            .Select(value =>
                value.ParameterType == typeof(ImmutableArray<int>) ? (object)ImmutableArray.Create(0)
                : value.ParameterType == typeof(string) ? "Hello."
                : null
            );
        var entry = new MissionEvent(new Region(WithGoods), 1, (Fact)make.Invoke([.. values])) { Team = "ST1" };

        Assert.Matches(@"^[A-Z].* .*\.$", entry.Text);
    }

    [Theory]
    [MemberData(nameof(TeamKinds))]
    public void Every_kind_of_team_finishes_a_job_under_every_policy(string kind)
    {
        var team = new Team("T", EnumNames.Parse<TeamKind>(kind), "A", 0.6);
        var scenario = Small("A:0 B:100", "A-B:60", team);
        if (team.Kind == TeamKind.Repair)
            scenario = scenario.With(new CloseLink("A-B", Announced: true)) with { Teams = [team, Supplier("A")] };
        var prepared = new PreparedScenario(scenario);

        Assert.All((string[])["myopic", "rate", "search", "dqn"], policy =>
            Assert.Single(
                prepared.Run(PolicyCatalog.BuiltIn(policy).Create(prepared), 1, Recording.Reasons).Journal.Visits
            )
        );
    }

    private sealed record Flood : Disruption
    {
        public override DisruptionField[] Fields() => [];
    }
}
