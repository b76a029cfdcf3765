using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What the editor's list of assumptions holds.</summary>
internal sealed class AssumptionFields(Scenario scenario)
{
    private string CurveMeaning => scenario.Terms.IsRelief ? "What it is worth" : "The share who survive";

    public Entry[] All =>
        [
            new("description", "Description", scenario.Description ?? "", text =>
                scenario with
                {
                    Description = Optional(text),
                }
            )
            {
                Help = "Shown under the map. Say here what is measured and what is assumed.",
            },
            new("attribution", "Credit for the map", scenario.Attribution ?? "", text =>
                scenario with
                {
                    Attribution = Optional(text),
                }
            )
            {
                Help = "Shown on maps and in their exports, such as © OpenStreetMap contributors.",
            },
            new("rules", "Rules", Name(scenario.Rules), text => scenario with { Rules = Choice<RuleSet>(text) })
            {
                Help = "operational: teams share zones, see the queue and report it. paper: one blind team to a zone.",
            },
            new("aim", "Aim", Name(scenario.Aim), text => scenario with { Aim = Choice<Aim>(text) })
            {
                Help = "relief: people need food or shelter. rescue: they may die before help comes.",
            },
            new("demand.distribution", "Form of the forecast error", Name(scenario.Demand.Distribution), text =>
                scenario with
                {
                    Demand = scenario.Demand with { Distribution = Choice<NeedDistribution>(text) },
                }
            )
            {
                Help = "normal: an error in people. lognormal: an error as a factor, which suits rough forecasts.",
            },
            Assume(
                "demand.sigma",
                "Forecast error",
                scenario.Demand.Sigma,
                value => scenario with { Demand = scenario.Demand with { Sigma = value } },
                "People if normal. If lognormal, 0.2 is about 20% off and 0.7 a factor of two."
            ),
            Assume(
                "demand.areaSigma",
                "Error shared by an area",
                scenario.Demand.AreaSigma,
                value => scenario with { Demand = scenario.Demand with { AreaSigma = value } },
                "A log spread on top of each zone's own. A report from one zone then says something of the others."
            ),
            new(
                "demand.supplyReportSigma",
                "Error of supply teams' counts",
                Show(scenario.Demand.SupplyReportSigma),
                text => scenario with { Demand = scenario.Demand with { SupplyReportSigma = OptionalNumber(text) } }
            )
            {
                Help = "Of those still waiting, as a log spread. Empty means 0.3.",
            },
            new("maxJobHours", "Longest job (hours)", Show(scenario.MaxJobHours), text =>
                scenario with
                {
                    MaxJobHours = OptionalNumber(text),
                }
            )
            {
                Help = "The most handing out that one order may take. Empty means 6.",
            },
            Assume(
                "demand.reportSigma",
                "Error of reports",
                scenario.Demand.ReportSigma,
                value => scenario with { Demand = scenario.Demand with { ReportSigma = value } },
                "In the same form. 0 means that assessors count exactly."
            ),
            Assume(
                "demand.driftSigma",
                "Drift of need",
                scenario.Demand.DriftSigma,
                value => scenario with { Demand = scenario.Demand with { DriftSigma = value } },
                "0.02 changes need by about 2% each hour, so reports go stale."
            ),
            Assume(
                "travelTimeFactor",
                "Slowness of roads",
                scenario.TravelTimeFactor,
                value => scenario with { TravelTimeFactor = value },
                "Multiplies every road's time: 2 is twice as slow."
            ),
            Assume(
                "serviceSigma",
                "Variation in pace",
                scenario.ServiceSigma,
                value => scenario with { ServiceSigma = value },
                "0.1 makes the work at a zone about 10% faster or slower."
            ),
            Assume(
                "horizonHours",
                "Length (hours)",
                scenario.HorizonHours,
                value => scenario with { HorizonHours = value },
                "Help that comes later counts for nothing."
            ),
            Assume(
                "equityWeight",
                "Weight on fairness",
                scenario.EquityWeight,
                value => scenario with { EquityWeight = value },
                "From 0, the most people, to 1, the most for the worst-off zone."
            ),
            Assume(
                "material.kgPerPerson",
                "Kilograms a person",
                scenario.Material.KgPerPerson,
                value => scenario with { Material = scenario.Material with { KgPerPerson = value } },
                "Before the two allowances that follow."
            ),
            Assume(
                "material.seasonalFactor",
                "Season",
                scenario.Material.SeasonalFactor,
                value => scenario with { Material = scenario.Material with { SeasonalFactor = value } },
                "1.2 adds a fifth for winter."
            ),
            Assume(
                "material.lossFactor",
                "Loss",
                scenario.Material.LossFactor,
                value => scenario with { Material = scenario.Material with { LossFactor = value } },
                "0.05 adds 5% for what is lost on the way."
            ),
            Assume(
                "survival.alpha",
                scenario.Terms.IsRelief ? "Worth at first (alpha)" : "Survival at first (alpha)",
                scenario.Survival.Alpha,
                value => scenario with { Survival = scenario.Survival with { Alpha = value } },
                $"{CurveMeaning} if help comes at once, beyond the floor."
            ),
            Assume(
                "survival.b",
                "Speed of decline (b)",
                scenario.Survival.B,
                value => scenario with { Survival = scenario.Survival with { B = value } },
                "0 or negative. Further below 0, the curve falls sooner."
            ),
            Assume(
                "survival.c",
                "Shape of decline (c)",
                scenario.Survival.C,
                value => scenario with { Survival = scenario.Survival with { C = value } },
                "1 falls fastest at the start; 2 holds up at first."
            ),
            Assume(
                "survival.d",
                "Floor (d)",
                scenario.Survival.D,
                value => scenario with { Survival = scenario.Survival with { D = value } },
                $"{CurveMeaning} however late help comes."
            ),
        ];

    private static Entry Assume(string place, string title, double value, Func<double, Scenario> set, string help) =>
        new(place, title, Show(value), text => set(Number(text))) { Help = help };
}
