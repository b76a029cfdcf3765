using System.Text.Json;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Common;

/// <summary>Keeps a form that has not been sent yet in the browser's tab, so that it outlasts a reload.</summary>
internal static class TabMemory
{
    public static ValueTask KeepAsync<T>(this IJSRuntime js, string key, T value) =>
        TellAsync(js, "sessionStorage.setItem", key, JsonSerializer.Serialize(value));

    public static ValueTask ForgetAsync(this IJSRuntime js, string key) =>
        TellAsync(js, "sessionStorage.removeItem", key);

    /// <summary>Null if nothing is kept, or another version kept it in another form.</summary>
    public static async Task<T?> RecallAsync<T>(this IJSRuntime js, string key)
        where T : class
    {
        try
        {
            return await js.InvokeAsync<string?>("sessionStorage.getItem", key) is { } json
                ? JsonSerializer.Deserialize<T>(json)
                : null;
        }
        catch (Exception error) when (error is JsonException || IsUnreachable(error))
        {
            return null;
        }
    }

    private static async ValueTask TellAsync(IJSRuntime js, string function, params object[] arguments)
    {
        try
        {
            await js.InvokeVoidAsync(function, arguments);
        }
        catch (Exception error) when (IsUnreachable(error))
        {
            // The form works without it.
        }
    }

    private static bool IsUnreachable(Exception error) =>
        error is JSDisconnectedException or JSException or OperationCanceledException;
}
