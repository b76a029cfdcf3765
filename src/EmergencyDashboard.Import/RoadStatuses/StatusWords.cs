using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.RoadStatuses;

/// <summary>Reads what a status says, for tables of links, road lines and reports of damage alike.</summary>
internal static class StatusWords
{
    private static readonly Term Header = Vocabulary.Of("status");
    private static readonly Term Closed = Vocabulary.Of("closed");
    private static readonly Term Obstacle = Vocabulary.Of("obstacle");
    private static readonly Term Hedge = Vocabulary.Of("hedge");
    private static readonly Term Restricted = Vocabulary.Of("restricted");
    private static readonly Term LightOnly = Vocabulary.Of("lightOnly");
    private static readonly Term Unharmed = Vocabulary.Of("unharmed");
    private static readonly Term Open = Vocabulary.Of("open");
    private static readonly Term Unassessed = Vocabulary.Of("unassessed");
    private static readonly Term Unbuilt = Vocabulary.Of("unbuilt");
    private static readonly Term Not = Vocabulary.Of("not");
    private static readonly Term Yes = Vocabulary.Of("yes");
    private static readonly Term No = Vocabulary.Of("no");

    public static bool IsHeader(string column) => Header.Is(Folding.Plain(column));

    public static bool SaysLightOnly(RoadStatus status) => LightOnly.IsIn(Folding.Plain(status.Text));

    public static RoadStatus Read(string column, string text)
    {
        var header = Folding.Plain(column);
        var plain = Folding.Plain(text);
        if ((ClusterCode(header, plain) ?? Answer(header, plain)) is { } coded)
            return RoadStatus.OfTag(column, text, coded);
        if (plain.All(char.IsAsciiDigit) || Yes.Is(plain) || No.Is(plain))
            return RoadStatus.OfTag(column, text, RoadState.Open) with { IsSure = false };
        var (state, isSure) = Meaning(plain);
        return new RoadStatus(column, text, state, isSure);
    }

    /// <summary>The Logistics Cluster's, whose header a shapefile cuts to ten letters.</summary>
    private static RoadState? ClusterCode(string header, string plain) =>
        !header.Replace(" ", "").StartsWith("currstat", StringComparison.Ordinal)
            ? null
            : plain.Split(' ') switch
            {
                ["0"] or ["0", "0"] => RoadState.NotAssessed,
                ["1" or "2"] or ["1" or "2", "0"] => RoadState.Open,
                ["3"] or ["3", "0"] => RoadState.Damaged,
                ["4" or "5"] or ["4" or "5", "0"] => RoadState.Closed,
                _ => null,
            };

    /// <summary>Yes or no, under a header such as "Closed" or "Passable".</summary>
    private static RoadState? Answer(string header, string plain)
    {
        if (!Yes.Is(plain) && !No.Is(plain))
            return null;
        var asked =
            header.Contains("closure", StringComparison.Ordinal) ? (RoadState.Closed, true)
            : header.Contains("acces", StringComparison.Ordinal) && !Closed.IsIn(header) ? (RoadState.Open, true)
            : Meaning(header);
        return asked switch
        {
            (RoadState.Open, true) => Yes.Is(plain) ? RoadState.Open : RoadState.Closed,
            (RoadState.Closed or RoadState.Damaged, true) => Yes.Is(plain) ? asked.Item1 : RoadState.Open,
            _ => null,
        };
    }

    private static (RoadState State, bool IsSure) Meaning(string plain)
    {
        if (Unassessed.Is(plain))
            return (RoadState.NotAssessed, true);
        if (Unbuilt.Is(plain))
            return (RoadState.NotForVehicles, true);

        // Negations go first, since "not closed" holds "closed", and "not passable" holds "passable".
        var harm = Unharmed.RemovedFrom(plain);
        var rest = Closed.RemovedFrom(harm);
        var saysOpen = Open.IsIn(rest) && !Not.IsIn(rest);
        var isHedged = Hedge.IsIn(rest);
        if (Closed.IsIn(harm))
            return isHedged ? (RoadState.Damaged, false) : (RoadState.Closed, !saysOpen);
        if (Obstacle.IsIn(rest) && !saysOpen)
            return isHedged ? (RoadState.Damaged, false) : (RoadState.Closed, true);
        if (Restricted.IsIn(rest) || isHedged)
            return (RoadState.Damaged, true);
        return (RoadState.Open, saysOpen || harm != plain);
    }
}
