using Bunit;
using EmergencyDashboard.Core.Authoring;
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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_changes_of_two_tabs_can_be_combined(bool isOtherSaved)
    {
        var id = Library.Add(Six);
        var page = Edit(id);
        await NameAsync(page, "Mine");
        var theirs = Six with { Zones = Six.Zones.SetItem(1, Six.Zones[1] with { NominalNeed = 77 }) };
        if (isOtherSaved)
        {
            Library.Save(id, theirs, revision: 1);
            await page.PressAsync("Save");
        }
        else
        {
            Services.GetRequiredService<UnsavedEdits>().Remember(new(id, 1, "other"), theirs);
            page = Edit(id);
        }

        await page.PressAsync("Combine the changes of both");
        if (!isOtherSaved)
            await page.PressAsync("Save");

        var saved = Library.Get(id).Scenario;
        Assert.Equal(("Mine", 77), (saved.Name, saved.Zones[1].NominalNeed));
        Assert.Empty(Services.GetRequiredService<UnsavedEdits>().Ids());
    }

    [Fact]
    public void Changes_are_combined_only_if_they_fit_together()
    {
        var old = BlankScenario.Create("D") with { Zones = [Place("a"), Place("b"), Place("c")] };
        var withoutC = old with { Zones = old.Zones.RemoveAt(2) };
        var withD = old with { Zones = old.Zones.Add(Place("d")) };

        var merged = ScenarioMerge.Of(old, withoutC.WithAccepted(AssumedTopic.Period), withD);

        Assert.Equal(["a", "b", "d"], merged.Zones.Select(zone => zone.Id));
        Assert.Equal(old.Assumed.Remove(AssumedTopic.Period).ToArray(), merged.Assumed.ToArray());
        Assert.Null(ScenarioMerge.Of(old, old with { Name = "A" }, old with { Name = "B" }));
        Assert.Null(ScenarioMerge.Of(old, withoutC, old.WithZone(2, Place("c") with { Population = 9 })));
        Assert.Null(ScenarioMerge.Of(old, withoutC, old with { Links = [new("l", "a", "c", 30)] }));
        Assert.Null(ScenarioMerge.Of(old, withD, old.WithQuake(new(28, 84, 7, 10))));

        static Zone Place(string id) =>
            new(id, 5)
            {
                Lat = 28,
                Lon = 84,
                NeedSource = NeedSource.Counted,
            };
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
