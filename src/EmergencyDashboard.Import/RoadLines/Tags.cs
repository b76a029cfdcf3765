namespace EmergencyDashboard.Import.RoadLines;

/// <summary>
/// The tags of an OSM element or the attributes of a feature, under keys in any letter case. None is empty. A plain
/// list, since a million of them may be kept.
/// </summary>
internal readonly record struct Tags((string Key, string Value)[] All)
{
    public static readonly Tags None = new([]);

    public string? this[string key]
    {
        get
        {
            foreach (var tag in All)
            {
                if (tag.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
                    return tag.Value;
            }

            return null;
        }
    }
}
