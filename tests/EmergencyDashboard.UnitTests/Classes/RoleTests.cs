using System.Reflection;
using System.Text.Json;
using EmergencyDashboard.Api;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using static EmergencyDashboard.UnitTests.Support.RunningServer;

namespace EmergencyDashboard.UnitTests.Classes;

/// <summary>Each role's limits, at the real hub.</summary>
public class RoleTests(SharedServer server) : IClassFixture<SharedServer>
{
    private const long Seed = 918_273_645;

    private static readonly string[] GuestMethods =
    [
        "Join",
        "Briefing",
        "Seats",
        "WatchSeat",
        "GoOn",
        "Order",
        "Hint",
        "HandOver",
        "PassDay",
    ];

    private readonly Classroom _room = server
        .Services.Get<ClassStore>()
        .Add(Fixtures.Lesson("broken-road") with { Seed = Seed });

    private TrainerActions Trainer => server.Services.Get<TrainerActions>();

    private static async Task RefusedAsync(HubConnection hub, string cause, string method, params object[] arguments)
    {
        Func<Task> call = method.StartsWith("Watch", StringComparison.Ordinal)
            ? async () =>
                await hub.StreamAsyncCore<JsonElement>(method, arguments).FirstAsync().AsTask().WaitAsync(Patience)
            : () => hub.InvokeCoreAsync(method, arguments);
        Assert.Contains(cause, (await Assert.ThrowsAsync<HubException>(call)).Message);
    }

    private async Task<Seat> JoinAsync(string name)
    {
        await using var hub = await server.ConnectAsync(_room.JoinToken);
        var pass = await hub.InvokeAsync<JsonElement>("Join", name);
        return server.Services.Get<ClassStore>().GuestWith(pass.GetProperty("token").GetString()).Seat;
    }

    [Fact]
    public async Task No_link_can_call_any_of_the_owners_methods_even_with_a_missions_id()
    {
        var seat = await JoinAsync("One");
        var owners = typeof(LiveHub)
            .GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .ExceptBy(GuestMethods, method => method.Name)
            .ToArray();
        Assert.True(owners.Length >= 11);
        foreach (var token in new[] { _room.JoinToken, _room.WatchToken, seat.Token })
        {
            await using var hub = await server.ConnectAsync(token);
            foreach (var method in owners)
            {
                var arguments = method
                    .GetParameters()
                    .Select(parameter => parameter.ParameterType)
                    .Where(type => type != typeof(CancellationToken))
                    .Select(type =>
                        type == typeof(string) ? seat.MissionId
                        : type == typeof(double) ? 1.0
                        : (object)new { }
                    );
                await RefusedAsync(hub, "only the owner", method.Name, [.. arguments]);
            }
        }
    }

    [Fact]
    public async Task A_trainee_reads_the_briefing_and_objectives_and_nothing_of_the_trainers()
    {
        var lesson = Fixtures.Lesson("broken-road");
        var script = lesson.Script with { Name = "Flood", Briefing = "Go.", Objectives = ["Be quick"] };
        var room = server.Services.Get<ClassStore>().Add(lesson with { Script = script });
        await using var hub = await server.ConnectAsync(room.JoinToken);
        Assert.Equal(
            """{"name":"Flood","briefing":"Go.","objectives":["Be quick"]}""",
            (await hub.InvokeAsync<JsonElement>("Briefing")).GetRawText()
        );
    }

    [Fact]
    public async Task A_watcher_sees_every_seat_and_can_change_nothing()
    {
        var (one, two) = (await JoinAsync("One"), await JoinAsync("Two"));
        await using var hub = await server.ConnectAsync(_room.WatchToken);
        Assert.Equal(
            [one.Id, two.Id],
            (await hub.InvokeAsync<JsonElement[]>("Seats")).Select(seat => seat.GetProperty("id").GetString())
        );
        Assert.True(
            (await hub.StreamAsync<JsonElement>("WatchSeat", two.Id).FirstAsync()).GetProperty("snapshot").GetBoolean()
        );
        await RefusedAsync(hub, "can only watch", "Join", "Three");
        await RefusedAsync(hub, "can only watch", "GoOn");
        await RefusedAsync(hub, "can only watch", "Order", 0, 0);
        await RefusedAsync(hub, "can only watch", "Hint");
        await RefusedAsync(hub, "can only watch", "PassDay", 0);
        await RefusedAsync(hub, "can only watch", "HandOver", "supply", true);
    }

    [Fact]
    public async Task A_trainee_reaches_only_their_own_seat_and_the_class_link_only_joins()
    {
        var (one, two) = (await JoinAsync("One"), await JoinAsync("Two"));
        await using var trainee = await server.ConnectAsync(one.Token);
        await using var joiner = await server.ConnectAsync(_room.JoinToken);
        Assert.Single(await trainee.InvokeAsync<JsonElement[]>("Seats"));
        await RefusedAsync(trainee, "does not show", "WatchSeat", two.Id);
        await RefusedAsync(trainee, "does not allow", "Join", "Again");
        await RefusedAsync(joiner, "does not show", "WatchSeat", one.Id);
        await RefusedAsync(joiner, "does not allow", "GoOn");

        await Trainer.EndAsync(_room.Id);
        await RefusedAsync(trainee, "is over", "GoOn");
        await RefusedAsync(joiner, "is over", "Join", "Late");
    }

    [Fact]
    public async Task A_whole_mission_streams_to_its_trainee_with_no_truth_seed_or_hidden_disruption()
    {
        var seat = await JoinAsync("One");
        var live = await server.Services.Get<LiveMissionStore>().GetAsync(seat.MissionId);
        await live.SetSpeedAsync(6000);
        await using var hub = await server.ConnectAsync(seat.Token);
        await using var stream = hub.StreamAsync<JsonElement>("WatchSeat", seat.Id).GetAsyncEnumerator();
        await hub.InvokeAsync("HandOver", "assessment", true);
        await hub.InvokeAsync("GoOn");
        var (received, answered) = ("", -1);
        var isFinished = false;
        while (!isFinished)
        {
            var update = await NextAsync(stream);
            (received, isFinished) = (received + update.GetRawText(), update.GetProperty("finished").GetBoolean());
            if (
                update.GetProperty("decision") is { ValueKind: JsonValueKind.Object } decision
                && decision.GetProperty("number").GetInt32() > answered
            )
                await hub.InvokeAsync(
                    "Order",
                    answered = decision.GetProperty("number").GetInt32(),
                    decision.GetProperty("options")[0].GetProperty("index").GetInt32()
                );
        }

        Assert.Contains("has handed out", received);
        Assert.Contains(live.Frames.Value.Sides[0].Events, entry => entry is { Kind: "linkClosed", Hidden: true });
        string[] secrets =
        [
            $"{Seed}",
            "seed",
            "actualNeed",
            "rescued",
            "wasted",
            "not needed",
            "\"closed\":",
            "\"satisfaction\"",
            "linkClosed",
            "does not know",
            seat.MissionId,
        ];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, received));
    }

    [Fact]
    public async Task A_revoked_link_stops_at_once_on_a_connection_that_is_already_open()
    {
        var seat = await JoinAsync("One");
        await using var trainee = await server.ConnectAsync(seat.Token);
        await using var watcher = await server.ConnectAsync(_room.WatchToken);
        await using var stream = watcher.StreamAsync<JsonElement>("WatchSeat", seat.Id).GetAsyncEnumerator();
        await NextAsync(stream);

        Trainer.Revoke(_room.Id, Role.Watch, replace: true);
        Trainer.Revoke(_room.Id, Role.Join, replace: false);
        await trainee.InvokeAsync("GoOn");
        Assert.False(await stream.MoveNextAsync().AsTask().WaitAsync(Patience));
        await Assert.ThrowsAsync<HttpRequestException>(() => server.ConnectAsync(_room.JoinToken));

        Trainer.Revoke(_room.Id, Role.Play, replace: false, seat.Id);
        await RefusedAsync(trainee, "revoked", "GoOn");
    }
}
