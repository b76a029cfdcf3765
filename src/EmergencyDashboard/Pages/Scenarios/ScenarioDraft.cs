using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>A scenario in the editor, with its problems and its history.</summary>
internal sealed class ScenarioDraft(Scenario saved, Action onChange)
{
    private readonly Stack<Scenario> _undo = [];
    private readonly Stack<Scenario> _redo = [];
    private Scenario _saved = saved;
    private object? _lastField;

    public Scenario Scenario { get; private set; } = saved;
    public IReadOnlyList<Problem> Problems { get; private set; } = ScenarioValidator.CheckNew(saved);
    public bool IsChanged => !ReferenceEquals(Scenario, _saved);
    public bool CanUndo => _undo.Count > 0;
    public bool CanRedo => _redo.Count > 0;

    /// <param name="field">Keystrokes in one field are undone together.</param>
    public void Apply(Scenario changed, object? field = null)
    {
        if (field is null || field != _lastField)
            _undo.Push(Scenario);
        _redo.Clear();
        Show(changed, field);
    }

    public void Undo() => Move(_undo, _redo);

    public void Redo() => Move(_redo, _undo);

    public void MarkSaved() => _saved = Scenario;

    public string? ErrorAt(string place) =>
        Problems.FirstOrDefault(problem => !problem.IsWarning && problem.Place == place)?.Cause;

    private void Move(Stack<Scenario> from, Stack<Scenario> to)
    {
        if (!from.TryPop(out var scenario))
            return;
        to.Push(Scenario);
        Show(scenario, null);
    }

    private void Show(Scenario scenario, object? field)
    {
        Scenario = scenario;
        Problems = ScenarioValidator.CheckNew(scenario);
        _lastField = field;
        onChange();
    }
}
