using System.CommandLine;
using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Commands;

/// <summary>The options of <c>study preparedness</c>.</summary>
internal sealed class PreparednessArguments
{
    public Option<string> Target { get; } =
        new("--target")
        {
            HelpName = "SHARE",
            Description = "For preparedness: the share of those in need to cover; 90% if not given.",
        };

    public Option<int?> ByDay { get; } =
        new("--by-day")
        {
            HelpName = "N",
            Description = "For preparedness: the day by whose end they are covered; 5 if not given.",
        };

    public Option<string[]> Quakes { get; } =
        new("--quake")
        {
            HelpName = "LAT,LON,MAGNITUDE,DEPTH_KM",
            Description = "For preparedness: an earthquake to prepare for. May be repeated.",
        };

    public Option<string[]> Shakings { get; } =
        new("--shaking")
        {
            HelpName = "FILE",
            Description =
                "For preparedness: an earthquake as a ShakeMap grid, contours or event record. May be repeated.",
        };

    /// <summary>Null if none of them was given.</summary>
    public PreparednessQuestion? Question(ParseResult parsed, Scenario scenario, Terminal terminal)
    {
        FearedQuake[] earthquakes =
        [
            .. (parsed.GetValue(Quakes) ?? [])
                .Select(text => GeographyArguments.FourNumbers(Quakes, text))
                .Select(numbers => FearedQuake.Of(new Quake(numbers[0], numbers[1], numbers[2], numbers[3]))),
            .. (parsed.GetValue(Shakings) ?? []).Select(path => Read(path, scenario, terminal)),
        ];
        var (target, byDay) = (parsed.GetValue(Target), parsed.GetValue(ByDay));
        if (target is null && byDay is null && earthquakes.Length == 0)
            return null;
        var usual = PreparednessQuestion.UsualFor(scenario);
        return new(target is null ? usual.Target : Share(target), byDay ?? usual.ByDay, [.. earthquakes]);
    }

    /// <summary>90%, 90 and 0.9 are the same.</summary>
    private static double Share(string text) =>
        double.TryParse(text.TrimEnd('%', ' '), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number / (text.Contains('%') || number > 1 ? 100 : 1)
            : throw new BadInputException($"--target {text}", "write it as a percentage, such as 90%.");

    private static FearedQuake Read(string path, Scenario scenario, Terminal terminal)
    {
        var notes = new ImportNotes();
        var source = ShakingFile.Read(new LargeFile(path, path), ImportProgress.None, notes);
        Problem[] problems = [.. notes.All.Select(note => note.Problem)];
        BadInputException.ThrowIfErrors(path, problems);
        terminal.Report(path, problems);
        return FearedQuake.Of(Path.GetFileName(path), source, scenario);
    }
}
