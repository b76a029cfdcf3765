namespace EmergencyDashboard.Pages.Common;

public sealed record PickerOption(string Value, string Text, bool IsDisabled = false);
