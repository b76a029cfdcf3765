using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Refuses a preparedness study that could give no answer.</summary>
internal static class PreparednessChecks
{
    public static void Check(Checks checks, StudySettings settings, Scenario scenario)
    {
        if (!scenario.HasGoods)
            throw new BadInputException(
                "study",
                "preparedness needs a scenario with goods, such as valley-relief. Add a basket of goods to this one when you import or edit it."
            );
        var question = settings.Preparedness ?? PreparednessQuestion.UsualFor(scenario);
        if (question.Target is not (> 0 and <= 1))
            checks.Error("target", $"must be above 0% and at most 100%, but is {Words.Exact(100 * question.Target)}%.");
        checks.Between(
            "by day",
            question.ByDay,
            1,
            MissionCalendar.Of(scenario).DaysBefore(scenario.HorizonHours),
            " That is the scenario's last day."
        );
        checks.AtMost("earthquakes", question.Earthquakes.Length, PreparednessQuestion.MostEarthquakes, "earthquakes");
        if (settings.Costs is not { IsEmpty: false })
            checks.Error("cost", "only what has a cost is bought, so give the cost of at least one thing.");
        if (settings.Policy == Core.Policies.PolicyNames.Hindsight)
            checks.Error("policy", "hindsight knows the true needs, so no real response could count on its result.");
        foreach (var quake in question.Earthquakes.Take(PreparednessQuestion.MostEarthquakes))
            Check(checks, quake, scenario);
    }

    private static void Check(Checks checks, FearedQuake feared, Scenario scenario)
    {
        var place = $"earthquake {feared.Name}";
        if (feared.Quake is { IsValid: false } quake)
        {
            quake.Check(checks, $"{place}: ");
            return;
        }
        if (feared.Quake is null && feared.Intensities?.Length != scenario.Zones.Length)
        {
            checks.Error(place, "its shaking was read for another scenario. Add its file again.");
            return;
        }

        Zone[] following =
        [
            .. feared
                .Strike(scenario)
                .Zones.Where(zone => zone is { NeedSource: NeedSource.Shaking, Population: > 0, Location: not null }),
        ];
        if (following.Length == 0)
            checks.Error(
                place,
                "it changes no need, because no place's need follows the shaking. Give the places a population and coordinates, "
                    + "and let their needs follow the shaking; or leave out the earthquakes, to use the needs as they are."
            );
        else if (following.All(zone => zone.NominalNeed == 0))
            checks.Error(
                place,
                following.Max(zone => zone.Mmi) is { } mmi
                    ? $"it puts nobody in need, since its strongest shaking here is only MMI {Words.Number(mmi, 1)}. Check its place and magnitude."
                    : "it puts nobody in need, since its map of shaking covers none of the places."
            );
    }
}
