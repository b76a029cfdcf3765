using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.AspNetCore.SignalR.Protocol;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>
/// A browser tab as the server sees one:
/// a real Blazor circuit whose renders are acknowledged and whose script calls are answered.
/// Nothing is painted, since thirty browsers would leave the server none of the two cores.
/// </summary>
internal sealed partial class Circuit : IAsyncDisposable
{
    private const int ObjectReference = 1;

    private readonly HttpClient _client;
    private readonly HubConnection _hub;
    private readonly TaskCompletionSource _hasChart = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string _id;
    private int _objects;

    private Circuit(HttpClient client, Action<byte[]> onRender)
    {
        var builder = new HubConnectionBuilder().WithUrl(new Uri(client.BaseAddress, "_blazor"));
        builder.Services.RemoveAll<IHubProtocol>().AddSingleton<IHubProtocol, BlazorPack>();
        (_client, _hub) = (client, builder.Build());
        _hub.On<long, byte[]>("JS.RenderBatch", (batch, content) =>
        {
            onRender(content);
            return _hub.SendAsync("OnRenderCompleted", batch, null);
        });
        _hub.On<long, string, string, int, long, int>("JS.BeginInvokeJS", (call, name, _, resultType, _, _) =>
            AnswerAsync(call, name, resultType)
        );
        _hub.On<string>("JS.Error", error => Console.Error.WriteLine($"A circuit failed: {error}"));
    }

    public int ChartDraws { get; private set; }

    /// <summary>Returns once the page has drawn its first chart.</summary>
    public static async Task<Circuit> OpenAsync(HttpClient client, string path, Action<byte[]> onRender)
    {
        var circuit = new Circuit(client, onRender);
        var operations = Marker()
            .Matches(await client.GetStringAsync(path))
            .Select(
                (marker, index) =>
                    new
                    {
                        type = "add",
                        ssrComponentId = index + 1,
                        marker = JsonNode.Parse(marker.Groups[1].Value),
                    }
            );
        await circuit._hub.StartAsync();
        circuit._id = await circuit._hub.InvokeAsync<string>(
            "StartCircuit",
            client.BaseAddress.ToString(),
            new Uri(client.BaseAddress, path).ToString(),
            "[]",
            ""
        );
        await circuit._hub.SendAsync(
            "UpdateRootComponents",
            JsonSerializer.Serialize(new { batchId = 1, operations }),
            ""
        );
        await circuit._hasChart.Task.WaitAsync(TimeSpan.FromMinutes(1));
        return circuit;
    }

    /// <summary>Says goodbye, as a tab does when it is closed.</summary>
    public async ValueTask DisposeAsync()
    {
        using var goodbye = new FormUrlEncodedContent([new("circuitId", _id)]);

        // The server answers a call that crosses the goodbye with an error.
        _hub.Remove("JS.Error");
        await _client.PostAsync("_blazor/disconnect", goodbye);
        await _hub.DisposeAsync();
    }

    [GeneratedRegex("<!--Blazor:({.*?})-->")]
    private static partial Regex Marker();

    private Task AnswerAsync(long call, string name, int resultType)
    {
        if (name is "newPlot" or "react")
        {
            ChartDraws++;
            _hasChart.TrySetResult();
        }

        var result =
            resultType == ObjectReference ? $"{{\"__jsObjectId\":{++_objects}}}"
            : name == "dashboard.isDark" ? "false"
            : "null";
        return call == 0
            ? Task.CompletedTask
            : _hub.SendAsync("EndInvokeJSFromDotNet", call, true, $"[{call},true,{result}]");
    }

    /// <summary>Blazor's protocol is MessagePack under another name.</summary>
    private sealed class BlazorPack : IHubProtocol
    {
        private readonly MessagePackHubProtocol _inner = new();

        public string Name => "blazorpack";
        public int Version => 1;
        public TransferFormat TransferFormat => TransferFormat.Binary;

        public bool IsVersionSupported(int version) => true;

        public bool TryParseMessage(
            ref ReadOnlySequence<byte> input,
            IInvocationBinder binder,
            out HubMessage message
        ) => _inner.TryParseMessage(ref input, binder, out message);

        public void WriteMessage(HubMessage message, IBufferWriter<byte> output) =>
            _inner.WriteMessage(message, output);

        public ReadOnlyMemory<byte> GetMessageBytes(HubMessage message) => _inner.GetMessageBytes(message);
    }
}
