using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>People whose rations end together.</summary>
internal readonly record struct Cohort(double People, double EndHour);

/// <summary>Who got one good in one job.</summary>
/// <param name="Again">Those who have had it before. The ones whose rations end first come first.</param>
internal readonly record struct Handout(double FirstTime, double Again)
{
    public double People => FirstTime + Again;
}

/// <summary>Some people are covered from one hour to another.</summary>
internal readonly record struct Spell(double People, double StartHour, double EndHour);

/// <summary>Who holds one good at one place, and until when.</summary>
/// <param name="Cohorts">Everyone who has ever had it, from the earliest end.</param>
/// <param name="PersonHours">Up to the horizon, of all that has been handed out.</param>
internal sealed record Cover(ImmutableArray<Cohort> Cohorts, double Reached, double PersonHours)
{
    public static readonly Cover None = new([], 0, 0);

    /// <summary>All that have been handed out.</summary>
    public double Rations { get; private init; }

    /// <summary>What a scenario says that a place has had before hour 0.</summary>
    public static Cover AtStart(Region region, int zone, int good)
    {
        if (region.Zones[zone].Covered is not { } held)
            return None;
        Cohort[] cohorts =
        [
            .. held.Where(ration => ration.Good == region.Basket[good].Id)
                .Select(ration => new Cohort(ration.People, ration.UntilHour ?? double.PositiveInfinity))
                .OrderBy(cohort => cohort.EndHour),
        ];
        return new Cover(
            [.. cohorts],
            cohorts.Sum(cohort => cohort.People),
            cohorts.Sum(cohort => cohort.People * Math.Min(cohort.EndHour, region.HorizonHours))
        );
    }

    public double HeldAt(double hour)
    {
        var people = 0.0;
        foreach (var cohort in Cohorts)
            people += cohort.EndHour > hour ? cohort.People : 0;
        return people;
    }

    /// <summary>Those who may not have their next ration yet.</summary>
    public double SuppliedAt(double hour, Good good) =>
        HeldAt(hour + ((good.LastsHours ?? 0) * Good.RenewalShare) + Timetable.Slack);

    /// <summary>When the first of the rations that are held at an hour ends.</summary>
    public double NextEndAfter(double hour)
    {
        foreach (var cohort in Cohorts)
        {
            if (cohort.EndHour > hour)
                return cohort.EndHour;
        }

        return double.PositiveInfinity;
    }

    /// <summary>A ration starts at that hour, or when its holder's last one ends.</summary>
    public (Cover Cover, List<Spell> Spells) After(Handout handout, Good good, double hour, double horizonHours)
    {
        List<Spell> spells = [new(handout.FirstTime, hour, hour + good.RationHours)];
        List<Cohort> cohorts = [];
        var again = handout.Again;
        foreach (var (people, endHour) in Cohorts)
        {
            var renewed = again > ZoneBelief.Negligible ? Math.Min(again, people) : 0;
            var startHour = Math.Max(hour, endHour);
            again -= renewed;
            spells.Add(new Spell(renewed, startHour, startHour + good.RationHours));
            cohorts.Add(new Cohort(people - renewed, endHour));
        }

        spells.RemoveAll(spell => spell.People <= 0);
        var merged = cohorts
            .Concat(spells.Select(spell => new Cohort(spell.People, spell.EndHour)))
            .Where(cohort => cohort.People > 0)
            .AggregateBy(cohort => cohort.EndHour, 0.0, (people, cohort) => people + cohort.People)
            .OrderBy(entry => entry.Key)
            .Select(entry => new Cohort(entry.Value, entry.Key));
        var hours = spells.Sum(spell =>
            spell.People * Math.Max(0, Math.Min(spell.EndHour, horizonHours) - spell.StartHour)
        );
        return (
            new Cover([.. merged], Reached + handout.FirstTime, PersonHours + hours)
            {
                Rations = Rations + handout.People,
            },
            spells
        );
    }
}
