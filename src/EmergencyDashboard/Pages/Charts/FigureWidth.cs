namespace EmergencyDashboard.Pages.Charts;

/// <summary>The width that a visitor's charts are exported at. It lasts from one chart and page to the next.</summary>
internal sealed class FigureWidth
{
    /// <summary>The columns are Elsevier's, which most journals come close to. Their text is 8 points.</summary>
    public static ImmutableArray<(string Title, int? Millimetres)> Choices { get; } =
    [("Screen", null), ("90 mm: one column", 90), ("140 mm: a column and a half", 140), ("190 mm: two columns", 190)];

    public event Action? Changed;

    public int? Millimetres { get; private set; }

    public void Choose(int? millimetres)
    {
        Millimetres = millimetres;
        Changed?.Invoke();
    }
}
