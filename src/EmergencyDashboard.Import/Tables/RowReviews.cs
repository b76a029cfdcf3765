using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>What a survey's reviewer said of each row, as KoboToolbox, ODK and SurveyCTO export it.</summary>
internal sealed class RowReviews
{
    private static readonly Term Review = Vocabulary.Of("review");
    private static readonly Term Rejected = Vocabulary.Of("rejected");
    private static readonly Term Questioned = Vocabulary.Of("questioned");

    // A plain "status" may be of a request for aid, and people whose request was rejected are still in need.
    private readonly Column[] _statuses;

    /// <param name="columns">Without those that the user filters by, who has then chosen the verdicts.</param>
    public RowReviews(IEnumerable<Column> columns)
    {
        Columns = [.. columns.Where(column => IsCalled(column, Review))];
        _statuses = [.. columns.Except(Columns).Where(column => IsCalled(column, Fields.Status.Headers))];
    }

    public IReadOnlyList<Column> Columns { get; }

    public bool IsRejected(GridRow row) => Rejecting(row) is not null;

    public void Report(DataTable table)
    {
        foreach (var row in table.Rejected)
            Say(row, Rejecting(row), "was left out, since it is marked");
        foreach (var row in table.Rows)
            Say(
                row,
                Saying(Questioned, row, Columns) ?? Saying(Rejected, row, Columns.Concat(_statuses)),
                "was read, though it is marked"
            );

        void Say(GridRow row, Column? column, string outcome)
        {
            if (column is not null)
                table.Warn(row, column, $"{table.Called(row)} {outcome} \"{row[column.Index].Text}\".");
        }
    }

    // Flattened JSON has the verdict in a group of its own, or within another.
    private static bool IsCalled(Column column, Term term) =>
        column.Parts.SelectMany(part => part.Split('/')).Any(part => term.Is(Folding.Plain(part)));

    private static Column? Saying(Term verdict, GridRow row, IEnumerable<Column> columns) =>
        columns.FirstOrDefault(column => verdict.IsIn(Folding.Plain(row[column.Index].Text)));

    // The verdict must be the whole cell, though KoboToolbox puts the column's name before it.
    private Column? Rejecting(GridRow row) =>
        Columns.FirstOrDefault(column => Rejected.Is(Review.RemovedFrom(Folding.Plain(row[column.Index].Text))));
}
