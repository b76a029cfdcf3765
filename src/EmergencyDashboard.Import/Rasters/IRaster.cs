using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Rasters;

/// <param name="values">Of cells side by side. One with no data is 0.</param>
internal delegate void CellRun(int row, int firstColumn, ReadOnlySpan<double> values);

/// <summary>A grid with one number in each cell.</summary>
internal interface IRaster : IDisposable
{
    RasterFrame Frame { get; }

    /// <summary>Gives each cell of the window at most once, in any order. It can be called only once.</summary>
    void Read(CellWindow window, CellRun take, ImportProgress progress);
}
