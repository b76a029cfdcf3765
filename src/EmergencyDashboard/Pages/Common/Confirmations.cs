using MudBlazor;

namespace EmergencyDashboard.Pages.Common;

internal static class Confirmations
{
    public static async Task<bool> ConfirmDeleteAsync(this IDialogService dialogs, string what) =>
        await dialogs.ShowMessageBoxAsync(
            "Delete for good?",
            $"This deletes {what}.",
            yesText: "Delete",
            cancelText: "Keep"
        ) == true;
}
