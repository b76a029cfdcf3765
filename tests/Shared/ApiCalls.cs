using System.Net.Http.Json;
using System.Text.Json;

namespace EmergencyDashboard.Testing;

/// <summary>Calls to the HTTP API that must succeed.</summary>
internal static class ApiCalls
{
    public static async Task<JsonElement> ReadAsync(this HttpClient client, string path) =>
        await JsonOfAsync(await client.GetAsync(path));

    public static async Task<JsonElement> PostAsync(this HttpClient client, string path, object body = null) =>
        await JsonOfAsync(
            await client.PostAsync(
                path,
                body is string text ? new StringContent(text) : JsonContent.Create(body ?? new { })
            )
        );

    /// <summary>Reads a training or a study once it has stopped waiting and running.</summary>
    public static async Task<JsonElement> EndedAsync(this HttpClient client, string path)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        for (; ; await Task.Delay(50, patience.Token))
        {
            if (await client.ReadAsync(path) is var job && job.Text("state") is not ("queued" or "running"))
                return job;
        }
    }

    public static string Text(this JsonElement element, string name) => element.GetProperty(name).GetString();

    private static async Task<JsonElement> JsonOfAsync(HttpResponseMessage response)
    {
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode
            ? JsonDocument.Parse(text.Length > 0 ? text : "null").RootElement
            : throw new HttpRequestException(text, null, response.StatusCode);
    }
}
