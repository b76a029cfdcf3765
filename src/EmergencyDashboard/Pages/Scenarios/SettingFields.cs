using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What the editor's list of settings holds.</summary>
internal sealed class SettingFields(Scenario scenario)
{
    // In the order in which a planner would ask about them. The others are folded away.
    private static readonly string[] Plain =
    [
        "description",
        "startsAt",
        "horizonHours",
        "aim",
        "fairness",
        "equityWeight",
        "material.kgPerPerson",
        "demand.sigma",
        "travelTimeFactor",
    ];

    private readonly RowFields<Scenario> _row = new("", changed => changed);

    private string CurveMeaning => scenario.Terms.IsRelief ? "What it is worth" : "The share who survive";

    /// <summary>Those that have an effect.</summary>
    public Entry[] All =>
        [
            .. Every
                .Where(entry => scenario.HasGoods ? !IsReplacedByGoods(entry.Place) : entry.Place != "fairness")
                .Select(entry => Plain.Contains(entry.Place) ? entry : entry.Expert())
                .OrderBy(entry => (entry.IsExpert, Array.IndexOf(Plain, entry.Place))),
        ];

    private Entry[] Every =>
        [
            new("description", scenario.Description ?? "", text => scenario with { Description = Optional(text) })
            {
                Help = "Shown under a mission's map.",
                IsProse = true,
            },
            new("attribution", scenario.Attribution ?? "", text => scenario with { Attribution = Optional(text) })
            {
                Help = "Shown on maps and in their exports, such as © OpenStreetMap contributors.",
                IsProse = true,
            },
            _row.Choice(
                "rules",
                scenario.Rules,
                [(RuleSet.Operational, "Operational"), (RuleSet.Paper, "Paper")],
                rules => scenario with { Rules = rules }
            ) with
            {
                Help =
                    "Operational: teams share places, see the queue and report it. Paper: one blind team to a place.",
            },
            _row.Choice("aim", scenario.Aim, [(Aim.Relief, "Relief"), (Aim.Rescue, "Rescue")], aim =>
                scenario with
                {
                    Aim = aim,
                }
            ) with
            {
                Help = "Relief: people need food or shelter. Rescue: they may die before help comes.",
            },
            new("startsAt", GoodsFields.Of(scenario.StartsAt) ?? "", text =>
                scenario with
                {
                    StartsAt = OptionalTime(text),
                }
            )
            {
                Help = $"The local time of hour 0, such as {GoodsFields.TimeExample}. Shifts need it.",
            },
            new("timeZone", scenario.TimeZone ?? "", text => scenario with { TimeZone = Optional(text) })
            {
                Help = "Only for a change of summer time, such as Europe/Rome.",
            },
            new("fairness", Show(scenario.Fairness), text =>
                scenario with
                {
                    Fairness = OptionalNumber(text, NumberSize.Small),
                }
            )
            {
                Help = "From 0, the most days of cover, to 1, the most for a place's first loads. Empty means 0.5.",
            },
            _row.Choice(
                "demand.distribution",
                scenario.Demand.Distribution,
                [(NeedDistribution.Normal, "Normal"), (NeedDistribution.Lognormal, "Lognormal")],
                form => scenario with { Demand = scenario.Demand with { Distribution = form } }
            ) with
            {
                Help = "Normal: an error in people. Lognormal: an error as a factor, which suits rough forecasts.",
            },
            Assume(
                "demand.sigma",
                scenario.Demand.Sigma,
                value => scenario with { Demand = scenario.Demand with { Sigma = value } },
                "People if normal. If lognormal, 0.2 is about 20% off and 0.7 a factor of two.",
                NumberSize.Measure
            ),
            Assume(
                "demand.areaSigma",
                scenario.Demand.AreaSigma,
                value => scenario with { Demand = scenario.Demand with { AreaSigma = value } },
                "A log spread on top of each place's own. A report from one place then says something of the others."
            ),
            new("demand.supplyReportSigma", Show(scenario.Demand.SupplyReportSigma), text =>
                scenario with
                {
                    Demand = scenario.Demand with { SupplyReportSigma = OptionalNumber(text, NumberSize.Small) },
                }
            )
            {
                Help = "Of those still waiting, as a log spread. Empty means 0.3.",
            },
            new("maxJobHours", Show(scenario.MaxJobHours), text =>
                scenario with
                {
                    MaxJobHours = OptionalNumber(text, NumberSize.Small),
                }
            )
            {
                Help = "The most handing out that one order may take. Empty means 6.",
            },
            Assume(
                "demand.reportSigma",
                scenario.Demand.ReportSigma,
                value => scenario with { Demand = scenario.Demand with { ReportSigma = value } },
                "In the same form. 0 means that assessors count exactly.",
                NumberSize.Measure
            ),
            Assume(
                "demand.driftSigma",
                scenario.Demand.DriftSigma,
                value => scenario with { Demand = scenario.Demand with { DriftSigma = value } },
                "0.02 changes need by about 2% each hour, so reports go stale."
            ),
            Assume(
                "travelTimeFactor",
                scenario.TravelTimeFactor,
                value => scenario with { TravelTimeFactor = value },
                "Multiplies every road's time: 2 is twice as slow."
            ),
            Assume(
                "serviceSigma",
                scenario.ServiceSigma,
                value => scenario with { ServiceSigma = value },
                "0.1 makes the work at a place about 10% faster or slower."
            ),
            Assume(
                "horizonHours",
                scenario.HorizonHours,
                value => scenario with { HorizonHours = value },
                "Help that comes later counts for nothing.",
                NumberSize.Measure
            ),
            Assume(
                "equityWeight",
                scenario.EquityWeight,
                value => scenario with { EquityWeight = value },
                "From 0, the most people, to 1, the most for the worst-off place."
            ),
            Assume(
                "material.kgPerPerson",
                scenario.Material.KgPerPerson,
                value => scenario with { Material = scenario.Material with { KgPerPerson = value } },
                "Before the allowances for the season and for loss."
            ),
            Assume(
                "material.seasonalFactor",
                scenario.Material.SeasonalFactor,
                value => scenario with { Material = scenario.Material with { SeasonalFactor = value } },
                "1.2 adds a fifth for winter."
            ),
            Assume(
                "material.lossFactor",
                scenario.Material.LossFactor,
                value => scenario with { Material = scenario.Material with { LossFactor = value } },
                "0.05 adds 5% for what is lost on the way."
            ),
            Assume(
                "survival.alpha",
                scenario.Survival.Alpha,
                value => scenario with { Survival = scenario.Survival with { Alpha = value } },
                $"{CurveMeaning} if help comes at once, beyond the floor."
            ),
            Assume(
                "survival.b",
                scenario.Survival.B,
                value => scenario with { Survival = scenario.Survival with { B = value } },
                "0 or negative. Further below 0, the curve falls sooner."
            ),
            Assume(
                "survival.c",
                scenario.Survival.C,
                value => scenario with { Survival = scenario.Survival with { C = value } },
                "1 falls fastest at the start; 2 holds up at first."
            ),
            Assume(
                "survival.d",
                scenario.Survival.D,
                value => scenario with { Survival = scenario.Survival with { D = value } },
                $"{CurveMeaning} however late help comes."
            ),
        ];

    private bool IsReplacedByGoods(string place) =>
        place.Split('.')[0] switch
        {
            "material" or "survival" => true,
            "equityWeight" => scenario.EquityWeight == 0,
            "aim" => scenario.Aim == Aim.Relief,
            _ => false,
        };

    private static Entry Assume(
        string place,
        double value,
        Func<double, Scenario> set,
        string help,
        NumberSize size = NumberSize.Small
    ) => new(place, Show(value), text => set(Number(text, size))) { Help = help };
}
