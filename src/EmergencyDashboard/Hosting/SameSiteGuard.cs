using EmergencyDashboard.Security;

namespace EmergencyDashboard.Hosting;

/// <summary>A page from another site must not be able to drive the dashboard through its user's browser.</summary>
internal sealed class SameSiteGuard(RequestDelegate next, Access access)
{
    public Task InvokeAsync(HttpContext context)
    {
        var host = context.Request.Host;
        var origin = context.Request.Headers.Origin.ToString();
        var isPublicHost = host.Host.Equals(access.PublicUrl?.Host, StringComparison.OrdinalIgnoreCase);

        // A site can point its own name at loopback, and would then count as the same origin.
        var isRebound = access.ListensOnLoopbackOnly && !Access.IsLoopback(host.Host) && !isPublicHost;
        var isOwn =
            origin.Length == 0
            || origin.EndsWith($"://{host}", StringComparison.OrdinalIgnoreCase)
            || origin.Equals(access.PublicUrl?.GetLeftPart(UriPartial.Authority), StringComparison.OrdinalIgnoreCase);
        if (isRebound || !isOwn)
            return context.RefuseAsync(
                StatusCodes.Status403Forbidden,
                "The dashboard answers only its own pages, at the address that it printed. "
                    + "Behind a proxy, start it with --public-url."
            );

        // Addresses hold tokens, which must not travel on to another site.
        context.Response.Headers["Referrer-Policy"] = "same-origin";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return next(context);
    }
}
