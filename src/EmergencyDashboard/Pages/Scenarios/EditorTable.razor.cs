using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;

namespace EmergencyDashboard.Pages.Scenarios;

public sealed partial class EditorTable
{
    private const string PasteBox = "box";

    private readonly RowOrder _order = new();
    private readonly HashSet<int> _selected = [];
    private readonly Refusal _refusal = new();
    private int _page;
    private int _count;
    private int? _broughtIntoView;
    private bool _showsAll;
    private bool _showsPasteBox;
    private bool _isBusy;
    private string _pasted = "";
    private (Scenario? After, string Summary) _done = (null, "");

    [Parameter]
    public int PageSize { get; set; } = 14;

    /// <summary>A row to mark and bring into view.</summary>
    [Parameter]
    public int? Shown { get; set; }

    [Parameter]
    public EventCallback<int> OnOpen { get; set; }

    [Parameter]
    public EventCallback<int[]> OnRemove { get; set; }

    [CascadingParameter]
    private ScenarioDraft? Draft { get; set; }

    [CascadingParameter]
    private EditorList? List { get; set; }

    private int RowsOnPage => List?.GroupSize is > 0 and var group ? Math.Max(1, PageSize / group) * group : PageSize;

    protected override void OnParametersSet()
    {
        if (List is null)
            return;

        // Rows are known by their numbers, which a removal changes.
        if (List.Count != _count)
            _selected.Clear();
        if (Shown != _broughtIntoView && Shown is { } row && row < List.Count)
        {
            if (!_order.Of(List).Contains(row))
                Filter("");
            _page = _order.Of(List).IndexOf(row) / RowsOnPage;
        }

        (_count, _broughtIntoView) = (List.Count, Shown);
    }

    private (int Index, Entry Entry)[] Columns(EditorList list) =>
        list.Count == 0 ? [] : [.. list.Row(0).Index().Where(column => _showsAll || !column.Item.IsExpert)];

    private string? Status(int rows) =>
        _isBusy ? "Working…"
        : ReferenceEquals(_done.After, Draft?.Scenario) ? _done.Summary
        : rows == 0 && _count > 0 ? "Nothing matches. Clear Find to see every row."
        : null;

    private string? SortOf(int column) =>
        _order.SortedBy != column ? null
        : _order.IsDescending ? "descending"
        : "ascending";

    private void SortBy(int column)
    {
        _order.SortBy(column);
        _page = 0;
    }

    /// <summary>A row that is out of sight must not stay selected.</summary>
    private void Filter(string? text)
    {
        _order.SetFilter(text ?? "");
        _selected.Clear();
        _page = 0;
    }

    private void Toggle(int row) => _selected.SymmetricExceptWith([row]);

    private void SelectAll(int[] rows)
    {
        if (_selected.Count == rows.Length)
            _selected.Clear();
        else
            _selected.UnionWith(rows);
    }

    private void Add(EditorList list, Func<Scenario> add)
    {
        _order.Clear();
        _page = list.Count / RowsOnPage;
        Draft?.Apply(add());
    }

    private Task<bool> SetSelectedAsync(EditorList list, int column, string text)
    {
        int[] rows = [.. _selected];
        var summary = $"{list.Row(0)[column].Title} was set in {Words.Count(rows.Length, "row", "rows")}.";
        return ChangeAsync(scenario => (TableEdit.SetAll(scenario, list.Title, rows, column, text), summary));
    }

    private async Task PasteBoxAsync(EditorList list)
    {
        if (await PasteAsync(list, PasteBox, _pasted))
            (_pasted, _showsPasteBox) = ("", false);
    }

    private async Task PasteFileAsync(EditorList list, IBrowserFile file)
    {
        var text = "";
        if (await _refusal.TryAsync(async () => text = await file.ReadTextAsync()))
            await PasteAsync(list, file.Name, text);
    }

    /// <param name="cell">The row and column that the first cell goes into, or else the box, which adds rows.</param>
    private Task<bool> PasteAsync(EditorList list, string cell, string text)
    {
        var target = new PasteTarget(list.Title, [], []);
        if (
            cell.Split(' ') is [var down, var across]
            && int.TryParse(down, CultureInfo.InvariantCulture, out var row)
            && int.TryParse(across, CultureInfo.InvariantCulture, out var column)
        )
        {
            target = target with
            {
                Rows = [.. _order.Of(list).SkipWhile(shown => shown != row)],
                Columns = [.. Columns(list).Select(shown => shown.Index).Where(index => index >= column)],
            };
        }

        return ChangeAsync(scenario => PastedCells.Apply(scenario, target, text));
    }

    /// <summary>Thousands of rows take seconds, in which the page goes on answering.</summary>
    private async Task<bool> ChangeAsync(Func<Scenario, (Scenario Scenario, string Summary)> change)
    {
        if (Draft is not { Scenario: var before } draft || _isBusy)
            return false;
        _isBusy = true;
        StateHasChanged();
        try
        {
            return await _refusal.TryAsync(async () =>
            {
                var (changed, summary) = await Task.Run(() => change(before));
                if (!ReferenceEquals(before, draft.Scenario))
                    throw new WrongStateException("Table", "something else was changed meanwhile. Try again.");
                draft.Apply(changed);
                _done = (draft.Scenario, summary);
            });
        }
        finally
        {
            _isBusy = false;
        }
    }
}
