using EmergencyDashboard.Core.Scenarios;
using Microsoft.AspNetCore.SignalR;

namespace EmergencyDashboard.Live;

/// <summary>Lets a hub client read why its input was refused; SignalR hides the message of any other exception.</summary>
internal sealed class RefusalFilter : IHubFilter
{
    public async ValueTask<object?> InvokeMethodAsync(HubInvocationContext invocationContext, Func<HubInvocationContext, ValueTask<object?>> next)
    {
        try
        {
            return await next(invocationContext);
        }
        catch (BadInputException refusal)
        {
            throw new HubException(refusal.Message);
        }
    }
}
