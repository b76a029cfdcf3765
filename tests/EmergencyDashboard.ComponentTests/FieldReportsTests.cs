using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.FieldReports;
using EmergencyDashboard.Services.Incidents;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class FieldReportsTests : PageTest
{
    private (IRenderedComponent<T> Panel, Incident Incident) Open<T>()
        where T : IComponent
    {
        var start = new DateTimeOffset(2015, 4, 25, 0, 0, 0, TimeSpan.Zero);
        var scenario = ScenarioCatalog.BuiltIn("valley-relief").Scenario;
        var incident = Services.GetRequiredService<IncidentStore>().Start("Valley", scenario, start, isDrill: false);
        return (Render<T>(given => given.AddCascadingValue(incident).AddCascadingValue(incident.State)), incident);
    }

    [Fact]
    public async Task Links_are_made_for_every_team_with_a_warning_that_no_phone_can_reach_them()
    {
        var (panel, incident) = Open<TeamLinksPanel>();
        Assert.Contains("listens only on this computer", panel.Markup);
        await panel.PressAsync("Make a link for every team");
        Assert.Equal(incident.State.Teams.Length, panel.FindAll(".share-link img").Count);
    }

    [Fact]
    public async Task One_file_follows_another_and_an_export_from_a_drill_waits_for_a_yes()
    {
        var (panel, incident) = Open<ReportFilesPanel>();
        Upload(
            "a.json",
            """[{"id": "a", "kind": "note", "observedAt": "2015-04-25T09:00Z", "text": "<b>Rain</b>"}, {"id": "b"}]"""
        );
        panel.WaitForAssertion(() => Assert.Contains("1 report went in", panel.Find(".outcome h2").TextContent));
        Assert.Contains("1 held", panel.Find(".outcome h2").TextContent);
        Assert.Contains("<b>Rain</b>", panel.Find(".outcome").TextContent);

        var lines = incident.Log.Lines.Length;
        Upload(
            "kobo.csv",
            "start;incident;team;kind;place;people;_uuid\n2015-04-25T09:00Z;drill;Truck1;need;Hembek;5;u"
        );
        panel.WaitForAssertion(() => Assert.Contains("another incident", panel.Find(".asking").TextContent));
        Assert.Equal(lines, incident.Log.Lines.Length);
        await panel.PressAsync("Import");
        panel.WaitForAssertion(() =>
            Assert.Contains("Hembek has 5 people in need.", panel.Find(".outcome").TextContent)
        );

        void Upload(string name, string text) =>
            panel.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText(text, name));
    }
}
