using DocumentFormat.OpenXml.Wordprocessing;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>The styles of a Word file. They have Word's own names, so that its outline and contents find them.</summary>
internal static class WordStyles
{
    public const string Normal = "Normal";
    public const string Title = "Title";
    public const string Heading1 = "Heading1";
    public const string Heading2 = "Heading2";
    public const string Bullet = "ListBullet";
    public const string Header = "Header";
    public const string TableText = "TableText";
    public const string TableHeading = "TableHeading";
    public const string Grid = "PaperTable";

    private const int BulletList = 1;

    public static Styles Styles() =>
        new(
            Text(Normal, "Normal", points: 10, new() { SpacingBetweenLines = Space(0, 100) }),
            Text(Title, "Title", points: 20, new(), isBold: true),
            Text(Heading1, "heading 1", points: 13, Heading(level: 0, before: 280), isBold: true),
            Text(Heading2, "heading 2", points: 10, Heading(level: 1, before: 180), isBold: true),
            Text(
                Bullet,
                "List Bullet",
                points: 10,
                new()
                {
                    NumberingProperties = new(new NumberingId { Val = BulletList }),
                    SpacingBetweenLines = Space(0, 40),
                }
            ),
            Text(Header, "header", points: 8, new(), isBold: true),
            Text(TableText, "Table Text", points: 8, new() { SpacingBetweenLines = Space(30, 30) }),
            Text(
                TableHeading,
                "Table Heading",
                points: 8,
                new() { KeepNext = new(), SpacingBetweenLines = Space(30, 30) },
                isBold: true
            ),
            new Style(
                new StyleName { Val = "Paper Table" },
                new StyleTableProperties(
                    new TableBorders(Rule<TopBorder>(), Rule<BottomBorder>(), Rule<InsideHorizontalBorder>()),
                    new TableCellMarginDefault(
                        new TableCellLeftMargin { Width = 80, Type = TableWidthValues.Dxa },
                        new TableCellRightMargin { Width = 80, Type = TableWidthValues.Dxa }
                    )
                )
            )
            {
                Type = StyleValues.Table,
                StyleId = Grid,
            }
        );

    public static Numbering Bullets() =>
        new(
            new AbstractNum(
                new Level(
                    new NumberingFormat { Val = NumberFormatValues.Bullet },
                    new LevelText { Val = "•" },
                    new PreviousParagraphProperties(new Indentation { Left = "360", Hanging = "260" })
                )
                {
                    LevelIndex = 0,
                }
            )
            {
                AbstractNumberId = BulletList,
            },
            new NumberingInstance(new AbstractNumId { Val = BulletList }) { NumberID = BulletList }
        );

    /// <summary>Without these Word opens the file in its compatibility mode.</summary>
    public static Settings Settings() =>
        new(
            new Compatibility(
                new CompatibilitySetting
                {
                    Name = CompatSettingNameValues.CompatibilityMode,
                    Uri = "http://schemas.microsoft.com/office/word",
                    Val = "15",
                }
            )
        );

    private static T Rule<T>()
        where T : BorderType, new() =>
        new()
        {
            Val = BorderValues.Single,
            Size = 4,
            Color = "A9B4C2",
        };

    private static SpacingBetweenLines Space(int before, int after) =>
        new() { Before = $"{before}", After = $"{after}" };

    private static StyleParagraphProperties Heading(int level, int before) =>
        new()
        {
            KeepNext = new(),
            SpacingBetweenLines = Space(before, 60),
            OutlineLevel = new() { Val = level },
        };

    private static Style Text(
        string id,
        string name,
        int points,
        StyleParagraphProperties layout,
        bool isBold = false
    ) =>
        new()
        {
            Type = StyleValues.Paragraph,
            StyleId = id,
            Default = id == Normal,
            StyleName = new() { Val = name },
            BasedOn = id == Normal ? null : new() { Val = Normal },
            NextParagraphStyle = id is Title or Heading1 or Heading2 ? new() { Val = Normal } : null,
            PrimaryStyle = new(),
            StyleParagraphProperties = layout,
            StyleRunProperties = new()
            {
                RunFonts = new() { Ascii = "Arial", HighAnsi = "Arial" },
                Bold = isBold ? new() : null,
                FontSize = new() { Val = $"{2 * points}" },
                FontSizeComplexScript = new() { Val = $"{2 * points}" },
            },
        };
}
