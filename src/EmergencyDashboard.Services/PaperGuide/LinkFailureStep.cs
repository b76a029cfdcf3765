using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Studies.Kinds;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>The six-zone mission with the failure of link 10, beside the same mission without it.</summary>
internal static class LinkFailureStep
{
    /// <summary>The paper puts link 10 on the main way out of XGT. Our teams leave XGT by this road.</summary>
    public const string AsDescribed = "XGT-LT";

    /// <summary>The tenth of the six zones' links in Table A2.</summary>
    public const string AsCounted = "QDT-XGT";

    private const string WhichRoad =
        "Only the paper's figures number the roads, and we lack them. The text puts link 10 on the main way out of XGT, "
        + "which for our teams is XGT–LT; the tenth of these zones' links in Table A2 is QDT–XGT.";

    public static GuideStep Run(string link)
    {
        var scenario = GuideRuns.Dingri(PaperClaims.SixZones);
        var failure = scenario.Disruptions.OfType<CloseLink>().Single() with { Link = link };
        var setup = GuideRuns.Setup(PaperClaims.WithoutChance(scenario), GuideRuns.OurVariant);
        var intact = GuideRuns.Finish(setup);
        var broken = GuideRuns.Finish(setup with { Added = [failure] });
        var (before, after) = (ZoneTimes.Of("No failure", intact), ZoneTimes.Of("With the failure", broken));
        var replan = broken.Sides[0].Events.Find(entry => entry.IsReplan);
        var road = link.Replace('-', '–');
        var (planned, taken) = (before.Order(TeamKind.Supply), after.Order(TeamKind.Supply));
        var isRerouted = !planned.SequenceEqual(taken);
        var outcome =
            replan is null && !isRerouted
                ? "no team was going to use it, so nothing is replanned"
                : $"headquarters replans, which costs {Cost(intact.Sides[0].Figures, broken.Sides[0].Figures)}";
        string?[] details =
        [
            replan is null ? null : $"The assessment team finds it broken, and is sent another way at {replan.Clock}.",
            $"The supply team goes {SixZoneStep.Route(taken)}"
                + (isRerouted ? $", in place of {SixZoneStep.Route(planned)}." : "."),
            "Our variant of D3QN-PER directs both.",
            WhichRoad,
        ];
        var section = after.Beside(
            before,
            broken.Map,
            "Section 4.2.1, on the network of Figure 4",
            $"When {road} fails at {Exact(failure.AtHour)} h ({Clock(failure.AtHour)}), {outcome}."
        ) with
        {
            Details = string.Join(' ', details.OfType<string>()),
        };
        var settings = $"Six zones, exact needs · {road} fails at {Exact(failure.AtHour)} h · D3QN-PER, our variant";
        return GuideStep.Of("The failure of link 10", settings, section) with
        {
            Mission = broken,
            OpensAtHour = replan?.Hour ?? failure.AtHour,
            Stored = [StoredNote.Policies(PaperClaims.SixZones)],
        };
    }

    private static string Cost(FiguresView intact, FiguresView broken) =>
        $"{Duration(broken.CompletionHours - intact.CompletionHours)} and "
        + $"{Number(Lead(intact.Rescued, broken.Rescued))} of the {Number(intact.Rescued)} people rescued";
}
