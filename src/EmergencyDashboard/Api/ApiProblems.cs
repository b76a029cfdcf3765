using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace EmergencyDashboard.Api;

/// <param name="Place">A path into the request, or empty for all of it.</param>
internal sealed record ProblemEntry(string Place, int? Line, string Cause, bool Warning)
{
    public static ProblemEntry[] Of(IEnumerable<Problem> problems) =>
        [
            .. problems.Select(problem => new ProblemEntry(
                problem.Place,
                problem.Line,
                problem.Cause,
                problem.IsWarning
            )),
        ];
}

/// <summary>Gives every failure of the API as problem details (RFC 9457).</summary>
internal sealed partial class ApiProblems(RequestDelegate next, ILogger<ApiProblems> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        if (await RunAsync(context) is { } problem)
            await problem.ExecuteAsync(context);
    }

    public static int StatusOf(RefusalException refusal) =>
        refusal switch
        {
            NotFoundException => Status404NotFound,
            ForbiddenException => Status403Forbidden,
            TooLargeException => Status413PayloadTooLarge,
            BusyException => Status429TooManyRequests,
            StorageException => Status507InsufficientStorage,
            _ => Status400BadRequest,
        };

    private static IResult Refuse(RefusalException refusal) =>
        Results.Problem(
            refusal.Message,
            statusCode: StatusOf(refusal),
            extensions: new Dictionary<string, object?> { ["problems"] = ProblemEntry.Of(refusal.Problems) }
        );

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string method, PathString path);

    private async Task<IResult?> RunAsync(HttpContext context)
    {
        var request = context.Request;
        var response = context.Response;
        try
        {
            await next(context);
            return response.HasStarted || response.StatusCode < Status400BadRequest
                ? null
                : Results.Problem(
                    $"The API does not take {request.Method} {request.Path} in this form. "
                        + $"{HttpApi.Root}/openapi.json lists what it takes.",
                    statusCode: response.StatusCode
                );
        }
        catch (RefusalException refusal)
        {
            return Refuse(refusal);
        }
        catch (BadHttpRequestException unreadable)
        {
            return unreadable.StatusCode == Status413PayloadTooLarge
                ? Refuse(InputText.TooLarge("request"))
                : Results.Problem(unreadable.Message, statusCode: unreadable.StatusCode);
        }
        catch (Exception error) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            LogFailure(log, error, request.Method, request.Path);
            return Results.Problem(
                "The request stopped on an error. The server's log has the details.",
                statusCode: Status500InternalServerError
            );
        }
    }
}
