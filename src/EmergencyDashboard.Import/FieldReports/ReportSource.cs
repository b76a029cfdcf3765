using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Sources;

namespace EmergencyDashboard.Import.FieldReports;

/// <param name="Row">How the user finds it, such as "row 7".</param>
/// <param name="Detail">What tells it from other rows with the same cause.</param>
internal sealed record LeftOut(string Row, string Cause, string Detail = "");

/// <param name="Entries">One that the log has already is given as the log has it, and so is a repeat.</param>
internal sealed record FileReports(IReadOnlyList<IncomingEntry> Entries, IReadOnlyList<LeftOut> LeftOut);

/// <summary>A file of reports, of whichever kind it turns out to be.</summary>
internal abstract record ReportSource(string File)
{
    /// <summary>Such as "a Kobo export".</summary>
    public abstract string Description { get; }

    public static ReportSource Open(string name, byte[] bytes, IncidentDistrict district)
    {
        if (IsReportList(name, bytes))
            return new ReportList(name, ReportFile.Read(name, InputText.Decode(name, bytes)));
        var (options, discardedNotes) = (new ImportOptions(), new ImportNotes());
        var sheets = new SheetChoice("4W", (grid, _) => Of(grid) is not null, options, discardedNotes);
        var table = new GridReader(sheets, new CodePages(options, discardedNotes), options).Read(
            new SourceFile(name, bytes)
        );
        if (table.Rows.Count > ReportFile.MostEntries)
            throw new TooLargeException(name, Checks.Excess(table.Rows.Count, ReportFile.MostEntries, "rows"));
        return Of(table)
            ?? throw new BadInputException(
                name,
                "it is not a file of reports. An export of the incident's form has the question \"What do you report?\" "
                    + "(kind) and Kobo's _uuid or Central's KEY. A 4W has a row of HXL tags, with #org, #reached, "
                    + "#activity or #item, and #loc or #adm4."
            );

        ReportSource? Of(Grid grid) => FormExport.Of(grid, district) ?? (ReportSource?)AgencyTable.Of(grid, district);
    }

    /// <param name="earlier">It gains what is read.</param>
    public abstract FileReports Read(EarlierEntries earlier, DateTimeOffset now);

    /// <summary>Kobo's JSON is a list too, but of submissions.</summary>
    public static bool IsReportList(string name, byte[] bytes)
    {
        var start = Encoding.Latin1.GetString(bytes.AsSpan(0, Math.Min(bytes.Length, 200)));
        var isJson =
            start.FirstOrDefault(letter => letter is > ' ' and <= '~') is '[' or '{'
            || name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        return isJson && bytes.AsSpan().IndexOf("\"_uuid\""u8) < 0;
    }
}

/// <summary>Our own format, whose ids its writer chose.</summary>
internal sealed record ReportList(string File, IReadOnlyList<IncomingEntry> Entries) : ReportSource(File)
{
    public override string Description => "a report file";

    public override FileReports Read(EarlierEntries earlier, DateTimeOffset now) => new(Entries, []);
}
