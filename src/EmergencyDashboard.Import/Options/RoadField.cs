namespace EmergencyDashboard.Import.Options;

/// <summary>What a column of a layer of roads may hold.</summary>
internal enum RoadField
{
    Class,
    Status,
    OneWay,
    Bridge,
    Surface,
}
