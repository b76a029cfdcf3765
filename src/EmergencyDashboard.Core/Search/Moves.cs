using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.Core.Search;

/// <summary>Drafts random changes to a plan. Most put a target next to a neighbour, where they are likeliest to pay.</summary>
internal sealed class Moves(WorkingPlan plan, SeededRandom random)
{
    private readonly PlanningProblem _problem = plan.Problem;

    /// <summary>Moves one target to just before a position in the same or another tour.</summary>
    public static void Relocate(WorkingPlan plan, Place from, Place to)
    {
        if (from.Team != to.Team)
        {
            Exchange(plan, from, 1, to, 0);
            return;
        }

        var route = plan.Route(from.Team);
        var (at, gap) = (from.Position, to.Position);
        var moved = route.Slice(at, 1);
        if (gap <= at)
            plan.Draft(from.Team).Add(route[..gap]).Add(moved).Add(route[gap..at]).Add(route[(at + 1)..]);
        else
            plan.Draft(from.Team).Add(route[..at]).Add(route[(at + 1)..gap]).Add(moved).Add(route[gap..]);
    }

    /// <summary>Exchanges two runs of targets, of different tours.</summary>
    public static void Exchange(WorkingPlan plan, Place first, int firstLength, Place second, int secondLength)
    {
        Replace(first, firstLength, plan.Route(second.Team).Slice(second.Position, secondLength));
        Replace(second, secondLength, plan.Route(first.Team).Slice(first.Position, firstLength));

        void Replace(Place start, int length, ReadOnlySpan<int> run)
        {
            var route = plan.Route(start.Team);
            plan.Draft(start.Team).Add(route[..start.Position]).Add(run).Add(route[(start.Position + length)..]);
        }
    }

    public void DraftOne()
    {
        // A target to supply is drawn twice as often as one to assess.
        var pick = random.Next((2 * _problem.ToSupply.Length) + _problem.ToAssess.Length);
        var isSupply = pick < 2 * _problem.ToSupply.Length;
        var target = isSupply ? _problem.ToSupply[pick / 2] : _problem.ToAssess[pick - (2 * _problem.ToSupply.Length)];
        if (isSupply && !_problem.Rules.HasPortions && random.Next(6) == 0)
        {
            plan.DraftShare(target, Decision.Shares[random.Next(Decision.Shares.Length)]);
            return;
        }

        var from = plan.Find(target, isSupply);
        var to = GapFor(target, isSupply);
        var ours = plan.Route(from.Team).Length - from.Position;
        var theirs = plan.Route(to.Team).Length - to.Position;
        switch (random.Next(8))
        {
            case < 3:
                Relocate(plan, from, to);
                break;
            case var _ when from.Team == to.Team:
                Reverse(from, to.Position);
                break;
            case < 6:
                Exchange(plan, from, RunLength(ours), to, RunLength(theirs));
                break;
            default:
                Exchange(plan, from, ours, to, theirs);
                break;
        }
    }

    private int RunLength(int most) => Math.Min(most, random.Next(2) == 0 ? 1 : 1 + random.Next(3));

    /// <summary>A gap between two stops: beside a neighbour, or anywhere in any tour of the same kind.</summary>
    private Place GapFor(int target, bool isSupply)
    {
        var times = _problem.Teams[plan.Find(target, isSupply).Team].Times;
        var near = times.Nearest(_problem.Targets[target].Zone);
        var zone = near[Math.Min(random.Next(near.Length), random.Next(near.Length))];
        var there = isSupply ? _problem.SupplyTargetsAt(zone) : [zone];
        if (!there.IsEmpty && random.Next(6) > 0)
        {
            var neighbour = there[random.Next(there.Length)];
            if (neighbour != target && plan.Find(neighbour, isSupply) is (var team, >= 0 and var position))
                return new Place(team, position + (random.Next(3) > 0 ? 1 : 0));
        }

        var teams = isSupply ? _problem.Suppliers : _problem.Assessors;
        var any = teams[random.Next(teams.Length)];
        return new Place(any, random.Next(4) == 0 ? 0 : random.Next(plan.Route(any).Length + 1));
    }

    /// <summary>2-opt, which brings a target beside the gap.</summary>
    private void Reverse(Place from, int gap)
    {
        var targets = plan.Draft(from.Team).Add(plan.Route(from.Team)).Targets;
        targets[gap <= from.Position ? gap..(from.Position + 1) : (from.Position + random.Next(2))..gap].Reverse();
    }
}
