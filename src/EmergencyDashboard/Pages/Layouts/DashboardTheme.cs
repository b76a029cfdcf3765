using EmergencyDashboard.Reporting.Charts;
using MudBlazor;

namespace EmergencyDashboard.Pages.Layouts;

internal static class DashboardTheme
{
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
                Default = new DefaultTypography { FontFamily = Typeface.Fonts, LetterSpacing = "0" },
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
