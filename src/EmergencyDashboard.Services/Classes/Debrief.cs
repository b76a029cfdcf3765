using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;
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

    // Judging a decision plays the rest of the mission some eighty times, which over weeks takes many seconds.
    public const int MostJudgedWithGoods = 5;

    // With goods and more orders than this, one order's cost is lost in the luck of the rest, and takes minutes to seek.
    public const int MostOrdersToJudge = 100;

    /// <summary>Null in a debrief of version 0.2.0.</summary>
    public double? Reached { get; init; }
    public double? MeanHoursToHelp { get; init; }

    /// <summary>Null in a debrief of version 0.2.0.</summary>
    public Courses? Courses { get; init; }

    /// <summary>Null in a debrief of version 0.3.0 or earlier.</summary>
    public IReadOnlyList<Encounter>? Encounters { get; init; }

    /// <summary>By good: the share of needed person-days that it covered. Null in a scenario without goods.</summary>
    public IReadOnlyList<double>? DaysCovered { get; init; }
    public int? PlacesWithNothing { get; init; }
    public IReadOnlyList<double>? SearchDaysCovered { get; init; }
    public int? SearchPlacesWithNothing { get; init; }

    /// <summary>Of the <see cref="OwnOrders"/>, those that a hint advised. They are not judged.</summary>
    public int HintedOrders { get; init; }

    /// <param name="isHinted">Given the number of a decision and the option taken.</param>
    public static Debrief Of(
        LiveFrame finished,
        Func<int, int, bool> isHinted,
        CancellationToken cancellation,
        Yardsticks? shared = null
    )
    {
        var setup = finished.Setup;
        var side = finished.Sides[0];
        var mission = setup.Responses()[0].PreparedScenario.Start(setup.Seed, Recording.Journal);
        mission.Decision.Cancellation = cancellation;
        List<CostlyDecision> costly = [];
        var hinted = 0;
        var orders = side.Decisions.FindAll(recorded => recorded.IsOrder);
        var judged =
            !finished.HasGoods ? null
            : orders.Count > MostOrdersToJudge ? []
            : Doubtful(setup, side, isHinted, cancellation);
        foreach (var (number, recorded) in side.Decisions.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            mission.RunToDecision();
            var choice = recorded.ChoiceIn(mission.Decision) ?? Decision.NoOption;
            if (recorded.By is null && isHinted(number, choice))
                hinted += recorded.IsOrder ? 1 : 0;
            else if (
                recorded.By is null
                && judged?.Contains(number) != false
                && DecisionReview.Of(mission.Decision, choice) is { } found
            )
                costly.Add(found);
            mission.Choose(choice);
        }

        mission.RunToDecision();
        var (myopic, search, hindsight) = (shared ?? new()).For(setup, cancellation);
        if (mission.Truth.Rescued > hindsight.Truth.Rescued)
            hindsight = mission;
        var span = Math.Max(
            1,
            new[] { mission, myopic, search, hindsight }.Max(each => each.Measure().CompletionHours)
        );
        var bySearch = GoodsResults.Of(search);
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
            DaysCovered = side.Relief?.Results.Goods.Select(CoverTexts.ShareOfDays).ToArray(),
            PlacesWithNothing = side.Figures.PlacesWithNothing,
            SearchDaysCovered = bySearch?.Goods.Select(CoverTexts.ShareOfDays).ToArray(),
            SearchPlacesWithNothing = bySearch?.ZonesWithNothing.Length,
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

    /// <summary>The numbers of the trainee's decisions that fell furthest short of the most-per-hour rule's.</summary>
    private static HashSet<int> Doubtful(
        MissionSetup setup,
        SideFrame side,
        Func<int, int, bool> isHinted,
        CancellationToken cancellation
    )
    {
        var mission = setup.Responses()[0].PreparedScenario.Start(setup.Seed);
        var decision = mission.Decision;
        List<(int Number, double Shortfall)> own = [];
        foreach (var (number, recorded) in side.Decisions.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            mission.RunToDecision();
            var choice = recorded.ChoiceIn(decision) ?? Decision.NoOption;
            if (recorded.By is null && !isHinted(number, choice))
                own.Add(
                    (
                        number,
                        RatePolicy.Rate(decision, RatePolicy.BestOption(decision))
                            - RatePolicy.Rate(decision, decision.OptionAt(choice))
                    )
                );
            mission.Choose(choice);
        }

        return
        [
            .. own.OrderByDescending(entry => entry.Shortfall).Take(MostJudgedWithGoods).Select(entry => entry.Number),
        ];
    }
}
