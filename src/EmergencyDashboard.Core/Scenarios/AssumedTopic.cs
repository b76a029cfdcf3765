namespace EmergencyDashboard.Core.Scenarios;

/// <summary>A part of a scenario that the program had to fill in. The names are stored in scenario files.</summary>
internal enum AssumedTopic
{
    NoPopulation,
    NeedRatio,
    ShakingEffects,
    EstimatedRoads,
    RoadSpeeds,
    RoadRisk,
    Teams,
    TeamFigures,
    Stock,
    Goods,
    Fairness,
    ForecastError,
    Period,
    Survival,
}
