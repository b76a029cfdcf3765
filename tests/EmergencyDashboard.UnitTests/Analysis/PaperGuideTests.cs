using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.PaperGuide;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using Microsoft.Extensions.Logging.Abstractions;

namespace EmergencyDashboard.UnitTests.Analysis;

public class PaperGuideTests
{
    private static readonly GuideLearner Brief = new(IsAsPublished: true, WithAssessment: true) { Episodes = 3 };

    private static double[] Column(Section section, int column) =>
        [.. section.Table.Rows.Select(row => ((Figure)row[column]).Rounded)];

    private static async Task<GuideTraining> EndOfAsync(GuideTrainings trainings) =>
        (await trainings.All.WatchAsync().FirstAsync(all => !all[Brief].IsActive))[Brief];

    [Fact]
    public void The_published_route_gives_the_hours_worked_from_its_needs_and_roads()
    {
        var section = SixZoneStep.Run().Sections[0];

        // Need / 400 and need / 150 hours at each zone, and the minutes of Table A2 between them.
        Assert.Equal([0.9775, 2.6525, 6.6192, 9.6400, 13.0691, 18.2066], Column(section, 2));
        Assert.Equal([2.6067, 6.1567, 15.1233, 19.9567, 27.9897, 34.9397], Column(section, 4));
        Assert.Contains("3,069 people", section.Details);
        Assert.Contains("agree at 4 of the 6 zones. They differ at XGT and LT,", section.Details);
    }

    [Fact]
    public void Losing_the_road_to_Lazi_turns_the_assessors_back_and_puts_Mangpu_first()
    {
        var step = LinkFailureStep.Run(LinkFailureStep.AsDescribed);

        // They leave XGT after 391 / 400 h, 36 min and 1,200 / 400 h, and go half of 107 min and back.
        Assert.Equal(0.9775 + 0.6 + 3 + (107 / 60.0), step.OpensAtHour.Value, 6);
        Assert.Contains(
            "goes QLT → XGT → MT → LT → CT → QDT, in place of QLT → XGT → LT → MT",
            step.Sections[0].Details
        );

        // XGT–MT and LT–QLT–CT take 116 + 153 min, where XGT–LT and MT–CT took 107 + 149.
        Assert.Contains("costs 13 min", step.Sections[0].Finding);
    }

    [Fact]
    public void Losing_a_road_that_no_team_needs_is_not_called_a_replan()
    {
        var section = LinkFailureStep.Run(LinkFailureStep.AsCounted).Sections[0];

        Assert.EndsWith("nothing is replanned.", section.Finding);
        Assert.Equal(Column(section, 3), Column(section, 4));
    }

    [Fact]
    public void Without_assessment_a_zone_falls_short_by_the_mean_of_its_forecast_error()
    {
        var section = AssessmentStep.Run(PaperClaims.SixZones).Sections[0];

        // A normal error of 3 people leaves 3 / √(2π) unserved on average.
        double[] needs = [391, 450, 435, 1200, 435, 1105];
        Assert.All(needs.Zip(Column(section, 2)), zone => Assert.Equal(100 - (119.7 / zone.First), zone.Second, 0.15));
        Assert.All(Column(section, 1), met => Assert.InRange(met, 99.9, 100));
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void Each_claim_is_measured_on_its_own_zones_and_every_difference_has_a_reason()
    {
        var step = ClaimsStep.Run();
        var rows = step.Sections[0].Table.Rows.ToDictionary(row => (string)row[0]);

        Assert.Equal(PaperClaims.All.Select(claim => claim.Text), rows.Keys);
        Assert.All(rows.Values, row => Assert.Equal(row[6] is Claim.Reproduced, row[7] is ""));
        Assert.Equal("34.94", rows["Hours for the supply team on the published route"][3].ToString());

        // The rescued and the three gains over other methods have two rows each.
        Assert.StartsWith("Of 14 claims: ", step.Sections[0].Finding);

        // Twelve zones allow 5,199, and six only 3,213.
        Assert.InRange(((Figure)rows["People rescued by our variant"][3]).Value, 5100, 5199);
        Assert.Contains(step.ForExport.Sections, section =>
            section.Text.Contains("study paper dingri --runs 100 --trainings 5")
        );
    }

    [Fact]
    public void The_first_stored_training_scores_what_the_shipped_policy_of_its_seed_does()
    {
        var stored = StoredTrainings.Shipped;
        var study = GuideRuns.PaperStudy(PaperClaims.TwelveZones);
        var shipped = new Arm("d3qn-per", true);

        Assert.Equal(
            (study.Settings.Episodes, study.Settings.Runs, study.Settings.Trainings),
            (stored.Episodes, stored.Worlds, stored.MeanRescued.Length)
        );
        Assert.Equal(GuideRuns.Run(study, [shipped]).Summarise(shipped).Mean, stored.MeanRescued[0], 0.01);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void A_new_training_gives_the_first_stored_result()
    {
        Learning.NetworkTests.NeedsTorch();

        // Another kind of processor rounds differently, and may end on a neighbouring policy.
        Assert.Equal(StoredTrainings.Shipped.MeanRescued[0], StoredTrainings.Train(count: 1).MeanRescued[0], 2.0);
    }

    [Fact]
    public async Task A_training_starts_once_and_stays_stopped_until_it_is_asked_for_again()
    {
        var begun = 0;
        using var running = new SemaphoreSlim(0);
        using var trainings = new GuideTrainings(NullLogger<GuideTrainings>.Instance)
        {
            Train = (_, _, _, stop) =>
            {
                Interlocked.Increment(ref begun);
                running.Release();
                stop.WaitHandle.WaitOne();
            },
        };

        trainings.Start(Brief);
        trainings.Start(Brief);
        trainings.StartAgain(Brief);
        await AllThreeBeginAsync();
        trainings.Stop();
        Assert.True((await EndOfAsync(trainings)).WasStopped);
        trainings.Start(Brief);
        Assert.Equal((3, false), (begun, trainings.All.Value[Brief].IsActive));

        trainings.StartAgain(Brief);
        await AllThreeBeginAsync();
        Assert.Equal(6, begun);

        Task AllThreeBeginAsync() =>
            Task.WhenAll(Enumerable.Range(0, 3).Select(_ => running.WaitAsync(TestContext.Current.CancellationToken)));
    }

    [Fact]
    public async Task Without_libtorch_the_step_tells_of_Q_learning_alone()
    {
        using var trainings = new GuideTrainings(NullLogger<GuideTrainings>.Instance)
        {
            Train = (learner, method, report, stop) =>
            {
                if (method != Method.QLearning)
                    throw new MissingLibraryException("training", "no libtorch.");
                learner.Train(method, report, stop);
            },
        };

        trainings.Start(Brief);
        var training = await EndOfAsync(trainings);
        var section = LearningStep.Of(training).Sections[0];

        Assert.False(training.WasStopped);
        Assert.All(training.Curves[..2], curve => Assert.Contains("no libtorch", curve.Failure));
        Assert.StartsWith("After 3 episodes, Q-learning (as published)", section.Finding);
        Assert.Equal(
            ["Q-learning: Q-value", "Q-learning: real return"],
            section.Charts[0].Series.OfType<LineSeries>().SkipLast(1).Select(line => line.Name)
        );
    }
}
