using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>The teams study with goods: fewer and more of each kind, while the other kinds stay as they are.</summary>
internal sealed class FleetStudy(string name, string question) : StudyKind(name, question)
{
    public override bool UsesPolicy => true;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        TeamClass
            .In(scenario)
            .SelectMany(teams => Sizes(teams, scenario), (teams, size) => With(settings, scenario, teams, size))
            .Prepend(new Arm(settings.Policy, true));

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var (settings, scenario) = (results.Settings, results.Scenario);
        var own = Baseline(settings, scenario);
        var plain = new PlainMeasure(results);
        TeamClass[] ranked =
        [
            .. TeamClass.In(scenario).OrderByDescending(teams => plain.Summarise(OneMore(teams)).Mean),
        ];
        var worth = ranked.ToDictionary(teams => teams, WorthHaving);
        TeamClass[] toAdd = [.. ranked.Where(teams => worth[teams] > Count(teams))];
        TeamClass[] toSpare = [.. ranked.Where(teams => worth[teams] < Count(teams))];
        TeamClass[] toKeep = [.. ranked.Except(toAdd).Except(toSpare)];
        string?[] sentences =
        [
            toAdd.Length > 0
                ? null
                : Answer(
                    "No more teams than today's are clearly worth having",
                    plain.Versus($"adding one {ranked[0].Noun}", "keeping this fleet", OneMore(ranked[0]), own)
                ),
            .. toAdd.SelectMany((teams, at) => new[] { More(teams), at == 0 ? plain.Parts(Worth(teams), own) : null }),
            .. toSpare.Select(teams =>
                $"Having {teams.Counted(worth[teams])}, not {Count(teams)}, loses under {Percent(Negligible, 1)}."
            ),
            toKeep.Length > 0
                ? $"These worlds give no clear reason to change from {List(toKeep.Select(teams => teams.Counted(Count(teams))), "or")}."
                : null,
            $"More teams are worth having if they clearly gain, and by {Percent(Negligible, 1)} or more, whatever they cost.",
            "Each kind is changed alone. A further team is a copy of the last of its kind to join, "
                + "and the stock stays as it is.",
        ];
        var bars = plain.Gains(
            "What one more team adds",
            "Team",
            ranked.Select(teams => (Capitalise(teams.Noun), plain.Compare(OneMore(teams), own).Difference))
        ) with
        {
            Shows = "Each is added alone, and set against today's fleet in the same worlds.",
        };
        (string Title, Arm Arm)[] rows =
        [
            ("As the scenario stands", own),
            .. ranked.SelectMany(
                teams => Sizes(teams, scenario).Where(size => size != Count(teams)),
                (teams, size) => ($"{teams.Counted(size)}, not {Count(teams)}", With(settings, scenario, teams, size))
            ),
        ];
        var curves = ranked.Select(teams =>
            Curve(
                $"{Capitalise(teams.Noun)}s ({Count(teams)} now)",
                teams.Role switch
                {
                    TeamRole.Supply => Colours.Supply,
                    TeamRole.Helicopter or TeamRole.Porters => Colours.OffRoad,
                    TeamRole.Repair => Colours.Repair,
                    _ => Colours.Assessment,
                },
                Sizes(teams, scenario)
                    .Select(size =>
                        (
                            (double)size - Count(teams),
                            plain.Compare(With(settings, scenario, teams, size), own).Difference
                        )
                    )
            )
        );
        yield return Found(
            "More or fewer teams",
            sentences,
            [
                bars,
                new ChartSpec(
                    "What more or fewer teams change",
                    "Teams more or fewer than now",
                    plain.ChangeAxis,
                    [.. curves]
                )
                {
                    Shows = "Each kind is changed alone, and set against today's fleet in the same worlds.",
                },
            ],
            plain.Beside(
                new Table(
                    ["Teams", $"Change in {results.Terms.Noun}", .. IntervalHeader, .. ReliefFindings.Header(scenario)],
                    [.. rows.Select(row => Row(row.Title, row.Arm))]
                ),
                plain.ChangeAxis,
                rows.Select(row => (row.Arm, own))
            )
        );

        int WorthHaving(TeamClass teams)
        {
            var least = Negligible * plain.Summarise(own).Mean;
            var size = Count(teams);
            foreach (var larger in Sizes(teams, scenario).Where(tried => tried > Count(teams)))
            {
                var gain = plain
                    .Compare(With(settings, scenario, teams, larger), With(settings, scenario, teams, size))
                    .Difference;
                if (gain.IsClearlyPositive && gain.Mean >= least)
                    size = larger;
            }

            return size > Count(teams)
                ? size
                : Sizes(teams, scenario)
                    .FirstOrDefault(
                        fewer =>
                            fewer < size
                            && plain.Compare(own, With(settings, scenario, teams, fewer)).Difference.CiHigh < least,
                        size
                    );
        }

        Arm Worth(TeamClass teams) => With(settings, scenario, teams, worth[teams]);

        string More(TeamClass teams) =>
            $"{(worth[teams] == Sizes(teams, scenario).Max() ? "At least " : "")}{teams.Counted(worth[teams])} "
            + $"{(worth[teams] == 1 ? "is" : "are")} worth having, not {Count(teams)}: "
            + Clause(plain.Versus("that fleet", "today's", Worth(teams), own));

        int Count(TeamClass teams) => teams.TeamsIn(scenario).Length;

        Arm OneMore(TeamClass teams) => With(settings, scenario, teams, Count(teams) + 1);

        object[] Row(string title, Arm arm) =>
            [title, .. PrintedDifference.Of(results.Compare(arm, own)).Cells, .. ReliefFindings.Cells(results, arm)];
    }

    private static IEnumerable<int> Sizes(TeamClass teams, Scenario scenario)
    {
        var own = teams.TeamsIn(scenario).Length;
        return new[] { own / 2, Math.Max(0, own - 1), own, own + 1, Math.Max(2, 2 * own) }.Distinct().Order();
    }

    private static Arm With(StudySettings settings, Scenario scenario, TeamClass teams, int size) =>
        size == teams.TeamsIn(scenario).Length
            ? new(settings.Policy, true)
            : new(settings.Policy, true) { Fleet = teams.Name, FleetSize = size };
}
