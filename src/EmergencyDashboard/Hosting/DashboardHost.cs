using System.Net;
using EmergencyDashboard.Api;
using EmergencyDashboard.FieldLinks;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Pages;
using EmergencyDashboard.Pages.Charts;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Exercises;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.FieldReports;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.PaperGuide;
using EmergencyDashboard.Services.Plans;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Services.Tiles;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.SignalR;
using MudBlazor.Services;

namespace EmergencyDashboard.Hosting;

/// <summary>Puts the web server together.</summary>
internal static class DashboardHost
{
    // Pasted cells arrive as one message, and the usual 32 KB would drop the connection.
    private const int PastedCellsBytes = 4 << 20;

    public static WebApplication Build(string urls, DataFolder data, Sharing? sharing = null, MapTiles? tiles = null)
    {
        // The database takes as long to get ready as the server does, so the two get ready side by side.
        var database = new Database(data);
        var opening = Task.Run(database.Open);

        // The program finds its own files wherever it was started from.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(DashboardHost).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        builder
            .WebHost.UseUrls(urls)
            .UseStaticWebAssets()
            .ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = InputText.LargestBytes);
        AddLogging(builder.Logging);

        var services = builder.Services;
        services
            .AddDataProtection()
            .SetApplicationName("EmergencyDashboard")
            .PersistKeysToFileSystem(new DirectoryInfo(data.Keys));
        services.AddHealthChecks();
        services.AddApi();
        services.AddSingleton<TeamDesk>().AddSingleton<ReportRates>();
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(circuit => circuit.MaximumReceiveMessageSize = PastedCellsBytes);
        services.AddSignalR().AddHubOptions<LiveHub>(hub => hub.AddFilter<RefusalFilter>());
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        AddDashboard(services, data, sharing);
        services.AddSingleton(_ => database);
        services.AddSingleton(tiles ?? MapTiles.None);

        var app = builder.Build();
        if (sharing is { TrustedProxies.Count: > 0 })
            app.UseForwardedHeaders(ForwardedBy(sharing.TrustedProxies));
        app.UseMiddleware<SameSiteGuard>();
        app.UseStaticFiles(
            new StaticFileOptions
            {
                OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
            }
        );
        app.UseMiddleware<AccessGuard>();
        app.UseStatusCodePagesWithReExecute(NotFoundPage.Path);
        app.UseWhen(
            context =>
                context.Request.Path.StartsWithSegments(HttpApi.Root)
                || context.Request.Path.StartsWithSegments(TeamRoutes.Root),
            api => api.UseMiddleware<ApiProblems>()
        );
        app.UseAntiforgery();
        app.MapApi();
        app.MapTeamLinks();
        app.MapHealthChecks(AccessGuard.HealthPath);
        if (tiles?.File is { } tileFile)
            app.MapGet($"{MapTiles.Root}/{{z:int:range(0,30)}}/{{x:int}}/{{y:int}}", (int z, int x, int y) =>
                    Picture(tileFile.Tile(z, x, y))
                )
                .ExcludeFromDescription();
        app.MapHub<LiveHub>(LiveHub.Path);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        opening.GetAwaiter().GetResult();

        // The services close only what they have been asked for.
        app.Services.GetRequiredService<Database>();
        return app;
    }

    /// <summary>Takes up the trainings, studies and incident that the last run left unfinished.</summary>
    public static void ResumeWork(IServiceProvider services)
    {
        services.GetRequiredService<TrainingQueue>();
        services.GetRequiredService<StudyQueue>();
        _ = Task.Run(services.GetRequiredService<IncidentStore>().OpenLastUsed);
    }

    /// <summary>The services that pages need, with or without a web server around them.</summary>
    public static void AddDashboard(IServiceCollection services, DataFolder data, Sharing? sharing = null)
    {
        services.AddMudServices(mud =>
        {
            mud.SnackbarConfiguration.PositionClass = MudBlazor.Defaults.Classes.Position.BottomLeft;
            mud.SnackbarConfiguration.ShowTransitionDuration = mud.SnackbarConfiguration.HideTransitionDuration = 150;
        });
        services
            .AddSingleton(data)
            .AddSingleton(TimeProvider.System)
            .AddSingleton(MapTiles.None)
            .AddSingleton(new FrameBudget(Environment.ProcessorCount));
        services
            .AddSingleton<LiveMissionStore>()
            .AddSingleton<Database>()
            .AddSingleton<ScenarioLibrary>()
            .AddSingleton<UnsavedEdits>();
        services.AddSingleton<GuideResults>().AddSingleton<GuideTrainings>();
        services.AddSingleton<IncidentStore>().AddSingleton<TeamLinks>();
        services
            .AddSingleton<TrainingStore>()
            .AddSingleton<TrainingBacklog>()
            .AddSingleton<TrainingQueue>()
            .AddSingleton<StudyStore>()
            .AddSingleton<StudyQueue>();
        services
            .AddSingleton(sharing ?? new Sharing())
            .AddSingleton<Access>()
            .AddSingleton<OwnerToken>()
            .AddSingleton<MissionArchive>()
            .AddSingleton<GivenNames>()
            .AddSingleton<PlanLibrary>()
            .AddSingleton<ExerciseLibrary>();
        services
            .AddSingleton<ClassStore>()
            .AddSingleton<TrainerActions>()
            .AddSingleton<GuestActions>()
            .AddSingleton<DebriefQueue>();
        services
            .AddScoped<RecentMissions>()
            .AddScoped<FigureWidth>()
            .AddScoped<ScenarioChoices>()
            .AddScoped<PolicyChoices>()
            .AddScoped<ExerciseActions>();
    }

    private static ForwardedHeadersOptions ForwardedBy(IEnumerable<IPAddress> proxies)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
        };

        // The framework trusts all of loopback unless it is told otherwise.
        options.KnownIPNetworks.Clear();
        options.KnownProxies.Clear();
        foreach (var proxy in proxies)
            options.KnownProxies.Add(proxy);
        return options;
    }

    // A missing tile is no error: a file covers only its own area.
    private static IResult Picture(byte[]? tile) =>
        tile is not null && MbTiles.MediaTypeOf(tile) is { } type ? Results.Bytes(tile, type) : Results.NoContent();

    private static void AddLogging(ILoggingBuilder logging) =>
        logging
            .ClearProviders()
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            // The keys guard only page state, so the warning that they are stored unencrypted would alarm for nothing.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            // A failure to start is reported in one line by the command.
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
}
