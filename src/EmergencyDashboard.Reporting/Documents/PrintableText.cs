using System.Text.RegularExpressions;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>A name may hold characters that XML and HTML forbid, and at which readers of CSV stop.</summary>
internal static partial class PrintableText
{
    /// <summary>Each becomes a space. Tabs and line ends stay.</summary>
    public static string Of(string text) => Forbidden().Replace(text, " ");

    [GeneratedRegex(
        @"[\p{Cc}\uFFFE\uFFFF-[\t\n\r]]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Forbidden();
}
