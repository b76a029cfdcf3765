namespace EmergencyDashboard.Core.Errors;

/// <summary>How many items of one kind an input may hold, in all its lists together.</summary>
/// <param name="What">The items, in the plural.</param>
internal sealed record ListLimit(int Most, string What);
