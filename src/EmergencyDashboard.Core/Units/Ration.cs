namespace EmergencyDashboard.Core.Units;

/// <summary>What one person is given, losses included. It is the only way from people to a load, and back.</summary>
internal readonly record struct Ration(Load PerPerson)
{
    public Load LoadFor(People people) => new(people.Count * PerPerson.Kg);

    public People PeopleFor(Load load) => new(load.Kg / PerPerson.Kg);
}
