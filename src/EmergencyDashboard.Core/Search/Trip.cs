using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>One drive to a zone, and the handing out of one load there.</summary>
/// <param name="DriveHours">With any loading and setting up.</param>
internal readonly record struct Trip(double DriveHours, double People, double HoursPerPerson)
{
    public double HandingOutHours => People * HoursPerPerson;
    public double Hours => DriveHours + HandingOutHours;
}

/// <summary>Adds up the trips that bring one order to its zone.</summary>
internal struct Delivery(Region region, bool countsAtEnd, double startHour)
{
    // The middle of the survival curve stands for all of a span this short.
    private const double ShortSpanHours = 8;

    public double EndHour { get; private set; } = startHour;
    public double People { get; private set; }

    /// <summary>The people, each weighted by survival at the hour when they count.</summary>
    public double Worth { get; private set; }

    /// <summary>Adds a trip, or as much of it as counts before the horizon.</summary>
    public void Add(in Trip trip)
    {
        var arrival = EndHour + trip.DriveHours;
        EndHour = arrival + trip.HandingOutHours;
        var horizon = region.HorizonHours;
        if (EndHour <= horizon)
            Count(trip.People, countsAtEnd ? EndHour : arrival, EndHour);
        else if (!countsAtEnd && arrival < horizon)
            Count((horizon - arrival) / trip.HoursPerPerson, arrival, horizon);
    }

    /// <summary>Adds a trip so many times, or as often as it ends in time, at a cost that does not grow with that.</summary>
    public void Repeat(in Trip trip, double times)
    {
        if (EndHour + (times * trip.Hours) > region.HorizonHours)
            times = Math.Floor((region.HorizonHours - EndHour) / trip.Hours);
        if (!(times >= 1))
            return;

        // Each trip stands for the span of its own length around the hour at which it counts.
        var firstCounts = EndHour + trip.Hours - (countsAtEnd ? 0 : trip.HandingOutHours / 2);
        var spanStart = firstCounts - (trip.Hours / 2);
        Count(times * trip.People, spanStart, spanStart + (times * trip.Hours));
        EndHour += times * trip.Hours;
    }

    private void Count(double people, double from, double to)
    {
        var survival = region.Survival;
        People += people;
        Worth += people * (to - from <= ShortSpanHours ? survival.At((from + to) / 2) : survival.MeanBetween(from, to));
    }
}
