using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>The values that a column of times or lengths uses for "there is no road".</summary>
internal sealed partial class StandIns
{
    private const double AlwaysFrom = 1e8;
    private const double TimesTheNext = 4;

    private static readonly Term NoRoad = Vocabulary.Of("noRoad");

    private readonly double _largest = double.NaN;

    public StandIns(IEnumerable<double> values)
    {
        double[] top = [.. values.Where(value => value < AlwaysFrom).Distinct().OrderDescending().Take(2)];
        if (top.Length == 0)
            return;
        var text = Words.Exact(top[0]);
        var standsApart = top.Length == 2 && top[1] > 0 && top[0] >= TimesTheNext * top[1];
        if (Nines().IsMatch(text) ? standsApart || top[0] >= 99_999 : standsApart && PowerOfTen().IsMatch(text))
            _largest = top[0];
    }

    public static bool IsWord(Cell cell) =>
        Infinity().IsMatch(cell.Text) || (!cell.Text.Any(char.IsDigit) && NoRoad.Is(Folding.Plain(cell.Text)));

    public bool Contains(double value) =>
        value is 0 or -1 or -99 or -999 or -9999 or -99_999 or >= AlwaysFrom || value == _largest;

    [GeneratedRegex(@"^9{3,}(\.9+)?$")]
    private static partial Regex Nines();

    [GeneratedRegex("^10{4,}$")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(@"^\+?(inf(inity|inite)?|∞|none|x|\\N|<null>)$", RegexOptions.IgnoreCase)]
    private static partial Regex Infinity();
}
