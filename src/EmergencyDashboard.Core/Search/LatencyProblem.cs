namespace EmergencyDashboard.Core.Search;

/// <summary>A vehicle's start: a row of the problem's hours, and the load that it has for all of its route.</summary>
internal readonly record struct Vehicle(int Start, double Hour, double LoadPeople);

/// <summary>
/// Routes with the least weighted sum of finishing times. Its stops are numbered from 0, and the vehicles' starts
/// follow.
/// </summary>
/// <param name="Hours">From finishing at one stop or start to finishing at a stop.</param>
internal sealed record LatencyProblem(double[][] Hours, double[] Weights, double[] People, Vehicle[] Vehicles)
{
    public int StopCount => Weights.Length;

    /// <summary>By stop: the others, from the nearest.</summary>
    public int[][] Neighbours { get; } =
    [
        .. Weights.Select(
            (_, stop) =>
                Enumerable
                    .Range(0, Weights.Length)
                    .Where(other => other != stop)
                    .OrderBy(other => Hours[stop][other] + Hours[other][stop])
                    .ToArray()
        ),
    ];
}
