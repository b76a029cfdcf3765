using EmergencyDashboard.Core.Geography;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Cuts stretches where they are blocked, so that a place on either side keeps its own part of the road.</summary>
internal sealed class Blockages(StretchGraph graph)
{
    private const double ShortestKm = 0.001;

    private readonly Dictionary<int, List<(Piece Piece, Closure? Closure)>> _blocked = [];

    /// <param name="closure">Null for a barrier that was always there.</param>
    public void Add(Piece piece, Closure? closure)
    {
        _blocked.TryAdd(piece.Stretch, []);
        _blocked[piece.Stretch].Add((piece, closure));
    }

    /// <summary>Whether a closure lies within a piece or covers it. One that it only borders on does not count.</summary>
    public bool Closes(Piece piece) =>
        graph.Stretches[piece.Stretch].IsClosed
        || _blocked
            .GetValueOrDefault(piece.Stretch, [])
            .Any(block =>
                block.Closure is not null
                && Overlap(block.Piece, piece)
                    > 0.9 * Math.Min(Overlap(piece, piece), Overlap(block.Piece, block.Piece))
            );

    public StretchGraph Apply()
    {
        var nodeCount = graph.NodeCount;
        List<Stretch> stretches = [];
        foreach (var (index, stretch) in graph.Stretches.Index())
        {
            if (!_blocked.TryGetValue(index, out var blocks))
            {
                stretches.Add(stretch);
                continue;
            }

            // No place joins a bridge or a ferry, so those stay whole.
            var cuts = stretch.AllowsStopping ? Cuts(stretch, blocks.Select(block => block.Piece)) : [];
            double[] ends = [0, .. cuts, stretch.Km];
            var parts = stretch.Cut([.. cuts.Select(km => (PositionAt(stretch, km), nodeCount++))]);
            foreach (var (number, part) in parts.Index())
            {
                var middle = (ends[number] + ends[number + 1]) / 2;
                var here = blocks
                    .Where(block =>
                        !stretch.AllowsStopping || (block.Piece.FromKm <= middle && middle <= block.Piece.ToKm)
                    )
                    .ToArray();
                var closed = part with
                {
                    Closures = [.. part.Closures, .. here.Select(block => block.Closure).OfType<Closure>()],
                };
                stretches.Add(here.Any(block => block.Closure is null) ? closed.WithoutVehicles() : closed);
            }
        }

        return new StretchGraph([.. stretches], nodeCount);
    }

    private static double Overlap(Piece one, Piece other) =>
        Math.Min(one.ToKm, other.ToKm) - Math.Max(one.FromKm, other.FromKm);

    private static double[] Cuts(Stretch stretch, IEnumerable<Piece> pieces) =>
        [
            .. pieces
                .SelectMany(piece => new[] { piece.FromKm, piece.ToKm })
                .Where(km => km > ShortestKm && km < stretch.Km - ShortestKm)
                .Distinct()
                .Order(),
        ];

    private static double PositionAt(Stretch stretch, double km)
    {
        for (var index = 0; ; index++)
        {
            var length = Earth.Km(stretch.Points[index], stretch.Points[index + 1]);
            if (km < length || index == stretch.Points.Length - 2)
                return index + Math.Min(km / length, 1 - 1e-9);
            km -= length;
        }
    }
}
