using System.Net;
using System.Text.Json;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.UnitTests.FieldReports;

public class TeamLinkTests(SharedServer server) : FieldTest(server)
{
    private static string Count(string id, string more = "", string team = "Truck") =>
        Json(id, "need", 5, $"'team': '{team}', 'zone': 'N', 'people': 120{more}");

    private async Task<string[]> SendAsync(params string[] reports)
    {
        using var phone = Server.Client();
        var receipts = await phone.PostAsync($"{LinkOf("Truck")}/reports", $"[{string.Join(',', reports)}]");
        return [.. receipts.EnumerateArray().Select(receipt => receipt.Text("outcome"))];
    }

    private void Issue(string team, string zone) =>
        Incident.Issue([new TripWriter(Incident.State).Write(team, Food(100, zone))]);

    [Fact]
    public async Task A_report_that_is_sent_again_counts_once_and_can_be_taken_back()
    {
        Assert.Equal(["added"], await SendAsync(Count("phone-1")));
        Assert.Equal(["repeated"], await SendAsync(Count("phone-1")));
        Assert.Equal(["25 05:00 N Need 120"], Counted);
        Assert.Equal("Truck", Incident.Log.Find("phone-1").Via);

        var withdrawal = Json("phone-2", "withdrawal", 6, "'replaces': 'phone-1'");
        Assert.Equal(["added"], await SendAsync(withdrawal));
        Assert.Equal(["repeated"], await SendAsync(withdrawal));
        Assert.Empty(Counted);
    }

    [Fact]
    public async Task A_link_takes_nothing_but_its_own_teams_reports()
    {
        Issue("Van", "F");
        Incident.Report(Entry("phone-van", "need", 1, "'zone': 'F', 'people': 7"), via: "Van");
        var (order, lines) = (Incident.State.Orders[0].Id, Incident.Log.Lines.Length);
        var outcomes = await SendAsync(
            Count("phone-1", team: "Van"),
            Count("radio-1"),
            Count("phone-2", ", 'replaces': 'phone-van'"),
            Count("phone-3", ", 'replaces': 'not-yet-sent'"),
            Count("phone-4", $", 'order': '{order}'"),
            Count("phone-5", ", 'replaces': 'phone-van', 'unknown': 1"),
            Json("phone-6", "withdrawal", 5, $"'replaces': '{order}'"),
            Json("phone-7", "stock", 5, "'supplyPoint': 'P', 'good': 'food', 'kg': 0"),
            Json("phone-8", "team", 5, "'team': 'Truck', 'status': 'out'"),
            Json("phone-9", "delivery", 5, "'agency': 'CARE', 'zone': 'N', 'good': 'food', 'kg': 5"),
            "7"
        );
        Assert.Equal(Enumerable.Repeat("refused", 11), outcomes);
        Assert.Equal(lines, Incident.Log.Lines.Length);
    }

    [Fact]
    public async Task A_link_cannot_undo_the_planners_correction()
    {
        await SendAsync(Count("phone-1"));
        Incident.Report(Entry("mended", "need", 5, "'zone': 'N', 'people': 12, 'replaces': 'phone-1'"));
        Assert.Equal(["refused"], await SendAsync(Json("phone-2", "withdrawal", 6, "'replaces': 'phone-1'")));
        Assert.Equal(["25 05:00 N Need 12"], Counted);
    }

    [Fact]
    public async Task A_held_report_is_said_to_be_held_each_time_that_it_is_sent()
    {
        string[] reports = [Count("phone-1").Replace("\"N\"", "\"Nowhere\""), Count("phone-2").Replace("+05:45", "")];
        Assert.Equal(["held", "held"], await SendAsync(reports));
        Assert.Equal(["held", "held"], await SendAsync(reports));
    }

    [Fact]
    public async Task A_phone_sees_its_own_orders_until_its_link_is_revoked()
    {
        Issue("Van", "F");
        Issue("Truck", "N");
        using var phone = Server.Client();
        var link = LinkOf("Truck");
        var sheet = await phone.ReadAsync($"{link}/orders");
        Assert.True(sheet.GetProperty("isDrill").GetBoolean());
        var stops = Assert.Single(sheet.GetProperty("orders").EnumerateArray()).GetProperty("stops");
        Assert.Equal("Hand out 100 kg of food (4 sacks) at Near", stops[1].Text("text"));
        var again = await phone.ReadAsync($"{link}/orders?lists={sheet.Text("listsVersion")}");
        Assert.Equal(JsonValueKind.Null, again.GetProperty("lists").ValueKind);

        Server.Services.Get<TeamLinks>().Revoke(Incident.Id, "Truck");
        foreach (var route in new[] { "", "/orders", "/formList", "/form.xml", "/submission" })
            Assert.Equal(HttpStatusCode.Forbidden, (await phone.GetAsync(link + route)).StatusCode);
        using var report = new StringContent($"[{Count("phone-1")}]");
        Assert.Equal(HttpStatusCode.Forbidden, (await phone.PostAsync($"{link}/reports", report)).StatusCode);
    }

    [Fact]
    public async Task A_link_is_held_to_its_limits_of_size_and_rate()
    {
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await RefusalAsync(101));
        var tooLong = await Assert.ThrowsAsync<HttpRequestException>(() => SendAsync(new string(' ', 250_000)));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, tooLong.StatusCode);
        for (var request = 0; request < 5; request++)
            await SendAsync([.. Enumerable.Repeat(Count("phone-1"), 100)]);
        Assert.Equal(HttpStatusCode.TooManyRequests, await RefusalAsync(100));

        async Task<HttpStatusCode?> RefusalAsync(int count) =>
            (
                await Assert.ThrowsAsync<HttpRequestException>(() =>
                    SendAsync([.. Enumerable.Repeat(Count("phone-1"), count)])
                )
            ).StatusCode;
    }
}
