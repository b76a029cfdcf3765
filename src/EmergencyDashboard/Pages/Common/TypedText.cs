using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Common;

/// <summary>A field that hands on its text at each pause in the typing, and not only when it is left.</summary>
public abstract class TypedText : ComponentBase
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly ChangeGate _value = new();

    // It stays on the screen even if the owner tidies or refuses it.
    private string? _typed;
    private bool _isTyping;
    private int _keystrokes;

    [Parameter, EditorRequired]
    public required string Label { get; set; }

    [Parameter]
    public string Value { get; set; } = "";

    [Parameter]
    public EventCallback<string> ValueChanged { get; set; }

    [Parameter]
    public string? Placeholder { get; set; }

    protected string Text => _typed ?? Value;

    protected override void OnParametersSet()
    {
        if (_value.HasChanged(Value) && !_isTyping)
            _typed = null;
    }

    protected async Task TypeAsync(string? text)
    {
        _typed = text ?? "";
        _isTyping = true;
        var keystroke = ++_keystrokes;
        await Task.Delay(Pause);
        if (keystroke == _keystrokes)
            await ValueChanged.InvokeAsync(text ?? "");
    }

    protected Task LeaveAsync(ChangeEventArgs change)
    {
        _typed = change.Value as string ?? "";
        _isTyping = false;
        _keystrokes++;
        return ValueChanged.InvokeAsync(_typed);
    }
}
