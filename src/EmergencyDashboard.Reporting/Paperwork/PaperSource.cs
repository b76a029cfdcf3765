using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>The one state that a paper takes its figures from, and the words that every paper says of it.</summary>
internal sealed class PaperSource(IncidentState state, string incident, bool isDrill)
{
    public const string Drill = "DRILL";

    public IncidentState State => state;
    public IncidentDistrict District => state.District;
    public IncidentTexts Texts { get; } = new(state);
    public string Incident => incident;
    public bool IsDrill => isDrill;

    /// <summary>Such as "As of Tue 28 Apr 2015 06:30 (UTC+05:45)".</summary>
    public string AsOf =>
        $"As of {FullTime(state.At)}{(state.IsAsKnownThen ? ", without the reports that came later" : "")}";

    /// <summary>Who made a report, and by what means.</summary>
    public static string Author(LogEntry entry) =>
        string.Join(", ", new[] { entry.By, entry.Source }.Where(part => !string.IsNullOrWhiteSpace(part)));

    /// <summary>For where there is room for only so many letters. It never parts a letter from its marks.</summary>
    public static string Shortened(string text, int letters) =>
        new StringInfo(text) is var info && info.LengthInTextElements > letters
            ? $"{info.SubstringByTextElements(0, letters - 1)}…"
            : text;

    public string Marked(string title) => isDrill ? $"{Drill}: {title}" : title;

    /// <summary>All that a paper with no page of its own must say of itself.</summary>
    public string Caption(string title) => $"{Marked(title)}. {incident}. {AsOf}.";

    public string FullTime(DateTimeOffset time) => Local(time, "ddd d MMM yyyy HH:mm '(UTC'zzz')'");

    public string IsoTime(DateTimeOffset time) => Local(time, "yyyy-MM-dd'T'HH:mm:sszzz");

    public string IsoDate(DateTimeOffset time) => Local(time, "yyyy-MM-dd");

    /// <summary>Such as "1,000 kg (40 sacks)". Packs are given only when they are whole.</summary>
    public string Quantity(int good, double kg) =>
        state.Goods[good] is { Unit: { } unit, KgPerUnit: { } each }
        && Math.Round(kg / each) is > 0 and var packs
        && Math.Abs((kg / each) - packs) < 1e-6
            ? $"{Words.Kg(kg)} ({Words.Count(packs, unit, Words.Plural(unit))})"
            : Words.Kg(kg);

    /// <summary>A sheet with its caption above its header, so that no sheet or page of a drill passes for real.</summary>
    public Sheet Sheet(string name, IEnumerable<IEnumerable<object?>> rows, int headerRows = 1) =>
        new(
            name,
            rows.Prepend([Caption(name)])
                .Select(row => row.Select(cell => cell is string text ? PrintableText.Of(text) : cell))
        )
        {
            HeaderRows = headerRows + 1,
            IsForPrint = true,
        };

    private string Local(DateTimeOffset time, string format) =>
        District.Local(time).ToString(format, CultureInfo.InvariantCulture);
}
