using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Studies.Decisions;

namespace EmergencyDashboard.Services.Classes;

/// <summary>
/// How one trainee did. It is stored as JSON under these names, so that it does not change
/// with a later version's policies.
/// </summary>
/// <param name="OwnOrders">
/// Of all the <paramref name="Orders"/> that sent a team somewhere, those that the trainee gave.
/// </param>
internal sealed record Debrief(
    double Rescued,
    double Need,
    double WastedKg,
    double Myopic,
    double Search,
    double Hindsight,
    int OwnOrders,
    int Orders,
    IReadOnlyList<CostlyDecision> Costliest
)
{
    private const int MostCostly = 3;

    /// <summary>Null in a debrief of version 0.2.0.</summary>
    public double? Reached { get; init; }
    public double? MeanHoursToHelp { get; init; }

    /// <summary>Null in a debrief of version 0.2.0.</summary>
    public Courses? Courses { get; init; }

    /// <summary>Null in a debrief of version 0.3.0 or earlier.</summary>
    public IReadOnlyList<Encounter>? Encounters { get; init; }

    /// <summary>Of the <see cref="OwnOrders"/>, those that a hint advised. They are not judged.</summary>
    public int HintedOrders { get; init; }

    /// <param name="isHinted">Given the number of a decision and the option taken.</param>
    public static Debrief Of(LiveFrame finished, Func<int, int, bool> isHinted, CancellationToken cancellation)
    {
        var setup = finished.Setup;
        var side = finished.Sides[0];
        var mission = setup.Responses()[0].PreparedScenario.Start(setup.Seed, Recording.Journal);
        mission.Decision.Cancellation = cancellation;
        List<CostlyDecision> costly = [];
        var hinted = 0;
        foreach (var (number, recorded) in side.Decisions.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            mission.RunToDecision();
            var choice = recorded.ChoiceIn(mission.Decision) ?? Decision.NoOption;
            if (recorded.By is null && isHinted(number, choice))
                hinted += recorded.IsOrder ? 1 : 0;
            else if (recorded.By is null && DecisionReview.Of(mission.Decision, choice) is { } found)
                costly.Add(found);
            mission.Choose(choice);
        }

        mission.RunToDecision();
        var myopic = setup.PlayedUnder("myopic", cancellation);
        var search = setup.PlayedUnder("search", cancellation);
        var hindsight = setup.PlayedUnder(PolicyNames.Hindsight, cancellation);
        if (mission.Truth.Rescued > hindsight.Truth.Rescued)
            hindsight = mission;
        var span = Math.Max(
            1,
            new[] { mission, myopic, search, hindsight }.Max(each => each.Measure().CompletionHours)
        );
        var orders = side.Decisions.FindAll(recorded => recorded.IsOrder);
        return new Debrief(
            side.Figures.Rescued,
            side.Figures.ActualNeed,
            side.Figures.WastedKg,
            myopic.Truth.Rescued,
            search.Truth.Rescued,
            hindsight.Truth.Rescued,
            orders.Count(recorded => recorded.By is null),
            orders.Count,
            [.. costly.OrderByDescending(decision => decision.Cost).Take(MostCostly)]
        )
        {
            Encounters = Encounter.In(side),
            HintedOrders = hinted,
            Reached = side.Figures.Reached,
            MeanHoursToHelp = side.Figures.MeanHoursToHelp,
            Courses = new Courses(
                span,
                Course.Of(mission, span),
                Course.Of(myopic, span),
                Course.Of(search, span),
                Course.Of(hindsight, span)
            ),
        };
    }
}
