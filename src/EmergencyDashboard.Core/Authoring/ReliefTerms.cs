using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>What the author of a scenario asked for: a basket, a length and a start. Each may be left out.</summary>
internal sealed record ReliefTerms(ReliefBasket? Basket = null, int? Days = null, DateTimeOffset? StartsAt = null)
{
    public const int UsualDays = 14;

    /// <summary>Midnight, so that the days of the mission are those of the calendar.</summary>
    public static readonly DateTimeOffset UsualStart = new(2030, 4, 1, 0, 0, 0, TimeSpan.Zero);

    public static readonly ReliefTerms None = new();

    public bool NeedsOperationalRules => Basket is not null || StartsAt is not null;

    public void Check(Checks checks)
    {
        checks.Between("days", Days, 1, ScenarioLimits.MostDaysWithGoods);
        if (StartsAt is { Year: < 1900 or > 2200 })
            checks.Error("start", "must be between the years 1900 and 2200.");
    }

    /// <summary>Sets the calendar, and the length to the end of the last day. The basket is left to be added.</summary>
    public Scenario WithPeriod(Scenario scenario)
    {
        scenario = scenario with
        {
            Rules = NeedsOperationalRules ? RuleSet.Operational : scenario.Rules,
            StartsAt = StartsAt ?? (Basket is null ? scenario.StartsAt : UsualStart),
        };
        return (Days ?? (Basket is null ? null : UsualDays)) is { } days
            ? scenario with
            {
                HorizonHours = MissionCalendar.Of(scenario).EndOfDay(days),
            }
            : scenario;
    }

    /// <param name="assumed">Gains a sentence for each figure that was assumed.</param>
    public Scenario AddTo(Scenario scenario, List<string> assumed)
    {
        scenario = WithPeriod(scenario);
        if (Basket is null)
            return scenario;
        var start = scenario.StartsAt?.ToString("HH:mm 'on' d MMMM yyyy", CultureInfo.InvariantCulture);
        assumed.Add(
            $"The mission lasts {Words.Count(Days ?? UsualDays, "day", "days")} from {start}"
                + (StartsAt is null ? ", an invented date." : ".")
        );
        return Basket.AddTo(scenario, assumed);
    }
}
