using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What the editor is showing: its tab, the thing in its panel, and any question that it is asking.</summary>
internal sealed class EditorView(ScenarioDraft draft, Action onChange)
{
    public const string MapTab = "Map";
    public const string EarthquakeTab = "Earthquake";
    public const string SettingsTab = "Settings";

    private (Thing Thing, int Among)? _chosen;
    private Removal? _removal;
    private string? _wantedField;

    public ScenarioDraft Draft => draft;
    public string Tab { get; private set; } = MapTab;

    /// <summary>Nothing once its list has grown or shrunk, since its index may then be another's.</summary>
    public Thing? Chosen => _chosen is var (thing, among) && thing.Part.CountIn(Scenario) == among ? thing : null;

    /// <summary>A removal that waits for an answer. Any other edit withdraws it.</summary>
    public Removal? Removal => ReferenceEquals(_removal?.From, Scenario) ? _removal : null;

    public EditorFields Fields
    {
        get
        {
            if (!ReferenceEquals(field?.Scenario, Scenario))
                field = new EditorFields(Scenario);
            return field;
        }
    }

    private Scenario Scenario => draft.Scenario;

    public void Show(string tab)
    {
        Tab = tab;
        if (tab != MapTab && tab != Chosen?.Part.Title())
            (_chosen, _removal) = (null, null);
        onChange();
    }

    public void Choose(Thing? thing)
    {
        _chosen = thing is { } some ? (some, some.Part.CountIn(Scenario)) : null;
        _removal = null;
        if (thing is not null && Tab == EarthquakeTab)
            Tab = MapTab;
        onChange();
    }

    /// <summary>Chooses it, and turns to the map if it is on that.</summary>
    public void Reveal(Thing thing)
    {
        Tab = thing.Part.IsOnMap() ? MapTab : Tab;
        Choose(thing);
    }

    /// <summary>Applies a change that adds something, and opens that.</summary>
    /// <param name="field">The field of it that takes the focus.</param>
    public void Add(Part part, Scenario changed, string? field = null)
    {
        draft.Apply(changed);
        var added = Thing.Last(part, Scenario);
        _wantedField = field is null ? null : $"{added.Path}.{field}";
        Choose(added);
    }

    /// <summary>Goes to a place as the validator names it: a table, a thing, or one field.</summary>
    public void Open(string place)
    {
        _wantedField = place;
        if (Thing.At(place) is { } thing && thing.Index < thing.Part.CountIn(Scenario))
        {
            var isOnMap = Tab == MapTab && thing.Part.IsOnMap();
            Tab =
                place.Contains(".arrivals", StringComparison.Ordinal) ? GoodsTables.ArrivalsTitle
                : isOnMap ? MapTab
                : thing.Part.Title();
            Choose(thing);
        }
        else if (Parts.At(place) is { } part)
        {
            var title = part == Part.Store && Scenario.HasGoods ? GoodsTables.StockTitle : part.Title();
            Show(part != Part.Good && part.CountIn(Scenario) == 0 ? MapTab : title);
        }
        else
        {
            Show(place.Split('.', '[')[0] is "quake" or "shakingEffects" ? EarthquakeTab : SettingsTab);
        }
    }

    /// <summary>True once, for the field that was last opened.</summary>
    public bool TakeFocus(string place)
    {
        if (_wantedField != place)
            return false;
        _wantedField = null;
        return true;
    }

    /// <summary>Asks first if anything else would go too.</summary>
    public void Remove(Part part, IEnumerable<int> indexes)
    {
        _removal = new Removal(Scenario, part, [.. indexes]);
        if (_removal.NeedsAsking)
            onChange();
        else
            ConfirmRemoval(movesResidents: true);
    }

    public void ConfirmRemoval(bool movesResidents)
    {
        if (Removal is not { } removal)
            return;
        (_chosen, _removal) = (null, null);
        draft.Apply(removal.Result(movesResidents));
    }

    public void CancelRemoval() => Choose(Chosen);
}
