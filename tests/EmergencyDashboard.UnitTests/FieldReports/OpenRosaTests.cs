using System.Net;
using System.Security.Cryptography;
using System.Xml.Linq;
using ClosedXML.Excel;
using EmergencyDashboard.Reporting.FieldForms;
using EmergencyDashboard.Services.FieldReports;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.UnitTests.FieldReports;

public class OpenRosaTests(SharedServer server) : FieldTest(server)
{
    private string Filled =>
        $"""
            <data id="incident_{Incident.Id}" xmlns:orx="http://openrosa.org/xforms"><start>2015-04-25T09:30:10.250+05:45</start>
            <team>Truck</team><kind>delivery</kind><place>N</place><kg_food>250</kg_food><kg_tarp/><note>Dry</note>
            <orx:meta><orx:instanceID>uuid:a1</orx:instanceID></orx:meta></data>
            """;

    private async Task<HttpResponseMessage> CallAsync(HttpMethod method, string route, HttpContent body = null)
    {
        using var collect = Server.Client();
        using var request = new HttpRequestMessage(method, $"{LinkOf("Truck")}/{route}") { Content = body };
        request.Headers.TransferEncodingChunked = body is null ? null : true;
        var reply = await collect.SendAsync(request);
        Assert.Equal(["1.0"], reply.Headers.GetValues("X-OpenRosa-Version"));
        return reply;
    }

    private async Task<int> SubmitAsync(string xml, string part = "xml_submission_file")
    {
        using var body = new MultipartFormDataContent { { new StringContent(xml), part, "filled.xml" } };
        var reply = await CallAsync(HttpMethod.Post, "submission?deviceID=collect", body);
        Assert.Equal("OpenRosaResponse", XElement.Parse(await reply.Content.ReadAsStringAsync()).Name.LocalName);
        return (int)reply.StatusCode;
    }

    [Fact]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "The protocol names MD5.")]
    public async Task The_list_names_the_form_by_its_hash_and_a_head_request_gives_the_limit()
    {
        XNamespace lists = "http://openrosa.org/xforms/xformsList";
        var list = XElement.Parse(await (await CallAsync(HttpMethod.Get, "formList")).Content.ReadAsStringAsync());
        var form = await (await CallAsync(HttpMethod.Get, "form.xml")).Content.ReadAsByteArrayAsync();
        var data = XElement.Load(new MemoryStream(form)).Descendants().First(node => node.Name.LocalName == "data");
        Assert.Equal(
            [
                data.Attribute("id").Value,
                "DRILL: Valley",
                data.Attribute("version").Value,
                $"md5:{Convert.ToHexStringLower(MD5.HashData(form))}",
                $"https://relief.example{LinkOf("Truck")}/form.xml",
            ],
            "formID name version hash downloadUrl"
                .Split(' ')
                .Select(name => list.Element(lists + "xform").Element(lists + name).Value)
        );
        var head = await CallAsync(HttpMethod.Head, "submission");
        Assert.Equal(HttpStatusCode.NoContent, head.StatusCode);
        Assert.Equal(["250000"], head.Headers.GetValues("X-OpenRosa-Accept-Content-Length"));
    }

    [Fact]
    public async Task A_submission_counts_once_though_it_comes_again_and_then_in_an_export()
    {
        Assert.Equal(201, await SubmitAsync(Filled));
        Assert.Equal(201, await SubmitAsync(Filled));
        Assert.Equal(409, await SubmitAsync(Filled.Replace(">250<", ">300<")));
        Assert.Equal(409, await SubmitAsync(Filled.Replace("Dry", "Wet")));
        Assert.Equal(
            [Outcome.Repeated],
            Import(
                "start;team;kind;place;kg_food;_id;_uuid\n2015-04-25 09:30:10.250000+05:45;Truck;delivery;N;250.0;7;a1"
            )
        );
        Assert.Equal(["25 09:30 N food 250"], Counted);
    }

    [Theory]
    [InlineData(">N<", ">Nowhere<", 202)]
    [InlineData("+05:45", "", 202)]
    [InlineData("Truck", "Van", 403)]
    [InlineData("delivery", "team", 403)]
    [InlineData("incident_", "other_", 404)]
    [InlineData("uuid:a1", "", 400)]
    [InlineData("</data>", "", 400)]
    [InlineData("<orx:meta>", "<orx:meta><orx:deprecatedID>uuid:a0</orx:deprecatedID>", 400)]
    public async Task A_faulty_submission_is_held_or_refused(string right, string wrong, int status)
    {
        Assert.Equal(status, await SubmitAsync(Filled.Replace(right, wrong)));
        Assert.Empty(Counted);
        Assert.Equal(status == 202 ? 1 : 0, Incident.State.Held.Length);
    }

    [Fact]
    public async Task A_submission_needs_its_part_and_must_fit_the_limit()
    {
        Assert.Equal(400, await SubmitAsync(Filled, part: "photo"));
        Assert.Equal(413, await SubmitAsync(Filled + new string(' ', 250_000)));
    }

    [Fact]
    public async Task An_added_place_joins_the_form_as_text_under_a_name_that_a_form_allows()
    {
        var before = Incident.Form().Version;
        Incident.Report(
            Entry("camp", "addPlace", 1, "'zone': 'नयाँ camp', 'name': '=${team} <b>', 'near': 'N', 'minutes': 5")
        );
        Assert.NotEqual(before, Incident.Form().Version);
        using var book = new XLWorkbook(new MemoryStream(XlsForm.Write(Incident.Form())));
        Assert.Equal(["survey", "choices", "settings"], book.Worksheets.Select(sheet => sheet.Name));
        var camp = book.Worksheet("choices").RowsUsed().First(row => row.Cell(1).GetText() == "place");
        Assert.Equal(("=$ {team} ‹b›", false), (camp.Cell(3).GetText(), camp.Cell(3).HasFormula));
        Assert.Matches("^[A-Za-z0-9_]+$", camp.Cell(2).GetText());

        await SubmitAsync(Filled.Replace(">N<", $">{camp.Cell(2).GetText()}<"));
        Assert.Contains("25 09:30 नयाँ camp food 250", Counted);
    }
}
