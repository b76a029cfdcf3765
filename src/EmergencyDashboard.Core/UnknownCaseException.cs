namespace EmergencyDashboard.Core;

/// <summary>
/// A switch has met a kind that it was not written for. The tests put every kind through every switch.
/// </summary>
internal sealed class UnknownCaseException(object value) : Exception($"This code has no case for {value}.");
