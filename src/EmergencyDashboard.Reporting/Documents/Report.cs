using EmergencyDashboard.Core;
using EmergencyDashboard.Reporting.Charts;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>A number in a table. Pages show its text, and workbooks keep its value.</summary>
internal sealed record Figure(double Value, int Decimals = 0, bool IsSigned = false)
{
    /// <summary>What the text shows in place of the value, where it must agree with other rounded figures.</summary>
    public double? Shown { get; init; }

    public double Rounded => Words.Rounded(Shown ?? Value, Decimals);

    public override string ToString() =>
        !double.IsFinite(Value) ? "–"
        : IsSigned ? Words.Signed(Rounded, Decimals)
        : Words.Number(Rounded, Decimals);
}

/// <param name="Rows">Each cell is text or a <see cref="Figure"/>.</param>
internal sealed record Table(IReadOnlyList<string> Header, IReadOnlyList<object[]> Rows)
{
    /// <summary>The columns that a page shows, in order; all if null. A workbook and the API give every one.</summary>
    public IReadOnlyList<int>? ShownColumns { get; init; }

    public bool IsNumeric(int column) => Rows.Count > 0 && Rows[0][column] is Figure;

    public Table AsShown() =>
        ShownColumns is { } shown
            ? new(
                [.. shown.Select(column => Header[column])],
                [.. Rows.Select(row => shown.Select(column => row[column]).ToArray())]
            )
            : this;
}

/// <summary>The answer in a sentence, then its charts, then its table.</summary>
internal sealed record Section(string Heading, string Finding, IReadOnlyList<ChartSpec> Charts, Table? Table = null)
{
    /// <summary>What a careful reader needs beside the one sentence of the finding.</summary>
    public string Details { get; init; } = "";

    public string Text => $"{Finding} {Details}".Trim();

    /// <summary>The finding is someone's own text, and may run to paragraphs.</summary>
    public bool IsProse { get; init; }

    /// <summary>It sets the scene, and answers nothing.</summary>
    public bool IsBackground { get; init; }

    /// <summary>It gives a figure for what assessment is worth, under the scenario's own rules.</summary>
    public bool ValuesAssessment { get; init; }
}

/// <summary>Findings in a form that a page, a workbook and an HTML file all show.</summary>
internal record Report(string Title, string Source, IReadOnlyList<Section> Sections)
{
    /// <summary>With the answer first. A workbook and the API keep the order of the sections, which programs rely on.</summary>
    public IEnumerable<Section> ReadingOrder =>
        Sections is [{ IsBackground: true } scene, var answer, ..] ? [answer, scene, .. Sections.Skip(2)] : Sections;
}
