using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>Reads and writes goods, stock by good, arrivals, the calendar and shifts.</summary>
internal static class GoodsFields
{
    public const string TimeExample = "2015-04-25T11:56+05:45";

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mmzzz", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz"];

    /// <summary>Null unless it is an ISO 8601 time with its offset.</summary>
    public static DateTimeOffset? ParseTime(string text) =>
        DateTimeOffset.TryParseExact(
            text.Trim().Replace(' ', 'T').Replace("Z", "+00:00"),
            TimeFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        )
            ? time
            : null;

    public static string? Of(DateTimeOffset? time) =>
        time?.ToString(
            TimeFormats[time.Value.Ticks % TimeSpan.TicksPerMinute == 0 ? 0 : 1],
            CultureInfo.InvariantCulture
        );

    /// <summary>One that cannot be read gets a stand-in, so that no shift is also said to lack a calendar.</summary>
    public static DateTimeOffset? ReadStart(JsonFields fields) =>
        Parsed(
            fields,
            "startsAt",
            ParseTime,
            $"a date and time with its offset, such as {TimeExample}",
            DateTimeOffset.UnixEpoch
        );

    public static Shift? ReadShift(JsonFields fields) =>
        Parsed(fields, "shift", Shift.Parse, $"two different times of day, such as {Shift.Example}");

    public static Good ReadGood(JsonFields fields) =>
        new(fields.Text("id"), fields.Text("name"), fields.Number("kgPerPerson"))
        {
            LastsHours = fields.OptionalNumber("lastsHours"),
            Weight = fields.OptionalNumber("weight") ?? 1,
            NeedShare = fields.OptionalNumber("needShare") ?? 1,
            Unit = fields.OptionalText("unit") is { Length: > 0 } unit ? unit : null,
            KgPerUnit = fields.OptionalNumber("kgPerUnit"),
        };

    public static GoodStock[] ReadStock(JsonFields fields) =>
        [.. fields.Names.Select(good => new GoodStock(good, fields.Number(good)))];

    public static Arrival ReadArrival(JsonFields fields) =>
        new(fields.Number("atHour"), fields.Text("good"), fields.Number("kg"))
        {
            EveryHours = fields.OptionalNumber("everyHours"),
            UntilHour = fields.OptionalNumber("untilHour"),
        };

    public static HeldRation ReadHeld(JsonFields fields) =>
        new(fields.Text("good"), fields.Number("people"), fields.OptionalNumber("untilHour"));

    public static object Of(HeldRation held) =>
        new
        {
            good = held.Good,
            people = held.People,
            untilHour = held.UntilHour,
        };

    public static object Of(Good good) =>
        new
        {
            id = good.Id,
            name = good.Name,
            kgPerPerson = good.KgPerPerson,
            lastsHours = good.LastsHours,
            weight = good.Weight,
            needShare = good.NeedShare == 1 ? (double?)null : good.NeedShare,
            unit = good.Unit,
            kgPerUnit = good.KgPerUnit,
        };

    public static object Of(ImmutableArray<GoodStock> stock) =>
        new OrderedDictionary<string, double>(
            stock.AggregateBy(entry => entry.Good, 0.0, (kg, entry) => kg + entry.Kg)
        );

    public static object Of(Arrival arrival) =>
        new
        {
            atHour = arrival.AtHour,
            good = arrival.Good,
            kg = arrival.Kg,
            everyHours = arrival.EveryHours,
            untilHour = arrival.UntilHour,
        };

    private static T? Parsed<T>(JsonFields fields, string name, Func<string, T?> parse, string form, T? standIn = null)
        where T : struct
    {
        if (fields.OptionalText(name) is not { } text)
            return null;
        var value = parse(text);
        if (value is null)
            fields.Error(name, $"must be {form}, but is \"{Excerpt.Of(text)}\".");
        return value ?? standIn;
    }
}
