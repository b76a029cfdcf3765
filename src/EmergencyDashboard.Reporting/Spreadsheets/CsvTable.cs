using System.Globalization;
using System.Text;
using CsvHelper;
using EmergencyDashboard.Reporting.Documents;

namespace EmergencyDashboard.Reporting.Spreadsheets;

/// <summary>Writes tables that spreadsheets open correctly.</summary>
internal static class CsvTable
{
    /// <summary>UTF-8 with a byte-order mark, without which Excel garbles names that are not ASCII.</summary>
    public static byte[] Write(IEnumerable<IEnumerable<object?>> rows)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(new StreamWriter(bytes, Encoding.UTF8), CultureInfo.InvariantCulture))
        {
            foreach (var row in rows)
            {
                foreach (var cell in row)
                    csv.WriteField(
                        cell is string text
                            ? Defuse(PrintableText.Of(text))
                            : Convert.ToString(cell, CultureInfo.InvariantCulture)
                    );
                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }

    // Done here because CsvHelper's own guard would also turn negative numbers into text.
    private static string Defuse(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
}
