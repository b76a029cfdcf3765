using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Many changes to one table, which are made together or not at all.</summary>
internal sealed class TableEdit(Scenario scenario, string title)
{
    private const int MostProblems = 10;

    private readonly List<Problem> _problems = [];
    private Scenario _scenario = scenario;
    private EditorList? _list;

    public EditorList List => _list ??= new EditorFields(_scenario).Lists.First(list => list.Title == title);

    public bool HasGivenUp => _problems.Count >= MostProblems;

    public static Scenario SetAll(Scenario scenario, string title, IEnumerable<int> rows, int column, string text)
    {
        var edit = new TableEdit(scenario, title);
        foreach (var row in rows.TakeWhile(_ => edit._problems.Count == 0))
            edit.Set(row, column, text, "");
        return edit.Finish();
    }

    /// <summary>Null if the table takes no more rows as it stands.</summary>
    public int? AddRow()
    {
        var count = List.Count;
        Show(List.Add?.Invoke() ?? _scenario);
        return List.Count > count ? count : null;
    }

    /// <param name="where">Names the row in a message.</param>
    public void Set(int row, int column, string text, string where)
    {
        text = JsonInput.Tidy(text);
        if (List.Row(row).ElementAtOrDefault(column) is not { Set: { } set } entry)
            return;
        try
        {
            Show(
                set(
                    entry
                        .Choices.Where(choice => choice.Text.Equals(text, StringComparison.OrdinalIgnoreCase))
                        .Select(choice => choice.Value)
                        .FirstOrDefault(text)
                )
            );
        }
        catch (FormatException error)
        {
            Refuse($"{where}{entry.Title} (\"{Excerpt.Of(text)}\"): {error.Message}");
        }
    }

    public void Refuse(string cause) => _problems.Add(new Problem("", cause));

    public Scenario Finish()
    {
        BadInputException.ThrowIfErrors(title, [.. _problems, .. ScenarioLimits.CheckSize(_scenario)]);
        return _scenario;
    }

    private void Show(Scenario changed) => (_scenario, _list) = (changed, null);
}
