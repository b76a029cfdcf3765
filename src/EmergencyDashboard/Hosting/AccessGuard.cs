using System.Security.Claims;
using EmergencyDashboard.Api;
using EmergencyDashboard.Core;
using EmergencyDashboard.FieldLinks;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Services.Tiles;

namespace EmergencyDashboard.Hosting;

/// <summary>
/// Finds out who is asking.
/// A guest gets no further than a class's pages, their connection and the hub, which check the link again.
/// </summary>
internal sealed class AccessGuard(RequestDelegate next, Access access, OwnerToken owner)
{
    public const string HealthPath = "/healthz";

    private const string NeedsLink =
        "This dashboard needs a link. Its owner's link is printed where it was started; "
        + "trainees get theirs from their trainer. A link that was revoked no longer works.";

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;

        // A team's link gives no identity. Its few routes check the token themselves.
        if (request.Path == HealthPath || request.Path.StartsWithSegments(TeamRoutes.Root))
            return next(context);
        if (access.NeedsLogin && Tokens.Match(owner.Value, request.Query["token"]))
        {
            // The token moves into a cookie, out of the address bar and so off the projector.
            Remember(context, "owner", owner.Value);
            context.Response.Redirect($"/{request.Path.ToUriComponent().TrimStart('/')}");
            return Task.CompletedTask;
        }

        if (Identify(context) is not { } user)
            return context.RefuseAsync(StatusCodes.Status401Unauthorized, NeedsLink);
        context.User = user;
        var isOpenToGuests =
            TokenInPath(request) is not null
            || request.Path.StartsWithSegments("/_blazor")
            || request.Path.StartsWithSegments(MapTiles.Root)
            || request.Path.StartsWithSegments(LiveHub.Path);
        return user.IsOwner() || isOpenToGuests
            ? next(context)
            : context.RefuseAsync(StatusCodes.Status403Forbidden, Words.Capitalise(Visitors.OwnersOnly));
    }

    private static string? TokenInPath(HttpRequest request) =>
        request.Path.Value?.Split('/') is ["", var first, var token]
        && Enum.GetValues<Role>().Any(role => Guest.PathOf(role, token) == $"/{first}/{token}")
            ? token
            : null;

    // Browsers cannot put a header on a WebSocket, so SignalR's clients send it in the query.
    private static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ') is [var scheme, var token]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? token
        : request.Path.StartsWithSegments(LiveHub.Path) ? request.Query["access_token"].FirstOrDefault()
        : null;

    // Cookies ignore the port, and one machine may run two dashboards.
    private static string CookieName(HttpContext context, string holder) =>
        $"emergency-dashboard-{holder}-{context.Connection.LocalPort}";

    private ClaimsPrincipal? Identify(HttpContext context)
    {
        var request = context.Request;
        var bearer = Bearer(context.Request);
        if (IsGuests(bearer))
            return Visitors.Guest(bearer);
        if (!access.NeedsLogin || Tokens.Match(owner.Value, bearer ?? request.Cookies[CookieName(context, "owner")]))
            return Visitors.Owner();
        var linked = TokenInPath(request);
        var token = linked ?? request.Cookies[CookieName(context, "guest")];
        if (!IsGuests(token))
            return null;
        if (linked is not null)
            Remember(context, "guest", linked);
        return Visitors.Guest(token);

        bool IsGuests([System.Diagnostics.CodeAnalysis.NotNullWhen(true)] string? given) =>
            given is not null && context.RequestServices.GetRequiredService<GuestActions>().IsValid(given);
    }

    private void Remember(HttpContext context, string holder, string token) =>
        context.Response.Cookies.Append(
            CookieName(context, holder),
            token,
            new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure =
                    context.Request.IsHttps
                    || (
                        access.PublicUrl?.Scheme == Uri.UriSchemeHttps && !Access.IsLoopback(context.Request.Host.Host)
                    ),
                MaxAge = TimeSpan.FromDays(30),
            }
        );
}
