using EmergencyDashboard.Allocation.Outlooks;

namespace EmergencyDashboard.Allocation.Programs;

/// <summary>The part of the program that brings every place up to the floor, ahead of the score.</summary>
internal sealed class FloorRows
{
    // It is meant to be done by this share of the mission, which leaves time to make up for surprises.
    private const double DueShare = 0.5;

    // What a place's floor is worth, in mean places at full cover.
    private const double OnTimeWorth = 2;
    private const double WorthAtAll = 20;

    private readonly Outlook _outlook;
    private readonly int _lastOnTime;
    private readonly (int OnTime, int AtAll)?[] _rows;
    private readonly List<(int Column, double Worth)> _rewards = [];

    public FloorRows(LinearProgram program, Outlook outlook)
    {
        _outlook = outlook;
        var region = outlook.Region;
        _lastOnTime = Math.Max(
            1,
            outlook.Periods.Count(period => period.HandoutHour <= DueShare * region.HorizonHours) - 1
        );
        var meanWorth = outlook.MeanPlaceWorth;
        _rows =
        [
            .. outlook.Places.Select(place =>
                place.ShortOfFloor > 0 ? (Reward(place, OnTimeWorth), Reward(place, WorthAtAll)) : ((int, int)?)null
            ),
        ];

        int Reward(PlaceOutlook place, double worth)
        {
            var row = program.AddRow(0);
            var each = worth * meanWorth / place.ShortOfFloor;
            _rewards.Add((program.AddColumn(each, place.ShortOfFloor, (row, 1)), each));
            return row;
        }
    }

    /// <summary>Their part of the program's value.</summary>
    public double Rewards(LinearProgram program) =>
        _rewards.Sum(reward => reward.Worth * program.AmountOf(reward.Column));

    public void AddUses(int place, int good, int period, List<(int Row, double Amount)> uses)
    {
        if (_rows[place] is not var (onTime, atAll))
            return;
        var ration = _outlook.Region.Basket[good];
        var people = 1 / (ration.KgPerPerson * ration.NeedShare);
        uses.Add((atAll, -people));
        if (period <= _lastOnTime)
            uses.Add((onTime, -people));
    }
}
