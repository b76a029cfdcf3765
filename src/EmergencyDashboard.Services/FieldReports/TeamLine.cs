using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Services.FieldReports;

/// <summary>All that one team's link may put in the log.</summary>
internal sealed class TeamLine(Incident incident, string team, ReportRates rates)
{
    /// <summary>So that a link cannot take an id that a file or another program will want.</summary>
    public const string IdPrefix = "phone-";

    private const string OnlyItsOwn = "a link takes only its own team's loads, deliveries, roads and counts.";

    public Incident Incident => incident;
    public string Team => team;
    public FieldForm Form => incident.Form(team);

    /// <summary>One receipt for each, as from <see cref="Incident"/>.</summary>
    public Receipt[] Report(IReadOnlyList<IncomingEntry> entries)
    {
        if (entries.Count > Limits.LinkReportsInRequest)
            throw new TooLargeException(
                "request",
                Checks.Excess(entries.Count, Limits.LinkReportsInRequest, "reports")
            );
        rates.TakeForLink(incident.Id, team, entries.Count);
        var state = incident.State;
        List<IncomingEntry> allowed = [];
        List<Receipt?> refusals = [];
        foreach (var entry in entries)
        {
            var cause = Objection(entry, state, allowed);
            refusals.Add(cause is null ? null : new Receipt(entry.Id, Outcome.Refused, cause));
            if (cause is null)
                allowed.Add(entry);
        }

        var receipts = new Queue<Receipt>(incident.Report(allowed, team));
        return [.. refusals.Select(refusal => refusal ?? receipts.Dequeue())];
    }

    /// <summary>A filled form, by OpenRosa. It can replace nothing.</summary>
    public Receipt[] Submit(byte[] xml)
    {
        var submission = SubmittedXml.Read(xml, Form.Id, new FormAnswers(incident.State.District), team);
        if (submission.Reports.Count > Limits.LinkReportsInRequest)
            throw new TooLargeException(
                "submission",
                Checks.Excess(submission.Reports.Count, Limits.LinkReportsInRequest, "goods")
            );
        rates.TakeForLink(incident.Id, team, submission.Reports.Count);
        return incident.Report(
            log =>
                log.Earlier() is var earlier && submission.ConflictsWith(earlier)
                    ? throw new WrongStateException(
                        "submission",
                        "another with this instanceID has other answers. Tell headquarters."
                    )
                    : submission.Entries(earlier, incident.Now),
            team
        );
    }

    private string? Objection(IncomingEntry incoming, IncidentState state, List<IncomingEntry> before)
    {
        if (!incoming.Id.StartsWith(IdPrefix, StringComparison.Ordinal))
            return $"its id must begin with \"{IdPrefix}\".";
        if (incoming.Entry is not { } entry)
            return IsOwnThoughUnread(incoming) ? null : OnlyItsOwn;
        if (entry.Kind != EntryKind.Withdrawal && !(FieldForm.Kinds.ContainsKey(entry.Kind) && entry.Team == team))
            return OnlyItsOwn;
        if (
            entry.Order is { } id
            && state.Orders.Any(order => order.Id == state.Corrections.RootOf(id) && order.Trip.Team != team)
        )
            return "that order is another team's.";

        // One that is in the log already is a repeat, whatever has become of the report that it replaced.
        if (entry.Replaces is not { } replaced || incident.Log.Find(entry.Id) is not null)
            return null;
        if (incident.Log.Find(replaced) is { } earlier ? earlier.Via != team : before.All(sent => sent.Id != replaced))
            return "a link can take back only a report that came by it.";
        return state.Corrections.IsReplaced(replaced)
            ? "that report has been corrected since. Tell headquarters."
            : null;
    }

    /// <summary>Such a report is held for a person, and counts for nothing by itself.</summary>
    private bool IsOwnThoughUnread(IncomingEntry incoming) =>
        JsonText.Parse("report", incoming.Json) is { Kind: JsonTokenType.StartObject } fields
        && fields.Field("team") is { Kind: JsonTokenType.String } named
        && named.Text == team
        && fields.Field("replaces") is null
        && fields.Field("kind") is { Kind: JsonTokenType.String } kind
        && EnumNames.Find<EntryKind>(kind.Text) is { } known
        && FieldForm.Kinds.ContainsKey(known);
}
