using System.Reflection;
using System.Security.Claims;

namespace EmergencyDashboard.Security;

/// <summary>Marks a page or hub method that checks a class's link itself. All others are the owner's alone.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class ForGuestsAttribute : Attribute;

/// <summary>Who a request, a hub connection or a browser tab belongs to.</summary>
internal static class Visitors
{
    public const string OwnersOnly = "only the owner of this dashboard can do that, and this link is for a class.";

    private const string OwnerRole = "owner";
    private const string TokenClaim = "token";

    public static ClaimsPrincipal Owner() => With(new Claim(ClaimTypes.Role, OwnerRole));

    public static ClaimsPrincipal Guest(string token) => With(new Claim(TokenClaim, token));

    public static bool IsOwner(this ClaimsPrincipal? user) => user?.IsInRole(OwnerRole) == true;

    public static string? GuestToken(this ClaimsPrincipal? user) => user?.FindFirstValue(TokenClaim);

    public static bool MayUse(this ClaimsPrincipal? user, MemberInfo pageOrMethod) =>
        user.IsOwner() || pageOrMethod.IsDefined(typeof(ForGuestsAttribute));

    private static ClaimsPrincipal With(Claim claim) => new(new ClaimsIdentity([claim], "link"));
}
