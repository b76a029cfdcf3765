namespace EmergencyDashboard.Core.Errors;

/// <summary>
/// Something was not done, for a cause that the user can understand. It is shown as it stands, never with a stack
/// trace. The types below are the causes.
/// </summary>
/// <param name="input">The file, argument or thing that it concerns.</param>
internal abstract class RefusalException(string input, IReadOnlyList<Problem> problems) : Exception
{
    private const int LongestInput = 300;

    public string Input { get; } = Excerpt.Of(input, LongestInput);
    public IReadOnlyList<Problem> Problems { get; } = ProblemListing.First(problems);
    public override string Message => string.Join('\n', Problems.Select(problem => $"{Input}: {problem}"));
}

/// <summary>Input that the user can correct.</summary>
internal sealed class BadInputException(string input, IReadOnlyList<Problem> problems)
    : RefusalException(input, problems)
{
    public BadInputException(string input, string cause, Remedy? remedy = null)
        : this(input, [new Problem("", cause) { Remedy = remedy }]) { }

    public static void ThrowIfErrors(string input, IReadOnlyList<Problem> problems)
    {
        if (problems.Any(problem => !problem.IsWarning))
            throw new BadInputException(input, problems);
    }
}

/// <summary>What was asked for is not stored, or no longer.</summary>
internal sealed class NotFoundException(string input, string cause) : RefusalException(input, [new Problem("", cause)]);

/// <summary>The user's link does not allow it.</summary>
internal sealed class ForbiddenException(string input, string cause)
    : RefusalException(input, [new Problem("", cause)]);

/// <summary>A file or request is beyond the limit of size.</summary>
internal sealed class TooLargeException(string input, string cause) : RefusalException(input, [new Problem("", cause)]);

/// <summary>The server is at one of its limits, and the same request may work later.</summary>
internal sealed class BusyException(string input, string cause) : RefusalException(input, [new Problem("", cause)]);

/// <summary>The request is sound, but does not fit the state that its mission, class or job is in.</summary>
internal sealed class WrongStateException(string input, string cause)
    : RefusalException(input, [new Problem("", cause)]);

/// <summary>The database cannot be read or written: the disk is full, say.</summary>
internal sealed class StorageException(string input, string cause) : RefusalException(input, [new Problem("", cause)]);

/// <summary>A native library is not on this machine, or does not load.</summary>
internal sealed class MissingLibraryException(string input, string cause)
    : RefusalException(input, [new Problem("", cause)]);

/// <summary>A file or folder that the user named cannot be used.</summary>
internal sealed class FileAccessException(string path, string cause, Remedy? remedy = null)
    : RefusalException(path, [new Problem("", cause) { Remedy = remedy }]);
