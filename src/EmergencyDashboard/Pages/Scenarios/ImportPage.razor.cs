using System.Text;
using EmergencyDashboard.Core;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components.Forms;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class ImportPage
{
    private static readonly PickerOption Automatic = new("", "Work it out");
    private static readonly string[] Encodings =
    [
        "windows-1252",
        "windows-1250",
        "windows-1251",
        "windows-1254",
        "windows-1256",
        "gb18030",
        "big5",
        "shift_jis",
    ];

    private readonly Refusal _refusal = new();
    private SourceFile? _zones;
    private SourceFile? _links;
    private ImportOptions _options = new();
    private ImportResult? _result;
    private int _latest;
    private bool _isReading;

    private string Headline =>
        _isReading
            ? "Reading…"
            : _result switch
            {
                null => "Choose a table of villages to begin. A name, a population and coordinates are enough.",
                { Scenario: null } => "Something is still needed. Mend it in steps 1 to 3, or in the file.",
                { LacksLinks: true } => "There are no roads, and no coordinates to estimate them from. "
                    + "Add a file of roads, or keep the zones as a draft and connect them by hand.",
                { Scenario: var scenario } => $"{Words.Count(scenario.Zones.Length, "zone", "zones")}, "
                    + $"{Words.Count(scenario.Links.Length, "road", "roads")} "
                    + $"and {Words.People(scenario.Zones.Sum(zone => zone.NominalNeed))} in need.",
            };

    private string[] Notes(bool isWarning) =>
        [
            .. (_result?.Notes.All ?? [])
                .Where(note => note.Problem.IsWarning == isWarning)
                .Select(note => $"{note.File}: {note.Problem}"),
        ];

    private Task<bool> UploadAsync(IBrowserFile file, bool isZones) =>
        _refusal.TryAsync(async () => await UseAsync(new SourceFile(file.Name, await file.ReadBytesAsync()), isZones));

    private Task PasteAsync(string text, bool isZones) =>
        UseAsync(
            string.IsNullOrWhiteSpace(text) ? null : new SourceFile("Pasted cells", Encoding.UTF8.GetBytes(text)),
            isZones
        );

    private Task UseAsync(SourceFile? file, bool isZones)
    {
        (_zones, _links) = isZones ? (file, _links) : (_zones, file);
        return SetAsync(
            _options with
            {
                Columns = _options.Columns.RemoveRange(
                    (isZones ? Fields.OfZones : Fields.OfLinks).Select(field => field.Name)
                ),
            }
        );
    }

    private Task ChooseColumnAsync((string Field, string Header) choice) =>
        SetAsync(_options with { Columns = _options.Columns.SetItem(choice.Field, choice.Header) });

    private async Task SetAsync(ImportOptions options)
    {
        _options = options;
        _isReading = true;
        var request = ++_latest;
        var zones = _zones;
        var links = _links;
        var result = zones is null ? null : await Task.Run(() => new Importer(zones, links, options).Run());
        if (request == _latest)
        {
            _result = result;
            _isReading = false;
        }
    }
}
