using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Released;

/// <summary>Format 2 of a stored mission holds values where format 1 held sentences.</summary>
public class StoredFactTests
{
    private static readonly Region Region = new(
        Small("A:0 B:100", "A-B:60", Supplier("A")) with
        {
            Zones = [new Zone("A", 0), new Zone("B", 100) { Area = "North" }],
            SupplyPoints = [new SupplyPoint("store", 500)],
        }
    );

    private static readonly Region WithGoods = new(ScenarioFile.Parse("hub.json", GoodsFiles.Hub).Scenario);

    [Fact]
    public void Every_fact_is_read_worded_and_written_back_under_the_same_names()
    {
        HashSet<Type> met = [];
        foreach (var line in JsonNode.Parse(Fixtures.Text("format-2/mission-facts.json")).AsArray())
        {
            var view = MissionFormat
                .Read<StoredEvent>(line["stored"].ToJsonString())
                .ToView(line["goods"] is null ? Region : WithGoods);
            var written = JsonSerializer.SerializeToNode(StoredEvent.Of(view), MissionFormat.Json);
            met.Add(view.Fact.GetType());

            Assert.Equal((string)line["shown"], view.Text);
            Assert.True(JsonNode.DeepEquals(line["stored"], written), written.ToJsonString());
        }

        Assert.Equal(typeof(Fact).GetNestedTypes().ToHashSet(), met);
    }

    [Fact]
    public void What_a_decision_weighed_is_worded_from_its_values()
    {
        var decision = MissionFormat.Read<RecordedDecision>(
            """
            {"hour":0,"team":"ST1","zone":"B","route":"safest","share":0.5,"by":"rate",
             "weighing":{"measure":"People","optionCount":3,"excluded":[{"cause":"noStock","zones":[0]}],
              "tasks":[{"value":7,"isChosen":true,"task":{"teamKind":"supply","from":0,"route":[0],"travel":"road",
               "hasTrip":true,"option":{"zone":1,"route":"safest","driveHours":1,"risk":0.2,"share":0.5,
                "people":{"count":50},"expectedHours":2,"loadPoint":0}}}]}}
            """
        );
        var reasons = Reasons.Of(Region, decision.Rationale);

        Assert.Equal(
            [new WeighedOption("B, 50 kg (50%), loading at store, by a direct road (1 h, 20% risk)", 7, true)],
            reasons.Options
        );
        Assert.Equal(
            (3, "No stock for it", "A"),
            (reasons.OptionCount, reasons.RuledOut[0].Cause, reasons.RuledOut[0].Zones[0])
        );
    }

    [Fact]
    public async Task A_mission_of_release_0_3_0_keeps_its_text_and_goes_on_in_values()
    {
        using var folder = new TempFolder();
        var fixture = Path.Combine(AppContext.BaseDirectory, "Released/format-2/checkpoints-and-comments.db");
        File.Copy(fixture, folder.PathOf("dashboard.db"));
        await using var server = TestServices.On(folder, new FakeTimeProvider());
        var database = server.Get<Database>();

        // No version words an event so, which shows whether the stored text is kept or made again.
        database.Write(db =>
            db.MissionChapters.ExecuteUpdate(set =>
                set.SetProperty(row => row.Sides, row => row.Sides.Replace("to supply", "to feed"))
            )
        );
        var id = server.Get<MissionArchive>().Recent(5).Single(entry => entry.Summary.Contains("hindsight")).Id;
        var live = await server.Get<LiveMissionStore>().GetAsync(id);
        await live.FinishAsync();
        server.Get<MissionArchive>().Save("copy", null, live.Frames.Value);

        await using var restarted = TestServices.On(folder, new FakeTimeProvider());
        foreach (var stored in new[] { id, "copy" })
        {
            var frame = (await restarted.Get<LiveMissionStore>().GetAsync(stored)).Frames.Value;
            var orders = frame
                .Sides[0]
                .Events.FindAll(entry => entry.EventKind == EventKind.Dispatched && entry.Team == "ST1");
            Assert.Null(frame.Pace.Failure);
            Assert.Contains(" to feed ", orders[0].Text);
            Assert.Contains(" to supply ", orders[^1].Text);
            Assert.All(orders, order => Assert.True(order.Reasons.Options[0].IsChosen));
        }

        Assert.DoesNotContain(database.Read(db => db.MissionChapters.Select(row => row.Sides).ToList()), json =>
            json.Contains("to supply")
        );
    }
}
