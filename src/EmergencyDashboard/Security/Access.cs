using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace EmergencyDashboard.Security;

/// <param name="PublicUrl">The address of a proxy in front of the dashboard.</param>
/// <param name="NoLogin">Everyone who can reach it is its owner.</param>
internal sealed record Sharing(Uri? PublicUrl = null, bool NoLogin = false)
{
    /// <summary>Only these may say, in forwarded headers, how a request came to them.</summary>
    public IReadOnlyList<IPAddress> TrustedProxies { get; init; } = [];
}

/// <summary>Who can reach this server, and so whether it needs a login.</summary>
internal sealed class Access(Sharing sharing, IServer? server = null)
{
    public Uri? PublicUrl => sharing.PublicUrl;
    public bool ListensOnLoopbackOnly => Addresses.All(address => IsLoopback(address.Host));
    public bool IsLocal => sharing.PublicUrl is null && ListensOnLoopbackOnly;
    public bool NeedsLogin => !IsLocal && !sharing.NoLogin;

    // What it really listens on, which settings in the environment can change.
    private IEnumerable<BindingAddress> Addresses =>
        server?.Features.Get<IServerAddressesFeature>()?.Addresses.Select(BindingAddress.Parse) ?? [];

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>The address to give to other people, without a final slash.</summary>
    /// <param name="own">The address that the owner uses.</param>
    public string Shared(string own)
    {
        var address = new UriBuilder(sharing.PublicUrl ?? new Uri(own));
        if (
            sharing.PublicUrl is null
            && (IsLoopback(address.Host) || IsEverywhere(address.Host))
            && Addresses.FirstOrDefault(bound => !IsLoopback(bound.Host)) is { } open
        )
        {
            address.Host = IsEverywhere(open.Host) ? NetworkAddress() : open.Host;
            address.Port = open.Port;
        }

        return address.Uri.GetLeftPart(UriPartial.Authority);
    }

    private static bool IsEverywhere(string host) => host is "0.0.0.0" or "[::]" or "*" or "+";

    private static string NetworkAddress() =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus == OperationalStatus.Up)
            .Select(card => card.GetIPProperties())
            .OrderByDescending(card => card.GatewayAddresses.Count)
            .SelectMany(card => card.UnicastAddresses)
            .Select(entry => entry.Address)
            .FirstOrDefault(address =>
                address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address)
            )
            ?.ToString()
        ?? Dns.GetHostName();
}
