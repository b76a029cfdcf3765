using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>What the import command printed and saved.</summary>
internal sealed record Imported(Cli Command, Scenario Saved)
{
    public static readonly (string Name, double Need, double Lat, double Lon)[] Reference =
    [
        ("Alder", 400, 27.71, 85.31),
        ("Birch", 250, 27.75, 85.38),
        ("Cedar", 120, 27.8, 85.33),
        ("Damson", 310, 27.68, 85.42),
        ("Elm", 90, 27.83, 85.45),
    ];

    public string Said => Command.Error + Command.Output;

    public Scenario Scenario => Saved ?? throw new InvalidOperationException(Said);

    public List<double> Needs => [.. Scenario.Zones.Select(zone => zone.NominalNeed)];

    public List<double> Minutes => [.. Scenario.Links.Select(link => link.Minutes)];

    public (string, double, double, double)[] Places =>
        [
            .. Scenario.Zones.Select(zone =>
                (zone.DisplayName, zone.NominalNeed, Math.Round(zone.Lat ?? 0, 4), Math.Round(zone.Lon ?? 0, 4))
            ),
        ];

    /// <param name="arguments">Parted by spaces, with ~ for a space within one. A number alone stands for that case's
    /// file.</param>
    public static Task<Imported> CaseAsync(string arguments) => RunAsync([.. Split(arguments).Select(CasePath)]);

    public static async Task<Imported> TextAsync(
        string zones,
        string links = null,
        string arguments = "",
        string joined = null
    )
    {
        using var folder = new TempFolder();
        string[] files = [.. Given("--zones", zones), .. Given("--links", links), .. Given("--join", joined)];
        return await RunAsync([.. files, .. Split(arguments)]);

        string[] Given(string flag, string text) =>
            text is null
                ? []
                :
                [
                    flag,
                    text.Contains('\n') || text.StartsWith('{')
                        ? folder.Write($"{flag[2..]}.csv", text)
                        : CasePath(text),
                ];
    }

    public static async Task<Imported> RunAsync(params string[] arguments)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("s.json");
        var command = await Cli.RunAsync(["import", .. arguments, "--out", path]);
        return new Imported(
            command,
            File.Exists(path) ? ScenarioFile.Parse(path, File.ReadAllText(path)).Scenario : null
        );
    }

    public void AssertRefused(params string[] phrases)
    {
        Assert.True(Command.Exit == 2 && Saved is null, Said);
        AssertSays(phrases);
    }

    public void AssertSays(params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.True(Said.Contains(phrase), Said));

    public double Trip(string from, string to)
    {
        var there = Scenario.Links.Select(link => (link.From, link.To, link.Minutes));
        var back = Scenario
            .Links.Where(link => !link.IsOneWay)
            .Select(link => (link.To, link.From, link.MinutesBack ?? link.Minutes));
        return PlainRoutes.From(from, [.. there, .. back]).GetValueOrDefault(to, double.PositiveInfinity);
    }

    private static IEnumerable<string> Split(string arguments) =>
        arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(argument => argument.Replace('~', ' '));

    private static string CasePath(string argument)
    {
        var folder = Repository.PathOf("tests/ImportCases");
        if (argument.Length == 2 && argument.All(char.IsAsciiDigit))
            return Directory.GetFiles(folder, $"{argument}-*").Single();
        return File.Exists(Path.Combine(folder, argument)) ? Path.Combine(folder, argument) : argument;
    }
}
