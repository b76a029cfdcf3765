using EmergencyDashboard.Security;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>
/// A server that needs a login. It is told of a proxy, so that it can still listen on loopback alone.
/// </summary>
public sealed class SharedServer : RunningServer
{
    public string OwnerToken => Services.Get<OwnerToken>().Value;

    private protected override Sharing Sharing => new(new Uri("https://relief.example"));
}
