namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Where a place's need came from, which decides what may change it.</summary>
internal enum NeedSource
{
    /// <summary>Someone gave the number, so only they change it.</summary>
    Counted,

    /// <summary>A share of its population.</summary>
    Share,

    /// <summary>Its population and the shaking there.</summary>
    Shaking,
}
