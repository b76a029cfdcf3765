namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>
/// Finds a cheap package that meets a goal. The program proposes, with more and more need until simulated missions
/// agree. Then whatever can be spared is taken out, and exchanges are tried while the budget of work lasts.
/// </summary>
/// <param name="propose">The program's package for a share and a stress, from the offers that are allowed.</param>
internal sealed class PackageSearch(
    Catalogue catalogue,
    CoverTrials trials,
    Func<double, double, Func<Offer, bool>, Package> propose,
    double budget
)
{
    // Less than this is taken for luck.
    private const double LeastGain = 0.003;

    private const double NearEnough = 0.025;

    private static readonly double[] Stresses = [1, 1.35, 1.8, 2.4, 3.2];

    private CoverGoal _goal = new(trials, 0);
    private double _workLimit;

    private bool HasWorkLeft => trials.Work < _workLimit;
    private IEnumerable<int> Offers => Enumerable.Range(0, catalogue.Offers.Length);

    /// <summary>If nothing meets the share, the cheapest of those that come nearest.</summary>
    public (Package Package, bool MeetsIt) Find(double share)
    {
        (_goal, _workLimit) = (new CoverGoal(trials, share), budget);
        if (_goal.IsMetBy(catalogue.Nothing))
            return (catalogue.Nothing, true);

        var package = Propose(_ => true);
        package = Grow(package, Offers, mostCost: double.PositiveInfinity);
        var meetsIt = _goal.IsMetBy(package);
        if (!meetsIt)
            _goal = new CoverGoal(trials, _goal.Assured(package) - LeastGain);

        // However long that took, there is work left for pruning.
        _workLimit = Math.Max(budget, trials.Work + (budget / 2));
        package = WithoutSpareItems(Prune(package));
        while (
            Exchanges(package).TakeWhile(_ => HasWorkLeft).FirstOrDefault(other => IsCheaper(other, package))
                is { } cheaper
        )
            package = cheaper;
        return (package, meetsIt);
    }

    private bool IsCheaper(Package package, Package than) =>
        catalogue.CostOf(package) < catalogue.CostOf(than) - 1e-9 && _goal.IsMetBy(package);

    /// <summary>The first proposal that meets the goal, or else the nearest.</summary>
    private Package Propose(Func<Offer, bool> isAllowed)
    {
        var (best, extras, bestStress) = (catalogue.Nothing, catalogue.Nothing, 0.0);
        foreach (var stress in Stresses)
        {
            var package = At(stress);
            var closed = _goal.Gap(best) - _goal.Gap(package);
            var more = catalogue.CostOf(package) - catalogue.CostOf(best);
            if (stress == Stresses[1] && closed > 0 && more > 0)
            {
                var helped = WithWhatPays(package, closed / more, isAllowed);
                extras = new Package([.. helped.Units.Zip(package.Units, (after, before) => after - before)]);
                package = helped;
            }

            if (_goal.IsMetBy(package))
                return bestStress == 0 ? package : Between(bestStress, best, stress, package);
            if (closed < LeastGain && stress > Stresses[1])
                break;
            if (_goal.Gap(package) < _goal.Gap(best))
                (best, bestStress) = (package, stress);
        }

        return best;

        Package At(double stress) =>
            new([
                .. propose(double.Lerp(_goal.Share, 1, (1 - (1 / stress)) / 2), stress, isAllowed)
                    .Units.Zip(extras.Units, Math.Max),
            ]);

        // The program shares out a smaller budget better than pruning would.
        Package Between(double low, Package missing, double high, Package meeting)
        {
            for (var step = 0; step < 2 && HasWorkLeft && _goal.Assured(meeting) > _goal.Share + NearEnough; step++)
            {
                var (under, over) = (_goal.Assured(missing), _goal.Assured(meeting));
                var stress = double.Lerp(
                    low,
                    high,
                    Math.Clamp((_goal.Share + (NearEnough / 2) - under) / (over - under), 0.1, 0.9)
                );
                var package = At(stress);
                if (_goal.IsMetBy(package))
                    (high, meeting) = (stress, package);
                else
                    (low, missing) = (stress, package);
            }
            return meeting;
        }
    }

    /// <summary>Adds the crews, assessors and safe roads that gain more for their cost than more of the rest did.</summary>
    private Package WithWhatPays(Package package, double gainForCost, Func<Offer, bool> isAllowed)
    {
        foreach (
            var offer in Offers.Where(offer =>
                catalogue.Offers[offer] is { IsInProgram: false } each && isAllowed(each)
            )
        )
        {
            while (
                HasWorkLeft
                && gainForCost * catalogue.UnitCost(offer) < _goal.Gap(package) / 2
                && package[offer] < catalogue.Offers[offer].Most
                && package.With(offer, package[offer] + 1) is var more
                && _goal.GapClosed(more, package) > Math.Max(LeastGain, gainForCost * catalogue.UnitCost(offer))
            )
                package = more;
        }
        return package;
    }

    /// <summary>Adds what closes the most of the gap for its cost, until the goal is met or nothing helps.</summary>
    private Package Grow(Package package, IEnumerable<int> offers, double mostCost)
    {
        while (HasWorkLeft && !_goal.IsMetBy(package))
        {
            var (cost, least) = (catalogue.CostOf(package), Math.Min(LeastGain, _goal.Gap(package) / 2));
            var best = offers
                .SelectMany(offer => Additions(package, offer))
                .Where(more => catalogue.CostOf(more) < mostCost)
                .TakeWhile(_ => HasWorkLeft)
                .Select(more => (Package: more, Gain: _goal.GapClosed(more, package)))
                .Where(more => more.Gain > least)
                .OrderByDescending(more => more.Gain / Math.Max(1e-9, catalogue.CostOf(more.Package) - cost))
                .Select(more => more.Package)
                .FirstOrDefault();
            if (best is null || _goal.Gap(best) >= _goal.Gap(package))
                break;
            package = best;
        }
        return package;
    }

    /// <summary>One more, or of stock enough to show.</summary>
    private IEnumerable<Package> Additions(Package package, int offer)
    {
        var (option, _, _, most) = catalogue.Offers[offer];
        var units = Math.Min(most, package[offer] + (catalogue.IsStock(option) ? Math.Max(1, most / 50) : 1));
        return units > package[offer] ? [package.With(offer, units)] : [];
    }

    /// <summary>Large cuts come first, since they succeed only where there is much to spare.</summary>
    private Package Prune(Package package)
    {
        List<Package> steps = _goal.IsMetBy(package) ? [package] : [];
        foreach (var kept in (double[])[0.5, 0.75, 0.9, 0, 1])
        {
            var isCut = true;
            while (isCut)
            {
                isCut = false;
                foreach (var group in Groups(package, bySite: kept is 0 or 1).TakeWhile(_ => HasWorkLeft))
                {
                    if (Cut(package, group, kept) is not { } less || !_goal.SeemsMetBy(less))
                        continue;
                    (package, isCut) = (less, kept > 0);
                    steps.Add(less);
                }
            }
        }
        return steps.FindLast(_goal.IsMetBy) ?? package;
    }

    /// <summary>No line of the shopping list may stay if all of it can be spared, whatever the budget.</summary>
    private Package WithoutSpareItems(Package package)
    {
        var items = Groups(package, bySite: false).Concat(Groups(package, bySite: true).Where(IsOneItem));
        foreach (var item in items)
        {
            if (Cut(package, item, kept: 0) is { } less && _goal.SeemsMetBy(less) && _goal.IsMetBy(less))
                package = less;
        }
        return package;

        bool IsOneItem(int[] group) =>
            catalogue.Offers[group[0]] is var offer
            && (catalogue.IsStock(offer.Option) ? catalogue.LacksStore(offer.At) : ShoppingItem.IsSingle(offer.Option));
    }

    /// <summary>The offers that are cut together, the dearest first: all of one option, or else each alone and each store.</summary>
    private int[][] Groups(Package package, bool bySite)
    {
        int[] bought = [.. Offers.Where(offer => package[offer] > 0)];
        var options = bought.GroupBy(offer => catalogue.Offers[offer].Option).Select(group => group.ToArray());
        var stores = bought
            .Where(offer => catalogue.IsStock(catalogue.Offers[offer].Option))
            .GroupBy(offer => catalogue.Offers[offer].At)
            .Select(group => group.ToArray());
        var groups = bySite ? stores.Concat(bought.Select(offer => new[] { offer })) : options;
        return
        [
            .. groups.OrderByDescending(group =>
                catalogue.CostOf(package) - catalogue.CostOf(Cut(package, group, 0) ?? package)
            ),
        ];
    }

    /// <summary>Null if that would save nothing. To keep all is to take one unit away.</summary>
    private Package? Cut(Package package, int[] group, double kept)
    {
        var less = package;
        foreach (var offer in group)
            less = less.With(
                offer,
                kept == 1
                    ? Math.Max(0, package[offer] - 1)
                    : (int)Math.Round(kept * package[offer], MidpointRounding.AwayFromZero)
            );
        return catalogue.CostOf(less) < catalogue.CostOf(package) ? less : null;
    }

    /// <summary>One less of something, and others in its place; one more, and fewer of the rest; and none of an option.</summary>
    private IEnumerable<Package> Exchanges(Package package)
    {
        int[] bought = [.. Offers.Where(offer => package[offer] > 0).OrderByDescending(catalogue.UnitCost)];
        foreach (
            var more in Offers
                .Where(offer => !catalogue.IsStock(catalogue.Offers[offer].Option))
                .SelectMany(offer => Additions(package, offer))
        )
            yield return _goal.Assured(more) > _goal.Assured(package) - LeastGain && _goal.IsMetBy(more)
                ? Prune(more)
                : package;
        foreach (var offer in bought)
            yield return Pruned(
                Grow(
                    package.With(offer, package[offer] - 1),
                    Offers.Where(other => other != offer),
                    catalogue.CostOf(package)
                )
            );
        foreach (var option in bought.Select(offer => catalogue.Offers[offer].Option).Distinct())
            yield return Pruned(Propose(offer => offer.Option != option));

        Package Pruned(Package other) => _goal.IsMetBy(other) ? Prune(other) : package;
    }
}
