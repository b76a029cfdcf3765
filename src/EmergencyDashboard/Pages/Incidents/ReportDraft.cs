using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>A report as it is being typed. All of it is text, so that the tab can keep it and a faulty one can be shown.</summary>
internal sealed class ReportDraft
{
    /// <summary>In place of a team. No team's name starts with a space.</summary>
    public const string OtherAgency = " agency";

    /// <summary>Made when the form opens, so that sending it twice is a repeat.</summary>
    public required string Id { get; init; }
    public EntryKind Kind { get; set; }

    /// <summary>What was clicked. The form asks for everything else.</summary>
    public Subject? Subject { get; init; }

    /// <summary>The id of the entry that it corrects.</summary>
    public string? Corrects { get; init; }
    public string? Order { get; set; }
    public string? Source { get; set; }
    public string Zone { get; set; } = "";
    public string Link { get; set; } = "";
    public string Store { get; set; } = "";
    public string Team { get; set; } = "";
    public string Agency { get; set; } = "";
    public string People { get; set; } = "";

    /// <summary>Of a road or a team, as files spell it.</summary>
    public string Status { get; set; } = "";
    public Dictionary<string, TypedAmount> Amounts { get; set; } = [];
    public string ExpectedAt { get; set; } = "";
    public string Fulfils { get; set; } = "";
    public string When { get; set; } = "";
    public string By { get; set; } = "";
    public string Text { get; set; } = "";

    /// <summary>Of what is added. A place keeps its id when it is corrected, since reports name it.</summary>
    public string Name { get; set; } = "";
    public string? PlaceId { get; set; }
    public string Minutes { get; set; } = "";
    public string Lat { get; set; } = "";
    public string Lon { get; set; } = "";
    public string TeamTitle { get; set; } = TeamType.Truck.Title;
    public string CapacityKg { get; set; } = "";

    public TypedAmount AmountOf(Good good) =>
        Amounts.TryGetValue(good.Id, out var amount) ? amount : Amounts[good.Id] = new TypedAmount();

    /// <summary>Takes whatever can be taken from an entry's text, which need not be a sound report.</summary>
    public ReportDraft Filled(string json, ScenarioNames names, TypedTimes times)
    {
        using var document = JsonDocument.Parse(
            json,
            new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        Kind = EnumNames.Find<EntryKind>(Field("kind")) is { } kind and not (EntryKind.Order or EntryKind.Withdrawal)
            ? kind
            : EntryKind.Note;
        Zone = names.Places.LabelOf(Field(Kind == EntryKind.AddPlace ? "near" : "zone"));
        PlaceId = Kind == EntryKind.AddPlace ? FormText.Optional(Field("zone")) : null;
        Name = Field(Kind == EntryKind.AddStore ? "supplyPoint" : "name");
        (Link, Store, Agency) = (names.Roads.LabelOf(Field("link")), Field("supplyPoint"), Field("agency"));
        Team = Agency.Length > 0 ? OtherAgency : Field("team");
        (People, Status, Fulfils) = (Field("people"), Field("status"), Field("fulfils"));
        (Minutes, Lat, Lon) = (Field("minutes"), Field("lat"), Field("lon"));
        (When, ExpectedAt, By, Text) = (Time("observedAt"), Time("expectedAt"), Field("by"), Field("text"));
        (Order, Source) = (FormText.Optional(Field("order")), FormText.Optional(Field("source")));
        if (Part("load") is { ValueKind: JsonValueKind.Object } load)
        {
            foreach (var good in load.EnumerateObject())
                Amounts[good.Name] = Amount(good.Value);
        }
        else if ((Part("kg") ?? Part("load")) is { } kg)
        {
            Amounts[FormText.Optional(Field("good")) ?? IncidentDistrict.Supplies] = Amount(kg);
        }

        return this;

        JsonElement? Part(string name) =>
            document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty(name, out var part)
                ? part
                : null;

        string Field(string name) => Part(name)?.ToString() ?? "";

        string Time(string name) => GoodsFields.ParseTime(Field(name)) is { } time ? times.Write(time) : Field(name);

        static TypedAmount Amount(JsonElement kg) =>
            kg.ValueKind == JsonValueKind.Number && kg.TryGetDouble(out var number)
                ? TypedAmount.Of(number)
                : new TypedAmount { Text = kg.ToString() };
    }
}
