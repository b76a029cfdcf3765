using System.Numerics;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Studies.Design;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web;

namespace EmergencyDashboard.Pages.Studies;

/// <summary>The list of earthquakes, beside a map of the needs that the chosen one leaves.</summary>
public sealed partial class FearedEarthquakes
{
    // About a hundred metres.
    private const int Decimals = 3;

    private readonly Refusal _refusal = new();
    private readonly ChangeGate _district = new();
    private readonly ChangeGate _drawn = new();
    private MapGeometry _geometry = null!;
    private HashSet<string> _closed = [];
    private string[] _warnings = [];
    private int _chosen;
    private (FearedQuake Quake, int Index)? _removed;

    private ImmutableArray<FearedQuake> Earthquakes => Draft.EarthquakesOf(Scenario);
    private int Chosen => Math.Min(_chosen, Earthquakes.Length - 1);
    private ulong District => PreparednessDraft.DistrictOf(Scenario);
    private bool HasCoordinates => _geometry.Map.Grid is not null;

    private IEnumerable<(int Index, Vector2 Point)> Epicentres
    {
        get
        {
            foreach (var (index, feared) in Earthquakes.Index())
            {
                if (feared.Quake is { } quake && _geometry.Map.Grid is { } grid)
                    yield return (index, grid.InUnits(quake.Epicentre));
            }
        }
    }

    protected override void OnParametersSet()
    {
        if (_district.HasChanged(District))
            (_chosen, _removed, _warnings) = (0, null, []);
        Draw();
    }

    private void Draw()
    {
        var shown = Earthquakes.ElementAtOrDefault(Chosen);
        if (!_drawn.HasChanged((SketchLayout.InputsOf(Scenario), shown?.Quake ?? (object?)shown)))
            return;

        // The numbered marks stand for the star.
        var struck = shown is null ? Scenario : shown.Strike(Scenario) with { Quake = null };
        _geometry = new MapGeometry(SketchLayout.Of(struck));
        _closed = Scenario.ClosedAtStart();
    }

    private MapCaption Caption() =>
        new(
            Scenario.Caption,
            Earthquakes.ElementAtOrDefault(Chosen)?.Name ?? "",
            BrowserFiles.FileStem(Scenario.Name, "earthquakes")
        );

    private void Choose(int index)
    {
        _chosen = index;
        Draw();
    }

    // A click on an epicentre chooses it, so a double click adds only one.
    private void Click(MapGestureEventArgs gesture)
    {
        var at = new Vector2(gesture.X, gesture.Y);
        if (Epicentres.Where(each => Vector2.Distance(each.Point, at) <= gesture.Reach).ToArray() is [var near, ..])
            Choose(near.Index);
        else if (gesture is { Lat: { } lat, Lon: { } lon } && Model() is { } model)
            Add(FearedQuake.Of(model with { Lat = Math.Round(lat, Decimals), Lon = Math.Round(lon, Decimals) }));
    }

    /// <summary>What a new earthquake takes its magnitude and depth from.</summary>
    private Quake? Model() =>
        Earthquakes.ElementAtOrDefault(Chosen)?.Quake ?? Scenario.Quake ?? Scenario.ExampleQuake();

    private void Add(FearedQuake feared) => Insert(feared, Earthquakes.Length);

    private bool Insert(FearedQuake feared, int index)
    {
        var hasRoom = Earthquakes.Length < PreparednessQuestion.MostEarthquakes;
        if (hasRoom)
            Set(Earthquakes.Insert(index, feared), index);
        else
            _warnings =
            [
                $"A study takes {PreparednessQuestion.MostEarthquakes} earthquakes at most. Remove one first.",
            ];
        return hasRoom;
    }

    private void Edit(Quake quake) => Set(Earthquakes.SetItem(Chosen, FearedQuake.Of(quake)), Chosen);

    // The second of two clicks would land on the row that has moved up.
    private void Remove(FearedQuake feared, MouseEventArgs click)
    {
        if (click.Detail > 1 || Earthquakes.IndexOf(feared) is not (>= 0 and var index))
            return;
        _removed = (feared, index);
        Set(Earthquakes.RemoveAt(index), Math.Max(0, index - 1));
    }

    private void PutBack()
    {
        if (_removed is var (feared, index) && Insert(feared, Math.Min(index, Earthquakes.Length)))
            _removed = null;
    }

    private void Set(ImmutableArray<FearedQuake> earthquakes, int chosen)
    {
        _chosen = chosen;
        Change(Draft.With(Scenario, earthquakes));
    }

    private Task<bool> OpenAsync(IBrowserFile file) =>
        _refusal.TryFileAsync(async () =>
        {
            var (scenario, notes) = (Scenario, new ImportNotes());
            using var upload = await Upload.ReceiveAsync(file, ImportProgress.None);
            var feared = await Task.Run(() =>
            {
                var source = ShakingFile.Read(upload.File, ImportProgress.None, notes);
                return FearedQuake.Of(file.Name, source, scenario);
            });
            _warnings = [.. notes.All.Select(note => $"{note.File}: {note.Problem}")];
            if (PreparednessDraft.DistrictOf(scenario) == District)
                Add(feared);
        });
}
