using EmergencyDashboard.Hosting;
using EmergencyDashboard.Services.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>
/// The dashboard's services with no web server. A second set on the same folder is the server after a restart.
/// </summary>
internal static class TestServices
{
    public static ServiceProvider On(TempFolder folder, TimeProvider time = null)
    {
        var services = new ServiceCollection().AddLogging();
        DashboardHost.AddDashboard(services, new DataFolder(folder.Root));
        return services.AddSingleton(time ?? TimeProvider.System).BuildServiceProvider();
    }

    public static T Get<T>(this IServiceProvider services) => services.GetRequiredService<T>();
}
