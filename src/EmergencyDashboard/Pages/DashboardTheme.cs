using MudBlazor;

namespace EmergencyDashboard.Pages;

internal static class DashboardTheme
{
    /// <summary>Fonts that are already on the machine, since the dashboard works offline.</summary>
    public static readonly string[] Fonts =
    [
        "Segoe UI",
        "Roboto",
        "Helvetica Neue",
        "Noto Sans",
        "Arial",
        "sans-serif",
    ];

    public static MudTheme Theme { get; } =
        new()
        {
            PaletteLight = new PaletteLight
            {
                Primary = "#24466b",
                Error = Colours.Closed,
                Background = "#eef1f5",
                TextPrimary = Colours.Ink,
                TextSecondary = "#55616f",
                ActionDefault = Colours.SoftInk,
                LinesInputs = "#aab4c0",
            },
            PaletteDark = new PaletteDark
            {
                Primary = "#9cc3f0",
                PrimaryContrastText = "#10202f",
                Error = ThemeColours.ClosedOnDark,
                ErrorContrastText = "#2b0b0b",
                Background = "#10161d",
                Surface = "#1b242e",
                TextPrimary = ThemeColours.InkOnDark,
                TextSecondary = "#a9b6c5",
                TextDisabled = "#75818f",
                ActionDefault = "#c2ccd8",
                LinesInputs = "#66748a",
            },
            Typography = new Typography
            {
                Default = new DefaultTypography { FontFamily = Fonts, LetterSpacing = "0" },
                Button = new ButtonTypography
                {
                    TextTransform = "none",
                    FontWeight = "600",
                    LetterSpacing = "0",
                },
            },
            LayoutProperties = new LayoutProperties { DefaultBorderRadius = "6px" },
        };
}
