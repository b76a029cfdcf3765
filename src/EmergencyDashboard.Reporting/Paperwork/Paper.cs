using EmergencyDashboard.Reporting.Documents;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>A document that <see cref="PaperHtml"/> and <see cref="PaperWord"/> both write, word for word.</summary>
internal sealed record Paper(string Title, string Subtitle, IReadOnlyList<PaperPart> Parts);

/// <summary>A heading, then its text, its points and its tables.</summary>
internal sealed record PaperPart(string Heading, string Text = "")
{
    public IReadOnlyList<string> Points { get; init; } = [];

    /// <summary>Those with no rows are left out.</summary>
    public IReadOnlyList<PaperTable> Tables
    {
        get;
        init => field = [.. value.Where(table => table.Table.Rows.Count > 0)];
    } = [];
}

internal sealed record PaperTable(string Title, Table Table)
{
    /// <summary>A table of the first rows, whose title says so if there are more.</summary>
    public static PaperTable Of(string title, string[] header, IEnumerable<object[]> rows, int most = int.MaxValue)
    {
        object[][] all = [.. rows];
        return all.Length <= most
            ? new(title, new Table(header, all))
            : new($"{title} (the first {most} of {Core.Words.Number(all.Length)})", new Table(header, all[..most]));
    }
}
