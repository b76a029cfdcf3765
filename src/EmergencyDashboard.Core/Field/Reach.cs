namespace EmergencyDashboard.Core.Field;

/// <summary>How many people help has reached, and when. Nobody is weighted.</summary>
/// <param name="PersonHours">The sum of the hours at which they were reached.</param>
internal readonly record struct Reach(double People, double By24, double By48, double By72, double PersonHours)
{
    /// <summary>Null while nobody has been reached.</summary>
    public double? MeanHoursToHelp => People > 0 ? PersonHours / People : null;

    /// <summary>Adds people who were reached evenly between two hours.</summary>
    public Reach Plus(double people, double startHour, double endHour)
    {
        return new Reach(
            People + people,
            By24 + ReachedBy(24),
            By48 + ReachedBy(48),
            By72 + ReachedBy(72),
            PersonHours + (people * (startHour + endHour) / 2)
        );

        double ReachedBy(double hour) =>
            endHour <= hour ? people
            : startHour >= hour ? 0
            : people * (hour - startHour) / (endHour - startHour);
    }
}
