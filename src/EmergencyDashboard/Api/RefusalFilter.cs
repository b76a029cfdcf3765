using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Security;
using Microsoft.AspNetCore.SignalR;

namespace EmergencyDashboard.Api;

/// <summary>
/// Keeps guests to their methods, and lets a client read why it was refused;
/// SignalR hides the message of any other exception.
/// </summary>
internal sealed class RefusalFilter : IHubFilter
{
    public async ValueTask<object?> InvokeMethodAsync(
        HubInvocationContext invocationContext,
        Func<HubInvocationContext, ValueTask<object?>> next
    )
    {
        if (!invocationContext.Context.User.MayUse(invocationContext.HubMethod))
            throw new HubException($"access: {Visitors.OwnersOnly}");
        try
        {
            return await next(invocationContext);
        }
        catch (RefusalException refusal)
        {
            throw new HubException(refusal.Message);
        }
    }
}
