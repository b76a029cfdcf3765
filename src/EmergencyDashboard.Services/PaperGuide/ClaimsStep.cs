using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>Each claim, measured on the zones that the paper gives it for.</summary>
internal static class ClaimsStep
{
    public static GuideStep Run()
    {
        var study = GuideRuns.PaperStudy(PaperClaims.TwelveZones);
        var results = GuideRuns.Run(
            study,
            study
                .Units.Select(unit => unit.Arm)
                .Distinct()
                .Where(arm => arm is { TrainingSeed: null, Scenario: not PaperClaims.FieldConditions })
        );
        var stored = StoredTrainings.Shipped;
        var section = PaperStudy.Verdicts(
            "Tables 2, 4 and 5, and Figures 8 and A2 to A5",
            claim => new PaperCase(results, claim.Scenario) { StoredScores = stored.MeanRescued },
            "As in the paper, Table 2 and Figures A2 to A5 are for six zones and the rest for twelve. "
                + "The row of Table 5 is a stored result."
        );
        var settings = $"Dingri 2025, as published · {GuideRuns.Worlds} paired worlds from seed {study.Settings.Seed}";
        return GuideStep.Of("The paper's claims", settings, section) with
        {
            Stored =
            [
                stored.Note,
                new(
                    "The other rows ran on this server, under learned policies that come with this version. To train one "
                        + "again (for our variant, leave out the preset):",
                    $"emergency-dashboard train {PaperClaims.TwelveZones} --method d3qn-per --preset paper --out policy.json"
                ),
            ],
        };
    }
}
