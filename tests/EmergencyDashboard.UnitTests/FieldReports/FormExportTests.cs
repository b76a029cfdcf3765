using ClosedXML.Excel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.UnitTests.FieldReports;

public class FormExportTests(SharedServer server) : FieldTest(server)
{
    private const string Header = "start;team;kind;place;kg_food;kg_tarp;_id;_uuid;_validation_status;meta/rootUuid\n";

    private static string Kobo(string food = "250", string tarp = "40", string uuid = "a1", string verdict = "") =>
        $"{Header}2015-04-25T09:30:10.250+05:45;Truck;delivery;N;{food};{tarp};7;{uuid};{verdict};uuid:a1";

    private FormExport Workbook(double? startInUtc)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Valley");
        sheet
            .Cell(1, 1)
            .InsertData(
                new object[][]
                {
                    ["start", "start_utc", "team", "kind", "place", "kg_food", "kg_tarp", "_id", "_uuid"],
                    [new DateTime(2015, 4, 25, 9, 30, 10, 250), startInUtc, "Truck", "delivery", "N", 250, 40, 7, "a1"],
                }
            );
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return (FormExport)ReportSource.Open("kobo.xlsx", bytes.ToArray(), Incident.State.District);
    }

    [Theory]
    [InlineData(
        "\"start\";\"Which team is this?\";\"What do you report?\";\"Where/Which place?\";\"Goods/Food, kg\";\"Goods/Tarpaulins, kg\";\"_id\";\"_uuid\"\n"
            + "2015-04-25 09:30:10.250000+05:45;Truck;Delivered to people;Near;250;40;7;a1"
    )]
    [InlineData(
        "SubmissionDate,start,team,kind,where-place,goods-kg_food,goods-kg_tarp,meta-instanceID,KEY,ReviewState,Edits\n"
            + "2015-04-26T01:00:00.000Z,2015-04-25T03:45:10.250Z,Truck,delivery,N,250,40,uuid:a1,uuid:a1,,0"
    )]
    [InlineData(
        """[{"_id": 7, "start": "2015-04-25T09:30:10.250+05:45", "team": "Truck", "kind": "delivery", "place": "N", "g/kg_food": "250", "g/kg_tarp": "40", "_uuid": "a1"}]"""
    )]
    public void Each_kind_of_export_gives_the_same_reports(string export)
    {
        Assert.Equal([Outcome.Added, Outcome.Added], Import(export));
        Assert.Equal([Outcome.Repeated, Outcome.Repeated], Import(Kobo()));
        Assert.Equal(["25 09:30 N food 250", "25 09:30 N tarp 40"], Counted);
    }

    [Fact]
    public void Roads_counts_and_loads_are_read_and_a_bad_row_is_held_alone()
    {
        Import(
            """
            start;team;kind;place;store;road;road_status;people;kg_food;kg_soap;hours_ago;_uuid
            2015-04-25T10:00+05:45;Truck;road;;;Town–Near;Light vehicles only;;;;;a
            2015-04-25T10:00+05:45;Truck;need;F;;;;1,200;;;1.5;b
            2015-04-25T10:00+05:45;Truck;loaded;;P;;;;12,5;3;;c
            2015-04-25T10:00+05:45;Truck;loaded;;P;;;;1.200;;;d
            2015-04-25T10:00+05:45;Truck;delivery;N;;;;;;;;e
            2015-04-25T10:00+05:45;Truck;stock;;P;;;;5;;;f
            """
        );
        Assert.Equal(["25 08:30 F Need 1200", "25 10:00 P food 12.5", "25 10:00 T-N Road Light"], Counted);
        Assert.Equal(["c", "d", "e", "f"], Incident.State.Held.Select(held => held.Id.Split(':')[1]));
    }

    [Theory]
    [InlineData("meta/rootUuid")]
    [InlineData("no root id")]
    public void An_edit_replaces_the_last_version_and_an_old_export_does_not_undo_it(string lastColumn)
    {
        string[] exports = [Kobo(), Kobo("300", "", "a2"), Kobo(), Kobo("300", "", "a2")];
        foreach (var export in exports)
            Import(export.Replace("meta/rootUuid", lastColumn));
        Assert.Equal(["25 09:30 N food 300"], Counted);
        Import(Kobo(uuid: "a3").Replace("meta/rootUuid", lastColumn));
        Assert.Equal(["25 09:30 N food 250", "25 09:30 N tarp 40"], Counted);
    }

    [Fact]
    public void The_first_version_does_not_replace_an_edit_that_came_before_it()
    {
        Import(Kobo("300", "", "a2"));
        Assert.Equal([Outcome.Repeated], Import(Kobo()));
        Assert.Equal(["25 09:30 N food 300"], Counted);
    }

    [Theory]
    [InlineData("Not Approved", "Approved")]
    [InlineData("validation_status_not_approved", "validation_status_approved")]
    [InlineData("rejected", "approved")]
    public void A_rejected_row_is_withdrawn_until_it_is_approved(string rejected, string approved)
    {
        foreach (
            var (verdict, standing) in new[]
            {
                ("", 2),
                (rejected, 0),
                (rejected, 0),
                ("", 0),
                (approved, 2),
                (approved, 2),
                (rejected, 0),
            }
        )
        {
            Import(Kobo(verdict: verdict));
            Assert.Equal(standing, Counted.Length);
        }

        Assert.Empty(Incident.State.Flags);
        Assert.All(Import(Kobo(verdict: rejected)), outcome => Assert.Equal(Outcome.Repeated, outcome));
    }

    [Fact]
    public void A_good_that_an_edit_took_out_stays_out_when_the_row_is_approved()
    {
        Import(Kobo(verdict: "Not Approved"));
        Import(Kobo("300", "", "a2", "Approved"));
        Assert.Equal(["25 09:30 N food 300"], Counted);
    }

    [Fact]
    public void The_planners_correction_outlasts_the_same_export()
    {
        Import(Kobo(tarp: ""));
        var id = Incident.Log.Lines[^1].Content.Id;
        Incident.Report(Entry("gone", "withdrawal", 20, $"'replaces': '{id}'"));
        Import(Kobo(tarp: "", verdict: "Approved"));
        Assert.Empty(Counted);
    }

    [Fact]
    public void A_workbook_gets_its_zone_back_from_the_forms_own_number()
    {
        // 03:45:10.25 UTC, on day 16,550 after 1 January 1970.
        Import(Workbook(16_550 + (13_510.25 / 86_400)));
        Assert.Equal([Outcome.Repeated, Outcome.Repeated], Import(Kobo()));
    }

    [Fact]
    public void A_time_with_no_zone_is_held_until_a_person_gives_one()
    {
        var export = Workbook(null);
        Assert.Equal([Outcome.Held, Outcome.Held], Import(export));
        Assert.Contains("no time zone", Incident.State.Held[0].Cause);
        Import(export with { Zone = _ => TimeSpan.Zero });
        Assert.Equal([Outcome.Repeated, Outcome.Repeated], Import(export));
        Assert.Equal(["25 15:15 N food 250", "25 15:15 N tarp 40"], Counted);
        Assert.Empty(Incident.State.Held);
    }

    [Fact]
    public void Another_table_is_refused_with_what_is_wanted() =>
        Assert.Contains("HXL tags", Assert.Throws<BadInputException>(() => Open("name,people\nNear,5")).Message);

    [Fact]
    public async Task The_orders_command_reads_exports_in_any_order()
    {
        using var folder = new TempFolder();
        string[] files = [folder.Write("b.csv", Kobo()), folder.Write("a.csv", Kobo("300", "", "a2"))];
        foreach (var (first, second) in new[] { (files[0], files[1]), (files[1], files[0]) })
        {
            var run = await Cli.RunAsync(
                "orders",
                folder.Write("valley.json", Valley),
                "--at",
                "2015-04-25T12:00+05:45",
                "--policy",
                "rate",
                "--reports",
                first,
                "--reports",
                second,
                "--json"
            );
            var covered = run.Json.GetProperty("zones")[1].GetProperty("covered");
            Assert.Equal((60, 0), (covered.GetProperty("food").GetDouble(), covered.GetProperty("tarp").GetDouble()));
        }
    }
}
