using System.Net;

namespace EmergencyDashboard.Server;

/// <summary>There is no login, so a page from another site must not be able to drive the dashboard through its user's browser.</summary>
internal static class SameSiteGuard
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public static void UseSameSiteGuard(this WebApplication app) => app.Use((context, next) =>
    {
        var (host, origin) = (context.Request.Host, context.Request.Headers.Origin.ToString());

        // A site can point its own name at loopback, and would then count as the same origin.
        var isRebound = !IsLoopback(host.Host) && app.Urls.All(url => IsLoopback(BindingAddress.Parse(url).Host));
        var isForeign = origin.Length > 0 && !origin.EndsWith($"://{host}", StringComparison.OrdinalIgnoreCase);
        if (!isRebound && !isForeign) return next(context);
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return context.Response.WriteAsync("The dashboard answers only its own pages, at the address that it printed.");
    });
}
