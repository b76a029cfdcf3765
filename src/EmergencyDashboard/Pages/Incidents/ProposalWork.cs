using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>One planner's proposal: worked out on a thread of its own, and then issued trip by trip.</summary>
internal sealed class ProposalWork(Action onChange) : IDisposable
{
    private static readonly TimeSpan Keeps = TimeSpan.FromMinutes(30);

    private readonly BackgroundWork<Proposal> _work = new(onChange);
    private readonly HashSet<Trip> _issued = [];
    private int _ownOrders;

    public PolicySource Policy { get; set; } = PolicyCatalog.BuiltIn(PolicyNames.Default);

    /// <summary>The one that made <see cref="Result"/>, which may no longer be the one chosen.</summary>
    public PolicySource? ProposedBy { get; private set; }

    /// <summary>As typed. Empty for now.</summary>
    public string EarliestStart { get; set; } = "";
    public bool IsBusy => _work.IsBusy;
    public string? Failure => _work.Failure;
    public Proposal? Result => _work.Result;

    /// <summary>The trips that have not been issued.</summary>
    public Trip[] Left => [.. (Result?.Trips ?? []).Where(trip => !_issued.Contains(trip))];

    public void Start(IncidentState state, TypedTimes times)
    {
        var policy = Policy.CheckedFor(state.District.Scenario);
        var from =
            EarliestStart.Trim().Length == 0
                ? state.At
                : FormText.Read("Earliest start", () => times.Read(EarliestStart, isAhead: true));
        Dispose();
        ProposedBy = policy;
        _work.Start(Run);

        IEnumerable<Proposal> Run(CancellationToken cancellation)
        {
            yield return Proposal.Of(state, policy.Create, from, cancellation);
        }
    }

    /// <summary>A trip starts where the same team's one before it ends, so they are issued together.</summary>
    public Trip[] UpTo(Trip trip) =>
        [.. Left.Where(other => other.Team == trip.Team && other.LeavesAt <= trip.LeavesAt)];

    /// <param name="isAsProposed">A trip that was edited is news to the rest of the proposal.</param>
    public void MarkIssued(Trip[] trips, bool isAsProposed)
    {
        _issued.UnionWith(trips);
        _ownOrders += isAsProposed ? trips.Length : 0;
    }

    /// <summary>Null while it still fits what is known.</summary>
    public string? WhyOutdated(IncidentState now) =>
        Result?.State is not { } then ? null
        : News(now) != News(then) + _ownOrders ? "There has been news since this was proposed."
        : now.At - then.At > Keeps ? "This was proposed over half an hour ago, so its times are out of date."
        : null;

    /// <summary>Stops the work and forgets the proposal.</summary>
    public void Dispose()
    {
        _work.Dispose();
        _issued.Clear();
        _ownOrders = 0;
    }

    private static int News(IncidentState state) => state.Log.Count(entry => entry.Kind != EntryKind.Note);
}
