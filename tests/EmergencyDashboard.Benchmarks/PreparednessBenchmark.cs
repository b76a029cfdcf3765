namespace EmergencyDashboard.Benchmarks;

/// <summary>The worked example of docs/preparedness.md, as a whole command.</summary>
internal static class PreparednessBenchmark
{
    private static readonly string[] Quakes =
    [
        "-27.7428,-129.89394,7.2,10",
        "-27.93,-130.02,7,10",
        "-27.75,-130.15,6.8,10",
    ];

    private static readonly string[] Costs =
    [
        "truck=60000",
        "tractor=25000",
        "helicopter=400000",
        "porters=4000",
        "repair=30000",
        "stock-food=900",
        "stock-shelter=3000",
        "depot=20000",
        "hub=5000",
        "bridge=80000",
    ];

    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory("preparedness");
        string[] arguments =
        [
            "study",
            "preparedness",
            "valley-relief",
            "--target",
            "90%",
            "--by-day",
            "5",
            "--out",
            folder.FullName,
            .. Quakes.SelectMany(quake => new[] { "--quake", quake }),
            .. Costs.SelectMany(cost => new[] { "--cost", cost }),
        ];
        var (_, seconds) = Report.Timed(() =>
            Commands.CommandLine.RunAsync(arguments, Console.Out, Console.Error).GetAwaiter().GetResult()
        );
        Console.WriteLine($"It took {seconds:0} s on {Environment.ProcessorCount} cores.");
    }
}
