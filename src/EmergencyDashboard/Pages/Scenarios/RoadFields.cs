using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's entries for a road. Typing its length or a time ends its being estimated.</summary>
internal static class RoadFields
{
    private static readonly (Access, string)[] Accesses =
    [
        (Access.All, "All vehicles"),
        (Access.Foot, "Walkers only"),
        (Access.Light, "No trucks"),
    ];

    private enum Access
    {
        All,
        Light,
        Foot,
    }

    public static Entry[] Of(Scenario scenario, ScenarioNames names, int at)
    {
        var link = scenario.Links[at];
        var access =
            link.IsFootOnly ? Access.Foot
            : link.IsLightOnly ? Access.Light
            : Access.All;
        var canLimit = scenario.Rules == RuleSet.Operational || link.IsLightOnly;
        var row = new RowFields<Link>(new Thing(Part.Road, at).Path, changed => scenario.WithLink(at, changed));
        var typed = link with { IsEstimated = false };
        return
        [
            row.Named("from", link.From, names.Places, id => WithEnds(id, link.To)),
            row.Named("to", link.To, names.Places, id => WithEnds(link.From, id)),
            row.OptionalNumber("km", link.Km, NumberSize.Measure, WithKm).WhenLeft(),
            row.Number("minutes", link.Minutes, NumberSize.Measure, minutes => typed with { Minutes = minutes }),
            row.Choice("access", access, canLimit ? Accesses : Accesses[..^1], WithAccess),
            row.Percent("failureProbability", link.FailureProbability, chance =>
                link with
                {
                    FailureProbability = chance,
                }
            ),
            row.OptionalText("name", link.Name, name => link with { Name = name }).Expert(),
            row.YesOrNo("estimated", link.IsEstimated, isSo => Updated(link with { IsEstimated = isSo })).Expert(),
            row.YesOrNo("oneWay", link.IsOneWay, isSo =>
                    link with
                    {
                        IsOneWay = isSo,
                        MinutesBack = isSo ? null : link.MinutesBack,
                    }
                )
                .Expert(),
            row.OptionalNumber("minutesBack", link.MinutesBack, NumberSize.Measure, minutes =>
                    typed with
                    {
                        MinutesBack = minutes,
                    }
                )
                .OnlyIf(!link.IsOneWay || link.MinutesBack is not null)
                .Expert(),
            row.OptionalNumber("walkMinutes", link.WalkMinutes, NumberSize.Measure, minutes =>
                    link with
                    {
                        WalkMinutes = minutes,
                    }
                )
                .Expert(),
            row.OptionalNumber("clearHours", link.ClearHours, NumberSize.Small, hours =>
                    link with
                    {
                        ClearHours = hours,
                    }
                )
                .Expert(),
            row.Key("id", link.Id, scenario.Links.Select(other => other.Id), id => link with { Id = id }).Expert(),
        ];

        Link Updated(Link changed) =>
            changed.IsEstimated && changed != link ? new EstimatedRoads(scenario).Updated(changed) : changed;

        // Its drawn course led to the old end.
        Link WithEnds(string from, string to) =>
            (from, to) == (link.From, link.To) ? link : Updated(link with { From = from, To = to, Geometry = null });

        Link WithKm(double? km) =>
            link.IsEstimated && km is > 0 and var known
                ? new EstimatedRoads(scenario).OfLength(typed, known)
                : typed with
                {
                    Km = km,
                };

        Link WithAccess(Access chosen)
        {
            var changed = link with { IsFootOnly = chosen == Access.Foot, IsLightOnly = chosen == Access.Light };
            return changed.IsFootOnly == link.IsFootOnly ? changed : Updated(changed);
        }
    }
}
