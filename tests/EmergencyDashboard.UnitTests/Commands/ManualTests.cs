using System.Text.RegularExpressions;

namespace EmergencyDashboard.UnitTests.Commands;

public sealed partial class ManualTests
{
    [GeneratedRegex("""(?:\]\(|src=")(?!https?:)(?<file>[^)"#]*)(?:#(?<heading>[^)"]+))?[)"]""")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    private static IEnumerable<string> HeadingsOf(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line => Punctuation().Replace(line, "").Trim().Replace(' ', '-'));

    private static bool Leads(string page, Match link)
    {
        var (file, heading) = (link.Groups["file"].Value, link.Groups["heading"].Value);
        var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file);
        return File.Exists(target)
            && (heading == "" || HeadingsOf(target).Contains(heading, StringComparer.OrdinalIgnoreCase));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var links = Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Append(Repository.PathOf("README.md"))
            .SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(link => (Page: page, Link: link)))
            .ToArray();

        Assert.NotEmpty(links);
        Assert.Empty(
            links.Where(at => !Leads(at.Page, at.Link)).Select(at => $"{Path.GetFileName(at.Page)}: {at.Link}")
        );
    }

    [Fact]
    public async Task The_import_guides_example_gives_the_people_that_it_says()
    {
        using var folder = new TempFolder();
        var guide = await File.ReadAllTextAsync(Repository.PathOf("docs/import.md"));
        var tables = guide.Split("```csv")[1..].Select(block => block.Split("```")[0].TrimStart()).ToArray();

        var run = await Cli.RunAsync(
            "import",
            folder.Write("villages.csv", tables[0]),
            folder.Write("roads.csv", tables[1]),
            "--need-ratio",
            "60%",
            "--basket",
            "food-and-shelter",
            "--out",
            folder.PathOf("district.json")
        );

        // 60% of the 13,700 in the row of totals, which is itself left out.
        Assert.Contains("8,220 people in need", guide);
        Assert.Contains("8,220 people in need", run.Output);
    }
}
