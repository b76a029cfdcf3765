using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using EmergencyDashboard.Benchmarks;
using EmergencyDashboard.Benchmarks.Geography;
using EmergencyDashboard.Benchmarks.Search;
using EmergencyDashboard.Benchmarks.Server;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var reports = new Dictionary<string, Action>
{
    // In process, so that the dashboard is not built again for it.
    ["engine"] = () =>
        BenchmarkRunner.Run<EngineBenchmarks>(
            DefaultConfig.Instance.AddJob(
                Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationCount(10).WithWarmupCount(5)
            )
        ),
    ["learners"] = LearningReports.Learners,
    ["policies"] = SearchReports.Policies,
    ["district"] = SearchReports.District,

    ["latency"] = RoutingReports.Latency,
    ["trucks"] = TruckReport.Run,
    ["scale"] = ScaleReport.Run,
    ["valleys"] = ValleyReport.Run,
    ["relief"] = ReliefReports.Shares,
    ["relief-learning"] = ReliefLearningReport.Run,
    ["relief-elsewhere"] = ReliefLearningReport.Elsewhere,
    ["preparedness"] = PreparednessBenchmark.Run,
    ["relief-speed"] = ReliefReports.Speed,
    ["never-worse"] = RandomScenarioReport.Run,
    ["or-tools"] = RoutingReports.OrTools,
    ["operational"] = SearchReports.Operational,
    ["interrupt"] = () => InterruptReport.RunAsync().GetAwaiter().GetResult(),
    ["tables"] = TableReport.Run,
    ["extracts"] = ExtractReport.Run,
    ["rasters"] = RasterReport.Run,
    ["reduction"] = ReductionReport.Run,
    ["gorkha"] = () => GorkhaReport.RunAsync().GetAwaiter().GetResult(),
    ["gorkha-relief"] = GorkhaReliefReport.Run,
    ["pictures"] = () => Pictures.RemakeAsync().GetAwaiter().GetResult(),
    ["editor"] = () => EditorReport.RunAsync().GetAwaiter().GetResult(),
    ["incident"] = () => IncidentReport.RunAsync().GetAwaiter().GetResult(),
    ["seek"] = SeekReport.Run,
    ["start"] = () => StartReport.RunAsync().GetAwaiter().GetResult(),
    ["classroom"] = () => LoadReports.ClassroomAsync().GetAwaiter().GetResult(),
    ["acknowledge"] = () => AcknowledgeReport.RunAsync().GetAwaiter().GetResult(),
    ["churn"] = () => LoadReports.ChurnAsync().GetAwaiter().GetResult(),
    ["refusals"] = () => RefusalReport.RunAsync().GetAwaiter().GetResult(),
    ["study-cores"] = StudyReports.Cores,
    ["paper-page"] = () => PaperReports.PageAsync().GetAwaiter().GetResult(),
    ["paper-stored"] = PaperReports.RemakeStored,

    ["districts"] = DistrictLearningReports.Districts,
    ["district-stages"] = DistrictLearningReports.Stages,
    ["district-values"] = DistrictLearningReports.Values,
    ["going-on"] = DistrictLearningReports.GoingOn,
    ["ablation"] = DistrictLearningReports.Ablation,
    ["training-time"] = LearningReports.Time,
};

if (args.Length == 0 || args.Any(name => !reports.ContainsKey(name)))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(", ", reports.Keys)}.");
    return 2;
}

foreach (var name in args)
    reports[name]();
return 0;
