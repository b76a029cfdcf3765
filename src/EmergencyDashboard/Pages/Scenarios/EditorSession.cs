using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One tab's work on a scenario of the library: its draft, saving it, and versions that rival it.</summary>
internal sealed class EditorSession
{
    private readonly ScenarioLibrary _library;
    private readonly UnsavedEdits _unsaved;
    private readonly List<UnsavedEdit> _otherEdits;
    private readonly Scenario _opened;
    private UnsavedKey _key;

    // The saved revision that the key names.
    private Scenario _original;
    private (Scenario Scenario, int Revision)? _newerSave;

    public EditorSession(string id, ScenarioLibrary library, UnsavedEdits unsaved, Action onChange)
    {
        (_library, _unsaved) = (library, unsaved);
        var stored = library.Get(id);
        _key = new UnsavedKey(id, stored.Revision, Ids.New());
        _original = _opened = stored.Scenario.ReadyForEditing();
        _otherEdits = unsaved.Find(id);
        Draft = new ScenarioDraft(_opened, () =>
        {
            KeepChanges();
            onChange();
        });

        // Work on an older revision would hide what was saved since, so it is only offered.
        if (_otherEdits.Find(edit => edit.Key.Revision == stored.Revision) is { } restored)
        {
            Draft.Replace(restored.Scenario.ReadyForEditing());
            Forget(restored);
            IsRestored = true;
        }
    }

    public string Id => _key.Id;
    public ScenarioDraft Draft { get; }
    public bool IsRestored { get; private set; }
    public bool IsUnsaved => Draft.IsChanged || Draft.HasUnreadText;

    /// <summary>A version to choose between and this one: what another tab saved, or left unsaved.</summary>
    public Scenario? Rival => _newerSave?.Scenario ?? _otherEdits.FirstOrDefault()?.Scenario;

    public bool IsRivalSaved => _newerSave is not null;

    public void Save()
    {
        Draft.ThrowIfAFieldIsInError();
        if (_library.RevisionOf(Id) is { } revision && revision != _key.Revision)
        {
            _newerSave = _library.Get(Id);
            throw new WrongStateException(
                Draft.Scenario.Name,
                "another tab has saved it since you opened it. Choose a version below."
            );
        }

        MarkSaved(Draft.IsChanged ? _library.Save(Id, Draft.Scenario, _key.Revision) : _key.Revision);
    }

    /// <summary>Returns the copy's id. The work is then in the copy, and no longer waits here.</summary>
    public string SaveCopy()
    {
        Draft.ThrowIfAFieldIsInError();
        var copy = _library.AddCopy(Draft.Scenario);
        MarkSaved(_key.Revision);
        return copy;
    }

    public void DiscardRestored()
    {
        Draft.Replace(_opened);
        IsRestored = false;
    }

    /// <summary>Whichever is chosen, Undo brings back the other.</summary>
    public void KeepMine()
    {
        Draft.ThrowIfAFieldIsInError();
        Adopt(Draft.Scenario);
    }

    public void UseRival()
    {
        if (Rival is not { } rival)
            return;
        Draft.Replace(rival.ReadyForEditing());
        if (_newerSave is { Revision: var revision })
            MarkSaved(revision);
        else
            Forget(_otherEdits[0]);
    }

    /// <summary>With the changes of both. Null if they clash, or did not start from one saved version.</summary>
    public Scenario? Combined() =>
        Rival is { } rival && (IsRivalSaved || _otherEdits[0].Key.Revision == _key.Revision)
            ? ScenarioMerge.Of(_original, Draft.Scenario, rival.ReadyForEditing())
            : null;

    public void Combine()
    {
        Draft.ThrowIfAFieldIsInError();
        Adopt(
            Combined() ?? throw new WrongStateException(Draft.Scenario.Name, "the two versions no longer fit together.")
        );
    }

    /// <summary>The one that is not in the library goes there as a copy. Returns the copy's id.</summary>
    public string KeepBoth()
    {
        if (IsRivalSaved)
            return SaveCopy();
        var copy = _library.AddCopy(_otherEdits[0].Scenario);
        Forget(_otherEdits[0]);
        return copy;
    }

    private void Adopt(Scenario version)
    {
        var isSaved = IsRivalSaved;
        UseRival();
        Draft.Replace(version);
        if (isSaved)
            Save();
    }

    private void ForgetChanges() => _unsaved.Forget(_key);

    private void Forget(UnsavedEdit edit)
    {
        _otherEdits.Remove(edit);
        _unsaved.Forget(edit.Key);
    }

    private void MarkSaved(int revision)
    {
        Draft.MarkSaved();
        if (revision != _key.Revision)
            _original = Draft.Scenario;
        ForgetChanges();
        _key = _key with { Revision = revision };
        (IsRestored, _newerSave) = (false, null);
    }

    private void KeepChanges()
    {
        if (Draft.IsChanged)
            _unsaved.Remember(_key, Draft.Scenario);
        else
            ForgetChanges();
    }
}
