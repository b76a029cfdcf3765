using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Commands;

/// <summary>The options for relief over days, which <c>import</c> and <c>generate</c> share.</summary>
internal sealed class ReliefArguments
{
    private readonly Option<string> _basket = new Option<string>("--basket")
    {
        Description = "Goods, stock, a fleet and shifts for relief over days.",
    }.AcceptOnlyFromAmong([.. ReliefBasket.All.Select(basket => basket.Name)]);

    private readonly Option<string> _days = TableArguments.Text(
        "--days",
        "N",
        $"How long the mission lasts; {ReliefTerms.UsualDays} with a basket and 4 without, if not given."
    );

    private readonly Option<string> _startsAt = TableArguments.Text(
        "--starts-at",
        "TIME",
        $"The local time of hour 0, such as {GoodsFields.TimeExample}."
    );

    private readonly Option<string> _buildings = new Option<string>("--buildings")
    {
        Description = "The kind of building, which sets how many people the shaking leaves in need.",
    }.AcceptOnlyFromAmong([.. BuildingClass.All.Select(buildings => buildings.Name)]);

    public Option[] Options => [_basket, _days, _startsAt, _buildings];

    public BuildingClass? Buildings(ParseResult parsed) => BuildingClass.Find(parsed.GetValue(_buildings));

    public ReliefTerms Terms(ParseResult parsed) =>
        new(
            ReliefBasket.Find(parsed.GetValue(_basket)),
            parsed.GetValue(_days) is { } days ? Days(days) : null,
            parsed.GetValue(_startsAt) is { } start ? Start(start) : null
        );

    private int Days(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var days)
        && days is >= 1 and <= ScenarioLimits.MostDaysWithGoods
            ? days
            : throw new BadInputException(
                $"{_days.Name} {text}",
                $"must be a whole number from 1 to {ScenarioLimits.MostDaysWithGoods}."
            );

    private DateTimeOffset Start(string text) =>
        GoodsFields.ParseTime(text) is { Year: >= 1900 and <= 2200 } time
            ? time
            : throw new BadInputException(
                $"{_startsAt.Name} {text}",
                $"must be a date and time between 1900 and 2200, with its offset, such as {GoodsFields.TimeExample}."
            );
}
