using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Drafts random changes to a plan. Most put a zone next to one of its neighbours, where a change is likeliest to pay.
/// </summary>
internal sealed class Moves(WorkingPlan plan, SeededRandom random)
{
    private readonly PlanningProblem _problem = plan.Problem;

    /// <summary>Moves a run of zones to just before a position in the same or another tour.</summary>
    public static void Relocate(
        WorkingPlan plan,
        (int Team, int Position) from,
        int length,
        (int Team, int Position) to,
        bool isReversed = false
    )
    {
        var source = plan.Route(from.Team);
        var start = from.Position;
        var end = from.Position + length;
        var at = to.Position;
        if (from.Team != to.Team)
        {
            var target = plan.Route(to.Team);
            plan.Draft(from.Team).Add(source[..start]).Add(source[end..]);
            plan.Draft(to.Team).Add(target[..at]).Add(source[start..end], isReversed).Add(target[at..]);
        }
        else if (at < end)
        {
            at = Math.Min(at, start);
            plan.Draft(from.Team)
                .Add(source[..at])
                .Add(source[start..end], isReversed)
                .Add(source[at..start])
                .Add(source[end..]);
        }
        else
        {
            plan.Draft(from.Team)
                .Add(source[..start])
                .Add(source[end..at])
                .Add(source[start..end], isReversed)
                .Add(source[at..]);
        }
    }

    /// <summary>Exchanges two runs, of different tours.</summary>
    public static void Exchange(
        WorkingPlan plan,
        (int Team, int Position) first,
        int firstLength,
        (int Team, int Position) second,
        int secondLength
    )
    {
        ReadOnlySpan<int> a = plan.Route(first.Team),
            b = plan.Route(second.Team);
        plan.Draft(first.Team)
            .Add(a[..first.Position])
            .Add(b.Slice(second.Position, secondLength))
            .Add(a[(first.Position + firstLength)..]);
        plan.Draft(second.Team)
            .Add(b[..second.Position])
            .Add(a.Slice(first.Position, firstLength))
            .Add(b[(second.Position + secondLength)..]);
    }

    public void DraftOne()
    {
        var pick = random.Next((2 * _problem.ToSupply.Length) + _problem.ToAssess.Length);
        var kind = pick < 2 * _problem.ToSupply.Length ? TeamKind.Supply : TeamKind.Assessment;
        var zone = kind switch
        {
            TeamKind.Supply => _problem.ToSupply[pick / 2],
            TeamKind.Assessment or TeamKind.Repair => _problem.ToAssess[pick - (2 * _problem.ToSupply.Length)],
        };
        var hasOrderChoices = _problem.HasTrucks || _problem.HasShares;
        if (kind == TeamKind.Supply && hasOrderChoices && random.Next(8) == 0)
        {
            ChangeOrderChoice(zone);
            return;
        }

        var from = plan.Find(zone, kind);
        var to = Place(zone, kind);
        var rest = plan.Route(from.Team).Length - from.Position;
        var theirs = plan.Route(to.Team).Length - to.Position;
        switch (random.Next(8))
        {
            case < 2:
                Relocate(plan, from, 1, to);
                break;
            case < 4:
                Relocate(plan, from, Length(rest), to, isReversed: random.Next(2) == 0);
                break;
            case < 6 when from.Team != to.Team:
                Exchange(
                    plan,
                    from,
                    random.Next(2) == 0 ? 1 : Length(rest),
                    to,
                    random.Next(2) == 0 ? Math.Min(1, theirs) : Length(theirs)
                );
                break;
            case var _ when from.Team != to.Team:
                Exchange(plan, from, rest, to, theirs);
                break;
            case < 5 when theirs > 0:
                Swap(from.Team, from.Position, to.Position);
                break;
            default:
                Reverse(from.Team, from.Position, to.Position);
                break;
        }
    }

    private int Length(int most) => Math.Min(most, 1 + random.Next(random.Next(3) == 0 ? most : 3));

    /// <summary>A gap between two stops: beside a neighbour, or anywhere in any tour of the same kind.</summary>
    private (int Team, int Position) Place(int zone, TeamKind kind)
    {
        var neighbours = _problem.Teams[plan.Find(zone, kind).Team].Times.Neighbours(_problem.Targets[zone].Zone);
        if (neighbours.Length > 0 && random.Next(6) > 0)
        {
            var neighbour = neighbours[Math.Min(random.Next(neighbours.Length), random.Next(neighbours.Length))];
            var (team, position) = plan.Find(TargetNear(zone, neighbour), kind);
            if (position >= 0)
                return (team, position + (random.Next(3) > 0 ? 1 : 0));
        }

        var teams = kind switch
        {
            TeamKind.Supply => _problem.Suppliers,
            TeamKind.Assessment or TeamKind.Repair => _problem.Assessors,
        };
        var any = teams[random.Next(teams.Length)];
        return (any, random.Next(4) == 0 ? 0 : random.Next(plan.Route(any).Length + 1));
    }

    /// <summary>
    /// Where zones are shared, one of the neighbour's portions, or now and then another of the target's own zone.
    /// </summary>
    private int TargetNear(int target, int neighbour)
    {
        if (!_problem.Region.Rules.SharesZones)
            return neighbour;
        var own = _problem.SupplyTargetsAt(_problem.Targets[target].Zone);
        var portions = own.Length > 1 && random.Next(4) == 0 ? own : _problem.SupplyTargetsAt(neighbour);
        return portions.IsEmpty ? neighbour : portions[random.Next(portions.Length)];
    }

    private void ChangeOrderChoice(int zone)
    {
        var choice = plan.OrderChoiceOf(zone);

        var keepsShare = !_problem.HasShares;
        plan.ChangeOrderChoice(
            zone,
            keepsShare || (_problem.HasTrucks && random.Next(2) == 0)
                ? choice with
                {
                    Loading = (Loading)(((int)choice.Loading + 1 + random.Next(2)) % 3),
                }
                : choice with
                {
                    ShareIndex = (byte)((choice.ShareIndex + 1 + random.Next(2)) % 3),
                }
        );
        if (keepsShare || random.Next(3) > 0 || _problem.ToSupply.Length < 2)
            return;

        // With short stock, one zone's larger order pays only together with another's smaller one.
        var other = _problem.ToSupply[random.Next(_problem.ToSupply.Length)];
        if (other != zone)
            plan.ChangeOrderChoice(other, plan.OrderChoiceOf(other) with { ShareIndex = choice.ShareIndex });
    }

    private void Swap(int team, int first, int second)
    {
        var zones = plan.Draft(team).Add(plan.Route(team)).Zones;
        (zones[first], zones[second]) = (zones[second], zones[first]);
    }

    /// <summary>2-opt, which brings a zone beside the gap.</summary>
    private void Reverse(int team, int position, int gap) =>
        plan.Draft(team)
            .Add(plan.Route(team))
            .Route[gap <= position ? gap..(position + 1) : (position + random.Next(2))..gap]
            .Reverse();
}
