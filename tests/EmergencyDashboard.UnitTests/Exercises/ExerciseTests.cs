using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Exercises;

public class ExerciseTests
{
    private const string Minimal = """
        {"format": "emergency-dashboard-exercise", "formatVersion": 1, "name": "Drill", "scenario": "dingri-six",
         "cues": [{"atHour": 2, "kind": "closeLink", "link": "QLT-CT", "note": "Ask why."}]}
        """;

    [Fact]
    public void An_exported_exercise_imports_as_the_same_mission_with_its_texts() =>
        RandomScenarios.Any.ForAll(100, scenario =>
        {
            var script = new ExerciseScript(
                "<b>演习</b>",
                "Two\nlines, \"quoted\"",
                "=1+1",
                [
                    .. scenario
                        .Disruptions.Where(item => item.AtHour <= scenario.HorizonHours)
                        .Select(item => new Cue(item, "é")),
                ]
            );
            var back = ExerciseFile.Parse(
                "file",
                ExerciseFile.Write(new Exercise(script, scenario with { Disruptions = [] }, 5, true, "myopic"))
            );
            Assert.Equal(script.Cues, back.Script.Cues.AsEnumerable());
            Assert.Equal(script, back.Script with { Cues = script.Cues, Objectives = script.Objectives });
            Assert.Equal(
                new PreparedScenario(scenario).Run(new MyopicPolicy(), 5, Recording.Journal).Story(),
                Finished(back.ToSetup()).Sides[0].Mission.Story()
            );
        });

    [Theory]
    [InlineData("QLT-CT", "QLT-C", "line 2, cues[0].link: there is no link \"QLT-C\"")]
    [InlineData("\"atHour\": 2", "\"atHour\": 200", "cues[0].atHour: is after the mission's end at hour 96")]
    [InlineData("\"note\"", "\"notes\"", "unknown field \"notes\"")]
    [InlineData("dingri-six", "dingri-sx", "scenario: must be")]
    [InlineData("\"dingri-six\"", "{\"formatVersion\": 1}", "scenario.zones: is missing")]
    [InlineData("\"Drill\"", "\" \"", "name: must have 1 to 120 characters")]
    [InlineData("\"name\"", "\"policy\": \"hindsight\", \"name\"", "policy: must be")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 4", "Update the program")]
    [InlineData("emergency-dashboard-exercise", "other", "not an exercise file")]
    public void A_faulty_file_is_refused_with_its_place_and_cause(string from, string to, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<BadInputException>(() => ExerciseFile.Parse("drill.json", Minimal.Replace(from, to))).Message
        );

    [Fact]
    public async Task Validate_reads_an_exercise()
    {
        using var folder = new TempFolder();
        Assert.EndsWith(
            "is a valid exercise: 1 cue.",
            (await Cli.RunAsync("validate", folder.Write("drill.json", Minimal))).Output.Trim()
        );
    }

    [Fact]
    public void A_cue_that_is_fired_early_happens_once_and_is_saved_at_that_hour_with_its_note()
    {
        var player = MissionPlayer.Open(ExerciseFile.Parse("drill", Minimal).ToSetup());
        player.AdvanceBy(0.75);
        player.Fire(0);
        Assert.Throws<WrongStateException>(() => player.Fire(0));
        player.AdvanceBy(0.25);
        player.Disrupt(new Surge("CT", 80, true));
        player.Finish();
        Assert.Equal(
            0.75,
            Assert.Single(player.Sides[0].Mission.Events(EventKind.LinkClosed), entry => entry.Link == "QLT-CT").Hour
        );

        var saved = ExerciseMissions.From(player.Setup, "Again");
        Assert.Equal([(0.75, "Ask why."), (1, "")], saved.Script.Cues.Select(cue => (cue.Disruption.AtHour, cue.Note)));
        Assert.Equal(player.Sides[0].Mission.Story(), Finished(saved.ToSetup()).Sides[0].Mission.Story());
        Assert.Equal(
            2,
            Assert
                .Single(Finished(player.Setup.Untouched()).Sides[0].Mission.Events(EventKind.LinkClosed), entry =>
                    entry.Link == "QLT-CT"
                )
                .Hour
        );
    }

    [Fact]
    public async Task The_library_keeps_an_exercise_as_it_was_after_a_refused_or_stale_change()
    {
        using var folder = new TempFolder();
        await using var services = TestServices.On(folder);
        var library = services.Get<ExerciseLibrary>();
        var id = library.Add(ExerciseFile.Parse("drill", Minimal));
        var read = library.Get(id);
        Assert.Contains(
            "cues[0].link",
            Assert
                .Throws<BadInputException>(() =>
                    library.Save(id, read, read with { Scenario = BuiltIn("synthetic-100") })
                )
                .Message
        );
        library.Save(id, read, read with { Seed = 2 });
        Assert.Contains(
            "another tab",
            Assert.Throws<BadInputException>(() => library.Save(id, read, read with { Seed = 3 })).Message
        );
        Assert.Equal((2, 6), (library.Get(id).Seed, library.Get(id).Scenario.Zones.Length));
    }
}
