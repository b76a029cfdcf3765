using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>A scenario in the editor, with its problems and its history.</summary>
internal sealed class ScenarioDraft(Scenario saved, Action onChange)
{
    private readonly Stack<Scenario> _undo = [];
    private readonly Stack<Scenario> _redo = [];

    // Text that is no value, by place. It stays until it is mended, whichever table is shown.
    private readonly Dictionary<string, (string Text, string Cause)> _unread = [];
    private Scenario _saved = saved;
    private string? _lastField;

    // What is being typed into a field that applies when it is left.
    private (Entry Entry, string Text)? _held;
    private ILookup<string, Problem>? _errors;

    public Scenario Scenario { get; private set; } = saved;
    public IReadOnlyList<Problem> Problems { get; private set; } = ScenarioValidator.CheckNew(saved);
    public bool IsChanged => !ReferenceEquals(Scenario, _saved);
    public bool HasUnreadText => _unread.Count > 0 || _held is not null;
    public bool CanUndo => _undo.Count > 0 || HasUnreadText;
    public bool CanRedo => _redo.Count > 0;

    /// <summary>Removing a row moves the others, so text that could not be read no longer has its place.</summary>
    public void Apply(Scenario changed)
    {
        if (RowCount(changed) < RowCount(Scenario))
            _unread.Clear();
        Change(changed, null);
    }

    /// <summary>Shows another version just as it is. It can be undone.</summary>
    public void Replace(Scenario version)
    {
        _unread.Clear();
        _undo.Push(Scenario);
        _redo.Clear();
        Show(version, null);
    }

    /// <summary>Keystrokes in one field are undone together.</summary>
    public void Type(Entry entry, string text)
    {
        _held = null;
        try
        {
            var changed = entry.Set?.Invoke(JsonInput.Tidy(text)) ?? Scenario;
            _unread.Remove(entry.Place);
            Change(changed, entry.Place);
        }
        catch (FormatException error)
        {
            // The keystrokes before it may have made a value, such as 30 on the way to 30,00x, that nobody meant.
            _unread[entry.Place] = (text, error.Message);
            Show(_lastField == entry.Place ? _undo.Pop() : Scenario, null);
        }
    }

    /// <summary>Keeps the text until the field is left.</summary>
    public void Hold(Entry entry, string text)
    {
        var isFirst = _held is null;
        _held = (entry, text);
        if (_unread.Remove(entry.Place) || isFirst)
            onChange();
    }

    /// <summary>A choice may move its row or change its cells, so text that could not be read there goes.</summary>
    public void Pick(Entry entry, string value)
    {
        var row = entry.Place[..(entry.Place.LastIndexOf(']') + 1)];
        foreach (var place in _unread.Keys.Where(place => place.StartsWith(row, StringComparison.Ordinal)).ToArray())
            _unread.Remove(place);
        Change(entry.Set?.Invoke(value) ?? Scenario, null);
    }

    /// <summary>The next keystroke begins another step to undo.</summary>
    public void LeaveField()
    {
        if (_held is var (entry, text))
        {
            _held = null;
            if (JsonInput.Tidy(text) == entry.Text)
                onChange();
            else
                Type(entry, text);
        }

        _lastField = null;
    }

    public void Undo()
    {
        if (!HasUnreadText)
        {
            Move(_undo, _redo);
            return;
        }

        _unread.Clear();
        Show(Scenario, null);
    }

    public void Redo() => Move(_redo, _undo);

    public void MarkSaved() => _saved = Scenario;

    public string? UnreadAt(string place) =>
        _held?.Entry.Place == place ? _held.Value.Text
        : _unread.TryGetValue(place, out var unread) ? unread.Text
        : null;

    public string? ErrorAt(string place)
    {
        if (_unread.TryGetValue(place, out var unread))
            return unread.Cause;
        _errors ??= Problems.Where(problem => !problem.IsWarning).ToLookup(problem => problem.Place);
        return _errors[place].Select(new ProblemTexts(Scenario).Cause).FirstOrDefault();
    }

    /// <summary>Faults that are already stored do not count, so that a draft can be mended bit by bit.</summary>
    public void ThrowIfAFieldIsInError()
    {
        LeaveField();
        var old = ScenarioValidator.CheckNew(_saved).Select(problem => problem.Cause).ToHashSet();
        Refuse([
            .. _unread.Select(unread => new Problem(unread.Key, unread.Value.Cause)),
            .. Problems.Where(problem =>
                !problem.IsWarning && FieldNames.IsField(problem.Place) && !old.Contains(problem.Cause)
            ),
        ]);
    }

    public void ThrowIfItCannotRun() => Refuse(Problems.Where(problem => !problem.IsWarning));

    private void Refuse(IEnumerable<Problem> errors)
    {
        var texts = new ProblemTexts(Scenario);
        BadInputException.ThrowIfErrors(
            "scenario",
            [.. errors.Select(error => new Problem("", texts.Describe(error)))]
        );
    }

    private static int RowCount(Scenario of) =>
        of.Zones.Length
        + of.Links.Length
        + of.Teams.Length
        + of.SupplyPoints.Length
        + of.Disruptions.Length
        + of.Goods.Length
        + of.SupplyPoints.Sum(point => point.Arrivals.Length);

    private void Change(Scenario changed, string? field)
    {
        if (field is null || field != _lastField)
            _undo.Push(Scenario);
        _redo.Clear();
        Show(AssumptionEdits.AfterEdit(Scenario, changed), field);
    }

    private void Move(Stack<Scenario> from, Stack<Scenario> to)
    {
        if (!from.TryPop(out var scenario))
            return;
        to.Push(Scenario);
        Show(scenario, null);
    }

    private void Show(Scenario scenario, string? field)
    {
        if (!ReferenceEquals(scenario, Scenario))
            (Problems, _errors) = (ScenarioValidator.CheckNew(scenario), null);
        Scenario = scenario;
        _held = null;
        _lastField = field;
        onChange();
    }
}
