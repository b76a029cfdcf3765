using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>A package, and its cover in the confirming worlds.</summary>
internal sealed record ConfirmedPackage(ChosenPackage Chosen, double Cost, WorldCover[] Worlds)
{
    public int Threats => Worlds[0].Needed.Length;

    /// <summary>The earthquake and the good with the least cover.</summary>
    public (int Threat, int Good) Weakest =>
        Enumerable
            .Range(0, Threats)
            .Select(threat => (threat, WeakestGood(threat)))
            .MinBy(each => Cover(each.threat, each.Item2).Mean);

    public Summary WorstCover => Cover(Weakest.Threat, Weakest.Good);

    public Summary Cover(int threat, int good) => Summary.Of(Worlds.Select(world => world.Share(threat, good)));

    public int WeakestGood(int threat) =>
        Enumerable.Range(0, Worlds[0].Needed[threat].Length).MinBy(good => Cover(threat, good).Mean);

    /// <summary>The worst cover without one item: its own, less what the item adds in the worlds where that was tried.</summary>
    public double WorstCoverWithout(int item)
    {
        var without = Chosen.WithoutItem?[item] ?? [];
        return (
            from threat in Enumerable.Range(0, Threats)
            from good in Enumerable.Range(0, Worlds[0].Needed[threat].Length)
            let change = without
                .Zip(Worlds, (less, all) => less.Share(threat, good) - all.Share(threat, good))
                .Average()
            select Math.Clamp(Cover(threat, good).Mean + change, 0, 1)
        ).Min();
    }
}

/// <summary>What a finished preparedness study advises.</summary>
internal sealed class Recommendation
{
    private readonly Scenario _own;

    private Recommendation(StudyResults results)
    {
        _own = results.Scenario;
        Question = results.Settings.Preparedness ?? PreparednessQuestion.UsualFor(_own);
        Costs = results.Settings.Costs ?? ImmutableSortedDictionary<string, double>.Empty;
        Threats = Threat.AllOf(_own, Question);
        ByLevel = results.Arms.ToDictionary(
            arm => arm.Value ?? PreparednessUnit.Target,
            arm => Confirmed([.. results.Rows(arm)])
        );
    }

    public PreparednessQuestion Question { get; }
    public IReadOnlyDictionary<string, double> Costs { get; }
    public Threat[] Threats { get; }
    public IReadOnlyDictionary<double, ConfirmedPackage> ByLevel { get; }

    public ConfirmedPackage Advised => ByLevel[PreparednessUnit.Target];
    public ConfirmedPackage Unprepared => ByLevel[PreparednessUnit.Today];
    public Purchase[] Purchases => Advised.Chosen.Purchases;
    public bool MeetsTarget => Advised.WorstCover.Mean >= Question.Target - CoverGoal.Tolerance;

    public string[] Earthquakes => [.. Threats.Select(threat => threat.Name)];
    public int Worst => Advised.Weakest.Threat;

    /// <summary>The study's scenario with the purchases, before any store has lost stock.</summary>
    public Scenario Scenario => PurchaseEdits.Apply(_own, Purchases) with { Name = $"Prepared: {_own.Name}" };

    /// <summary>Null for another kind of study, and until every part is done.</summary>
    public static Recommendation? Of(StudyResults results) =>
        results.IsComplete && results.Settings.Preparedness is not null ? new Recommendation(results) : null;

    public Scenario Today(int quake) => Threats[quake].Today;

    public Scenario Prepared(int quake) => Threats[quake].Prepared(Purchases);

    private ConfirmedPackage Confirmed(MissionRow[] rows)
    {
        var chosen = rows[0].Package ?? throw new InvalidOperationException("The part holds no package.");
        return new(
            chosen,
            Catalogue.CostOf(chosen.Purchases, Costs),
            [.. rows.Select(row => row.Cover).OfType<WorldCover>()]
        );
    }
}
