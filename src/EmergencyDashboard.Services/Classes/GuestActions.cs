using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Classes;

/// <summary>
/// All that the holder of a link can do, for pages and the hub alike.
/// Each call checks its token again, so a revoked one stops at once.
/// </summary>
internal sealed class GuestActions(ClassStore classes, LiveMissionStore liveMissions, TrainerActions trainer)
{
    public const int LongestName = 40;

    // A trainee only waits between decisions.
    private const double SpeedUp = 2;

    public bool IsValid(string? token) => classes.GuestWith(token) is not null;

    public Guest Identify(string? token) =>
        classes.GuestWith(token)
        ?? throw Forbidden("this link is not valid, or has been revoked. Ask your trainer for a new one.");

    public Task<SeatPass> JoinAsync(string? token, string name) =>
        trainer.InTurnAsync(async () =>
        {
            var room = InPlay(token, Role.Join).Room;
            name = string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (name.Length is 0 or > LongestName || name.Any(char.IsControl))
                throw new BadInputException("name", $"must have 1 to {LongestName} characters that can be printed.");
            if (room.Seats.Any(seat => seat.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
                throw new BadInputException(
                    "name",
                    $"{name} has already joined. "
                        + "Choose another name, or if that was you, ask your trainer for your own link."
                );
            if (room.Seats.Count >= Limits.Trainees)
                throw new BusyException("class", $"it has {Limits.Trainees} trainees, which is the limit.");

            var live = await liveMissions.CreateAsync(
                room.Exercise.ToSetup() with
                {
                    // Weeks of supply orders are work enough.
                    ByHand = room.Exercise.Scenario.HasGoods ? [TeamKind.Supply] : [.. Enum.GetValues<TeamKind>()],
                    ClassId = room.Id,
                }
            );
            await live.SetSpeedAsync(SpeedUp * Speeds.Usual(room.Exercise.Scenario));
            var pass = new SeatPass(Ids.New(), Tokens.New());
            classes.Change(room.Id, current => current.With(new Seat(pass.Id, name, live.Id, pass.Token, [], null)));
            return pass;
        });

    /// <summary>Its frames hold the truth, so they must be redacted until the debrief.</summary>
    public Task<LiveMission> WatchAsync(string? token, string seatId) =>
        liveMissions.GetAsync(
            Identify(token).VisibleSeats.FirstOrDefault(seat => seat.Id == seatId)?.MissionId
                ?? throw Forbidden("this link does not show that trainee.")
        );

    /// <summary>Runs the mission to its next decision.</summary>
    /// <param name="atOnce">For pages: see <see cref="LiveMission.AtOnce"/>.</param>
    public async Task GoOnAsync(string? token, bool atOnce = false) =>
        await (await CommandsAsync(token, atOnce)).PlayAsync();

    public async Task OrderAsync(string? token, int decision, int option, bool atOnce = false) =>
        await (await CommandsAsync(token, atOnce)).OrderAsync(decision, option);

    public async Task PassDayAsync(string? token, int decision, bool atOnce = false) =>
        await (await CommandsAsync(token, atOnce)).PassDayAsync(decision);

    public async Task HandOverAsync(string? token, TeamKind kind, bool toMachine, bool atOnce = false) =>
        await (await CommandsAsync(token, atOnce)).CommandAsync(kind, byHand: !toMachine);

    /// <summary>The option that search would take, knowing only what the trainee knows.</summary>
    public async Task<int> HintAsync(string? token)
    {
        var live = await OwnMissionAsync(token);
        var (mission, number) = await live.ReadAsync(player =>
            player.OpenDecision is null
                ? throw new WrongStateException("hint", "no decision is open.")
                : (player.Sides[0].Mission.Copy(), player.Sides[0].Decisions.Count)
        );
        var advice = await Task.Run(() => Advice(mission.Decision, live.Setup));
        if (Identify(token) is { Seat: { } seat } guest)
            classes.ChangeSeat(guest.Room.Id, seat.Id, current =>
                current with
                {
                    Hints = current.Hints.Add(number),
                    Advice = current.Advice.SetItem(number, advice),
                }
            );
        return advice;
    }

    /// <summary>With goods, search makes up loads of its own, so the advice is the listed trip that is most like its.</summary>
    private static int Advice(Decision decision, MissionSetup setup)
    {
        var listed = decision.Options.ToArray();
        var search = PolicyCatalog
            .BuiltIn(PolicyNames.Default)
            .Create(new PreparedScenario(setup.ScenarioOf(setup.Sides[0])));
        var choice = search.Choose(decision);
        var chosen = decision.OptionAt(choice);
        if (chosen.IsWait)
            return Decision.NoOption;
        if (chosen.Goods is null)
            return choice;
        var alike = listed.Index().Where(entry => entry.Item.Zone == chosen.Zone);
        return alike
            .OrderBy(entry => !entry.Item.IsSameTrip(chosen))
            .Select(entry => entry.Index)
            .FirstOrDefault(Decision.NoOption);
    }

    private static ForbiddenException Forbidden(string cause) => new("access", cause);

    private Guest InPlay(string? token, Role role) =>
        Identify(token) switch
        {
            var guest when guest.Role != role => throw Forbidden(
                guest.Role == Role.Watch ? "this link can only watch." : "this link does not allow that."
            ),
            { Room.IsDebriefed: true } => throw Forbidden("the exercise is over."),
            var guest => guest,
        };

    private async Task<MissionCommands> CommandsAsync(string? token, bool atOnce)
    {
        var live = await OwnMissionAsync(token);
        return atOnce ? live.AtOnce : live;
    }

    private Task<LiveMission> OwnMissionAsync(string? token) =>
        liveMissions.GetAsync(InPlay(token, Role.Play).VisibleSeats.Single().MissionId);
}
