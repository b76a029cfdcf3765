using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Tables;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.Import.Links;

/// <summary>
/// Checks a table's lengths and times against the coordinates and each other, and settles or asks their units.
/// </summary>
/// <param name="straightKm">For each row, the straight line between its ends, where that is known.</param>
internal sealed class UnitChecks(DataTable table, double?[] straightKm)
{
    // Coordinates of a place's centre are rough, so short distances prove nothing.
    private const double LeastKm = 0.5;
    private const double LeastDetour = 0.85;
    private const double MostDetour = 12;
    private const double FeetInMetre = 3.28;
    private const double SlowestKmh = 1;
    private const double FastestKmh = 150;
    private const double FastestWalkKmh = 12;
    private const double LongestUsualKm = 500;
    private const double LongestUsualMinutes = 24 * 60;

    public void CheckLengths(MeasureColumn lengths, MeasureColumn? times)
    {
        if (!lengths.NeedsUnit || lengths.Column.IsOfShape)
            return;
        var detour = Median(row => lengths[row] / Straight(row));
        var speed = times is { Unit: null, NeedsUnit: true } ? null : Median(row => 60 * lengths[row] / times?[row]);
        if (lengths.Unit is null && detour / 1000 is >= LeastDetour and < FeetInMetre * LeastDetour)
        {
            lengths.Unit = Units.Metres;
            Say(lengths, "names no unit, and was read as metres, which fits the coordinates.", isError: false);
        }
        else if (detour is < LeastDetour or > MostDetour)
        {
            var isFarOff = lengths.Unit is null || detour is < 0.02 or > 100;
            Doubt(
                lengths,
                $"makes the roads {Words.Number(detour.Value, detour < 10 ? 2 : 0)} times as long as the straight line",
                isFarOff
            );
        }
        else if (
            detour is null
            && lengths.Unit is null
            && (speed > FastestKmh || Median(row => lengths[row]) > LongestUsualKm)
        )
        {
            Doubt(
                lengths,
                $"makes a usual road {Words.Number(Median(row => lengths[row]) ?? 0)} km long",
                isError: true
            );
        }
        else if (lengths.Unit is null)
        {
            Say(lengths, "names no unit, and was read as kilometres.", isError: false);
        }
        else
        {
            WarnOfRows(
                lengths,
                row => lengths[row] < (LeastDetour * Straight(row)) - 1,
                "is shorter than the straight line between the places"
            );
        }
    }

    public void CheckTimes(MeasureColumn times, MeasureColumn? lengths, bool isOnFoot)
    {
        if (table.Notes.HasErrors)
            return;
        var speed = Median(Speed);
        var fastest = isOnFoot ? FastestWalkKmh : FastestKmh;
        var isGuessed = times is { Unit: null, NeedsUnit: true };

        // Along a straight line a winding road is slow.
        if (
            speed > fastest
            || speed < (lengths is null ? SlowestKmh / 2 : SlowestKmh) * (isGuessed && !isOnFoot ? 3 : 1)
        )
            Doubt(times, $"makes the usual speed {Words.Number(speed ?? 0, 1)} km/h", isError: isGuessed);
        else if (isGuessed && speed is null && Median(row => times[row]) is > LongestUsualMinutes and var minutes)
            Doubt(times, $"makes a usual trip take {Words.Duration(minutes / 60)}", isError: true);
        else if (isGuessed)
            Say(times, "names no unit, and was read as minutes.", isError: false);
        else
            WarnOfRows(times, row => Speed(row) > 1.5 * fastest, "is too short a time for the distance");

        double? Speed(int row) => 60 * (lengths?[row] ?? Straight(row)) / times[row];
    }

    private double? Straight(int row) => straightKm[row] >= LeastKm ? straightKm[row] : null;

    private double? Median(Func<int, double?> valueOf)
    {
        double[] values =
        [
            .. Enumerable.Range(0, straightKm.Length).Select(valueOf).OfType<double>().Where(double.IsFinite),
        ];
        return values.Length == 0 ? null : values.Median();
    }

    private void Doubt(MeasureColumn column, string effect, bool isError)
    {
        var unit = column.Unit ?? (column.UnitRemedy.Field == Fields.Km.Name ? Units.Km : Units.Minutes);
        var asks = isError && !column.IsGiven;
        Say(column, $"{effect}, if it is in {unit.Name}. {(asks ? "Give" : "Check")} its unit.", asks);
    }

    private void Say(MeasureColumn column, string cause, bool isError) =>
        table.Notes.Add(
            table.File,
            new Problem("", $"{column.Called} {cause}", IsWarning: !isError) { Remedy = column.UnitRemedy }
        );

    private void WarnOfRows(MeasureColumn column, Func<int, bool> isOdd, string cause)
    {
        foreach (var row in table.Rows.Where((_, index) => isOdd(index)))
            table.Warn(row, column.Column, $"\"{row[column.Column.Index].Text}\" {cause}.");
    }
}
