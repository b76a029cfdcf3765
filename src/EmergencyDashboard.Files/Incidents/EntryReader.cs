using System.Collections.Immutable;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Files.Incidents;

/// <summary>Reads the fields of one entry, as docs/incident-format.md lists them for its kind.</summary>
internal sealed class EntryReader(JsonFields fields)
{
    public const int LongestId = 200;
    public const int LongestText = 2000;
    private const double MostKg = 1e9;
    private const double MostPeople = 1e8;

    private static readonly string[] Kinds = EnumNames.All<EntryKind>();
    private static readonly Dictionary<string, EntryKind> KindsByName = Kinds.ToDictionary(
        name => name,
        EnumNames.Parse<EntryKind>
    );
    private static readonly ListLimit Stops = new(500, "stops");
    private static readonly ListLimit Links = new(50_000, "links");

    public LogEntry Read()
    {
        var (id, kind, time) = (Name("id", LongestId), fields.OneOf("kind", Kinds), Time(fields, "observedAt"));
        var entry = new LogEntry(id, KindsByName.GetValueOrDefault(kind ?? "", EntryKind.Note), time)
        {
            By = Optional("by", LongestId),
            Source = Optional("source", LongestId),
            Text = kind == "note" ? Name("text", LongestText) : Optional("text", LongestText),
            Replaces = kind == "withdrawal" ? Name("replaces") : Optional("replaces"),
        };
        if (entry.Replaces == id)
            fields.Error("replaces", "must be the id of another entry.");
        if (kind is not null)
            return WithOwnFields(entry);
        fields.SkipTheRest();
        return entry;
    }

    private static DateTimeOffset Time(JsonFields of, string name)
    {
        var text = of.Text(name);
        if (GoodsFields.ParseTime(text) is { Year: >= 1900 and <= 2200 } time)
            return time;
        if (of.IsText(name))
            of.Error(
                name,
                GoodsFields.ParseTime(text) is null && GoodsFields.ParseTime($"{text}Z") is not null
                    ? $"\"{text}\" has no time zone. Add its offset, as in {GoodsFields.TimeExample}."
                    : $"must be a date and time with its offset, such as {GoodsFields.TimeExample}, but is \"{Excerpt.Of(text)}\"."
            );
        else if (text.Length > 0)
            of.Error(name, $"must be a date and time in quotes, such as {GoodsFields.TimeExample}.");
        return default;
    }

    private static double Amount(JsonFields of, string name, double most)
    {
        var amount = of.Number(name);
        if (amount < 0 || amount > most)
            of.Error(name, $"must be from 0 to {Words.Number(most)}, but is {Words.Exact(amount)}.");
        return amount;
    }

    private static ImmutableArray<GoodStock>? Goods(JsonFields of, string name) =>
        of.IsNumber(name)
            ? [new GoodStock(IncidentDistrict.Supplies, Amount(of, name, MostKg))]
            : of.OptionalObject(name, goods =>
                    goods
                        .Names.Order(StringComparer.Ordinal)
                        .Select(good => new GoodStock(good, Amount(goods, good, MostKg)))
                        .ToArray()
                )
                ?.ToImmutableArray();

    private static Stop ReadStop(JsonFields of)
    {
        var (load, unload, goods) = (Goods(of, "load"), Goods(of, "unload"), Goods(of, "goods"));
        var task = EnumNames.Find<StopTask>(of.OneOf("task", EnumNames.All<StopTask>())) ?? StopTask.Go;
        return new Stop(task, of.Text("zone"))
        {
            Route = of.OptionalTexts("route", Links) ?? [],
            ArrivesAt = Time(of, "arrivesAt"),
            EndsAt = Time(of, "endsAt"),
            SupplyPoint = task is StopTask.Load or StopTask.Unload ? of.Text("supplyPoint") : null,
            Link = task == StopTask.Clear ? of.Text("link") : null,
            Goods = task switch
            {
                StopTask.Load => load,
                StopTask.Unload => unload,
                StopTask.HandOut => goods,
                _ => null,
            } ?? [],
        };
    }

    public static Trip ReadTrip(JsonFields of)
    {
        // The whole route is written for other programs. It is the stops' routes in turn.
        of.OptionalTexts("route", null);
        var trip = new Trip(
            of.Text("team"),
            of.Text("from"),
            Time(of, "leavesAt"),
            of.Objects("stops", Stops, ReadStop)
        );
        if (trip.Stops.IsEmpty && of.Names.Contains("stops"))
            of.Error("stops", "needs at least one stop.");
        return trip;
    }

    private LogEntry WithOwnFields(LogEntry entry) =>
        entry.Kind switch
        {
            EntryKind.Need => entry with
            {
                Zone = Name("zone"),
                People = Amount(fields, "people", MostPeople),
                Team = Optional("team"),
                Order = Optional("order"),
            },
            EntryKind.Road => entry with
            {
                Link = Name("link"),
                Road = EnumNames.Find<LinkState>(fields.OneOf("status", "open", "light", "closed")),
                Team = Optional("team"),
                Order = Optional("order"),
            },
            EntryKind.Delivery => Delivery(
                WithAmount(entry) with
                {
                    Zone = Name("zone"),
                    Team = Optional("team"),
                    Agency = Optional("agency", LongestId),
                    Order = Optional("order"),
                }
            ),
            EntryKind.Loaded or EntryKind.Unloaded => AtStore(entry) with
            {
                Team = Name("team"),
                Order = Optional("order"),
            },
            EntryKind.Team => entry with
            {
                Team = Name("team"),
                Zone = Optional("zone"),
                Load = Goods(fields, "load"),
                IsAvailable = fields.OptionalText("status") is null
                    ? null
                    : fields.OneOf("status", "available", "out") == "available",
                Order = Optional("order"),
            },
            EntryKind.Stock => AtStore(entry),
            EntryKind.Expected => AtStore(entry) with { ExpectedAt = Time(fields, "expectedAt") },
            EntryKind.Received => AtStore(entry) with { Fulfils = Optional("fulfils") },
            EntryKind.Note or EntryKind.Withdrawal => entry,
            EntryKind.Order => entry with { Trip = fields.Object("trip", ReadTrip) },
            EntryKind.AddPlace => entry with
            {
                Zone = Name("zone", LongestId),
                NewPlace = Place(),
                People = fields.IsNumber("people")
                    ? Amount(fields, "people", MostPeople)
                    : fields.OptionalNumber("people"),
            },
            EntryKind.AddStore => entry with { SupplyPoint = Name("supplyPoint", LongestId), Zone = Name("zone") },
            EntryKind.AddTeam => entry with { NewTeam = fields.Object("newTeam", ScenarioFile.ReadTeam) },
        };

    private LogEntry WithAmount(LogEntry entry) =>
        entry with
        {
            Good = Optional("good"),
            Kg = Amount(fields, "kg", MostKg),
        };

    private LogEntry AtStore(LogEntry entry) => WithAmount(entry) with { SupplyPoint = Name("supplyPoint") };

    private LogEntry Delivery(LogEntry entry)
    {
        if ((entry.Team is null) == (entry.Agency is null))
            fields.Error("team", "a delivery names either one of our teams or another agency.");
        return entry;
    }

    private NewPlace Place()
    {
        var (lat, lon, minutes) = (
            fields.OptionalNumber("lat"),
            fields.OptionalNumber("lon"),
            fields.Number("minutes")
        );
        if ((lat is null) != (lon is null) || lat is < -90 or > 90 || lon is < -180 or > 180)
            fields.Error("lat", "give both a latitude from -90 to 90 and a longitude from -180 to 180, or neither.");
        if (minutes is <= 0 or > 100_000 && fields.IsNumber("minutes"))
            fields.Error("minutes", $"must be above 0 and at most 100,000, but is {Words.Exact(minutes)}.");
        return new NewPlace(
            Name("name", LongestId),
            lat is { } north && lon is { } east ? new GeoPoint(east, north) : null,
            Name("near"),
            minutes
        );
    }

    private string Name(string name, int longest = LongestText)
    {
        var text = Within(name, fields.Text(name), longest);
        if (text.Length == 0 && fields.IsText(name))
            fields.Error(name, "must not be empty.");
        return text;
    }

    private string? Optional(string name, int longest = LongestText) =>
        fields.OptionalText(name) is { Length: > 0 } text ? Within(name, text, longest) : null;

    private string Within(string name, string text, int longest)
    {
        if (text.Length > longest)
            fields.Error(name, Checks.Excess(text.Length, longest, "characters"));
        return text;
    }
}
