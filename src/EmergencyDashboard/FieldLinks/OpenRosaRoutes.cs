using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using EmergencyDashboard.Api;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.FieldForms;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.FieldReports;
using EmergencyDashboard.Services.Incidents;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace EmergencyDashboard.FieldLinks;

/// <summary>Lets ODK Collect and KoboCollect take a team's link for their server.</summary>
internal static class OpenRosaRoutes
{
    private const string Xml = "text/xml; charset=utf-8";
    private const string Part = "xml_submission_file";

    private static readonly XNamespace Lists = "http://openrosa.org/xforms/xformsList";
    private static readonly XNamespace Replies = "http://openrosa.org/http/response";

    public static void Map(RouteGroupBuilder links)
    {
        var routes = links.MapGroup("/{token}").AddEndpointFilter(InOpenRosaTermsAsync);
        routes.MapGet("/formList", (string token, HttpRequest request, TeamDesk desk, Access access) =>
        {
            var origin = access.PublicUrl?.GetLeftPart(UriPartial.Authority) ?? $"{request.Scheme}://{request.Host}";
            return FormList(desk.Open(token), $"{origin}{TeamRoutes.PathOf(token)}/form.xml");
        });
        routes.MapGet("/form.xml", (string token, TeamDesk desk) =>
            Results.Bytes(XForm.Write(desk.Open(token).Form), Xml)
        );
        routes.MapMethods("/submission", [HttpMethods.Head, HttpMethods.Get], (string token, TeamDesk desk) =>
        {
            desk.Open(token);
            return Results.NoContent();
        });
        routes.MapPost("/submission", async (string token, HttpRequest request, TeamDesk desk) =>
        {
            var line = desk.Open(token);
            return Answer(ReceiptView.Of(line.Submit(await ReadPartAsync(request)), line.Incident));
        });
    }

    private static async ValueTask<object?> InOpenRosaTermsAsync(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate next
    )
    {
        var headers = call.HttpContext.Response.Headers;
        headers["X-OpenRosa-Version"] = "1.0";
        headers["X-OpenRosa-Accept-Content-Length"] = Limits.LinkRequestBytes.ToString(CultureInfo.InvariantCulture);
        try
        {
            return await next(call);
        }
        catch (RefusalException refusal)
        {
            return Reply(
                refusal is WrongStateException ? Status409Conflict : ApiProblems.StatusOf(refusal),
                refusal.Message
            );
        }
    }

    private static IResult FormList(TeamLine line, string address)
    {
        var form = line.Form;
#pragma warning disable CA5351 // The protocol names MD5, and uses it only to notice a changed form.
        var hash = Convert.ToHexStringLower(MD5.HashData(XForm.Write(form)));
#pragma warning restore CA5351
        var entry = new XElement(
            Lists + "xform",
            new XElement(Lists + "formID", form.Id),
            new XElement(Lists + "name", form.Title),
            new XElement(Lists + "version", form.Version),
            new XElement(Lists + "hash", $"md5:{hash}"),
            new XElement(Lists + "downloadUrl", address)
        );
        return Results.Text(new XElement(Lists + "xforms", entry).ToString(), Xml);
    }

    private static async Task<byte[]> ReadPartAsync(HttpRequest request)
    {
        request.Body = new MemoryStream(await request.ReadLimitedAsync());
        try
        {
            var parts = request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
            if (parts.Files[Part] is { } file)
            {
                using var bytes = new MemoryStream();
                await file.CopyToAsync(bytes);
                return bytes.ToArray();
            }

            if (parts[Part] is [{ } text])
                return Encoding.UTF8.GetBytes(text);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            // It was cut short, or is not multipart after all.
        }

        throw new BadInputException("submission", $"it must be multipart, with the part {Part}.");
    }

    private static IResult Answer(ReceiptView[] receipts) =>
        receipts.FirstOrDefault(receipt => receipt.Outcome == Outcome.Refused) is { } refused
            ? Reply(Status409Conflict, $"Refused: {refused.Cause}")
        : receipts.FirstOrDefault(receipt => receipt.Outcome == Outcome.Held) is { } held
            ? Reply(Status202Accepted, $"Held for headquarters to settle: {held.Cause}")
        : Reply(Status201Created, string.Join(' ', ["Received.", .. receipts.SelectMany(receipt => receipt.Flags)]));

    private static IResult Reply(int status, string message) =>
        Results.Text(
            new XElement(
                Replies + "OpenRosaResponse",
                new XElement(
                    Replies + "message",
                    new XAttribute("nature", status < Status400BadRequest ? "submit_success" : "error"),
                    PrintableText.Of(message)
                )
            ).ToString(),
            Xml,
            statusCode: status
        );
}
