using System.Text.RegularExpressions;
using EmergencyDashboard.Core;

namespace EmergencyDashboard.Import.Zones;

/// <summary>The numbers that surveys write in a column of counts for "unknown" or "refused", such as 9999.</summary>
internal sealed partial class UnknownCodes
{
    private const double TimesTheOthers = 4;

    // A shorter code is too likely to be a count.
    private const double LeastSure = 7777;
    private const double LeastAmongOthers = 999;
    private const double RareShare = 0.05;

    private readonly HashSet<double> _sure = [];
    private readonly HashSet<double> _possible = [];

    public UnknownCodes(IEnumerable<double> values)
    {
        var isCodeLike = values.ToLookup(value => Code().IsMatch(Words.Exact(value)));
        double[] counts = [.. isCodeLike[false].Where(value => value > 0)];
        foreach (var (code, times) in isCodeLike[true].CountBy(value => value))
        {
            var standsApart = counts.Length > 0 && code >= TimesTheOthers * counts.Max();

            // The counts within a tenth of it show how often one would hit this very number.
            var byChance = counts.Count(count => Math.Abs(count - code) <= code / 10) / (code / 5);
            var isOddRun =
                code >= LeastAmongOthers && Nines().IsMatch(Words.Exact(code)) && byChance < RareShare * times;
            if (code < 0 || (standsApart && code >= LeastSure))
                _sure.Add(code);
            else if (standsApart || isOddRun)
                _possible.Add(code);
        }
    }

    public bool IsSure(double value) => _sure.Contains(value);

    public bool IsPossible(double value) => IsSure(value) || _possible.Contains(value);

    [GeneratedRegex(@"^-?(9{2,}[78]?|8{3,}|7{3,})(\.9+)?$|^-(77|88|97|98)$")]
    private static partial Regex Code();

    [GeneratedRegex("^9+$")]
    private static partial Regex Nines();
}
