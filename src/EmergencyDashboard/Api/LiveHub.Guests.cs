using System.Runtime.CompilerServices;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Classes;

namespace EmergencyDashboard.Api;

// The methods for the holders of a class's links. The token of the connection says who is calling.
internal sealed partial class LiveHub
{
    private string? Token => Context.User.GuestToken();

    [ForGuests]
    public Task<SeatPass> Join(string? name) => guests.JoinAsync(Token, name ?? "");

    [ForGuests]
    public SeatBriefing Briefing()
    {
        var script = guests.Identify(Token).Room.Exercise.Script;
        return new SeatBriefing(script.Name, script.Briefing, script.Objectives);
    }

    [ForGuests]
    public SeatEntry[] Seats() =>
        [.. guests.Identify(Token).VisibleSeats.Select(seat => new SeatEntry(seat.Id, seat.Name))];

    [ForGuests]
    public async Task<IAsyncEnumerable<SeatUpdate>> WatchSeat(string seatId, CancellationToken cancellation) =>
        WhileValid(
            Changes((await guests.WatchAsync(Token, seatId)).Frames, SeatUpdate.Between, cancellation),
            Token,
            cancellation
        );

    [ForGuests]
    public Task GoOn() => guests.GoOnAsync(Token);

    [ForGuests]
    public Task Order(int decision, int option) => guests.OrderAsync(Token, decision, option);

    [ForGuests]
    public Task<int> Hint() => guests.HintAsync(Token);

    [ForGuests]
    public Task PassDay(int decision) => guests.PassDayAsync(Token, decision);

    [ForGuests]
    public Task HandOver(string kind, bool toMachine) =>
        guests.HandOverAsync(
            Token,
            EnumNames.Find<TeamKind>(kind)
                ?? throw new BadInputException("kind", $"must be {Words.List(EnumNames.All<TeamKind>(), "or")}."),
            toMachine
        );

    private async IAsyncEnumerable<T> WhileValid<T>(
        IAsyncEnumerable<T> updates,
        string? token,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await foreach (var update in updates.WithCancellation(cancellation))
        {
            if (!guests.IsValid(token))
                yield break;
            yield return update;
        }
    }
}
