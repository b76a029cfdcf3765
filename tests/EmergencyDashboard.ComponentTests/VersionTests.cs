using Bunit;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Services.Scenarios;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

/// <summary>Unsaved work, two tabs on one scenario, and the names in the library.</summary>
public class VersionTests : PageTest
{
    private static readonly Scenario Six = ScenarioCatalog.BuiltIn("dingri-six").Scenario;

    private ScenarioLibrary Library => Services.GetRequiredService<ScenarioLibrary>();

    private static Task NameAsync(IRenderedComponent<IComponent> page, string text) =>
        page.InvokeAsync(() =>
            page.Find("[aria-label='Scenario name']").InputAsync(new ChangeEventArgs { Value = text })
        );

    private static string NameOn(IRenderedComponent<IComponent> page) =>
        page.Find("[aria-label='Scenario name']").GetAttribute("value");

    private static string[] Differences(IRenderedComponent<IComponent> page) =>
        [
            .. page.FindAll(".differences tbody tr")
                .Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent))),
        ];

    private IRenderedComponent<IComponent> Edit(string id) =>
        Render<EditorPage>(parameters => parameters.Add(editor => editor.Id, id));

    private async Task<(string Id, IRenderedComponent<IComponent> Second)> ConflictAsync()
    {
        var id = Library.Add(Six);
        var (first, second) = (Edit(id), Edit(id));
        await NameAsync(first, "First");
        await NameAsync(second, "Second");
        await first.PressAsync("Save");
        return (id, second);
    }

    [Theory]
    [InlineData("Save mine instead", "Second", "Second", "First")]
    [InlineData("Use the other tab's", "First", "First", "Second")]
    [InlineData("Keep both, one as a copy", "Copy of Second, First", "Second", "")]
    public async Task A_conflict_shows_what_differs_and_offers_either_version(
        string choice,
        string saved,
        string shown,
        string undone
    )
    {
        var (_, page) = await ConflictAsync();
        await page.PressAsync("Save");
        Assert.Equal(["Name|Second|First"], Differences(page));
        Assert.Equal("First", Library.All().Single().Name);

        await page.PressAsync(choice);

        Assert.Equal(
            (saved, shown),
            (string.Join(", ", Library.All().Select(entry => entry.Name).Order()), NameOn(page))
        );
        Assert.Empty(page.FindAll(".versions"));
        Assert.Empty(Services.GetRequiredService<UnsavedEdits>().Ids());
        if (undone.Length == 0)
            return;
        await page.PressAsync("Undo");
        Assert.Equal(undone, NameOn(page));
    }

    [Fact]
    public async Task A_reload_shows_what_was_saved_and_offers_the_other_tabs_work()
    {
        var (id, _) = await ConflictAsync();
        Render<LibraryPage>().Shows("th", "Has unsaved changes");

        var reloaded = Edit(id);

        Assert.Equal("First", NameOn(reloaded));
        Assert.Equal(["Name|First|Second"], Differences(reloaded));
        await reloaded.PressAsync("Use the unsaved one");
        await reloaded.PressAsync("Save");
        Assert.Equal("Second", Library.Get(id).Scenario.Name);
        Assert.Empty(Render<LibraryPage>().FindAll(".unsaved"));
    }

    [Fact]
    public async Task Work_on_a_scenario_that_was_deleted_meanwhile_is_saved_as_a_copy()
    {
        var id = Library.Add(Six);
        var page = Edit(id);
        await NameAsync(page, "Mine");
        Library.SetDeleted(id, true);

        await page.PressAsync("Save");
        page.Shows("[role=alert]", "Save as a copy to keep your version");
        await page.PressAsync("Save as a copy");

        Assert.Equal("Copy of Mine", Library.All().Single(entry => !entry.IsDeleted).Name);
    }

    [Fact]
    public void Differences_are_told_by_name()
    {
        Scenario mine = new()
        {
            Name = "D",
            Zones = [new("z1", 10) { Name = "Ghat" }, new("z2", 20) { Name = "Pul" }],
            Links = [new("l1", "z1", "z2", 30)],
            Teams = [new("Truck", TeamKind.Supply, "z1", 1)],
        };
        var theirs = mine with
        {
            Zones = [mine.Zones[0] with { NominalNeed = 15 }, mine.Zones[1]],
            Links = [],
            Teams = [mine.Teams[0] with { Start = "z2" }],
        };

        Assert.Equal(
            [
                ("Team Truck", "Ghat", "Pul"),
                ("Place Ghat", "10", "15"),
                ("Road from Ghat to Pul", "there", "not there"),
            ],
            ScenarioDifferences
                .Between(mine, theirs)
                .Select(found => (found.What.Split(':')[0], found.Mine, found.Theirs))
        );
    }

    [Fact]
    public async Task An_empty_name_is_refused_and_the_longest_can_be_copied()
    {
        var id = Library.Add(Six with { Name = new string('W', 500) });
        var page = Edit(id);
        await NameAsync(page, " ");
        await page.PressAsync("Save");
        page.Shows("[role=alert]", "must not be empty");
        await page.PressAsync("Save as a copy");
        Assert.Single(Library.All());

        Library.AddCopy(Library.Get(id).Scenario);
        Library.AddCopy(Library.Get(id).Scenario);

        Assert.Equal(3, Library.All().DistinctBy(entry => entry.Name).Count(entry => entry.Name.Length <= 500));
    }
}
