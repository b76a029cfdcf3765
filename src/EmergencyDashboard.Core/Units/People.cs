namespace EmergencyDashboard.Core.Units;

/// <summary>A number of people. Estimates may read it as a plain number, but no number passes for it.</summary>
internal readonly record struct People(double Count)
{
    public static implicit operator double(People people) => people.Count;
}
