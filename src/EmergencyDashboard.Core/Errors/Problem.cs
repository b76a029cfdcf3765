namespace EmergencyDashboard.Core.Errors;

/// <param name="Place">A path into the input, such as <c>links[3].minutes</c>; empty for the input as a whole.</param>
internal sealed record Problem(string Place, string Cause, bool IsWarning = false)
{
    public int? Line { get; init; }

    public override string ToString()
    {
        var where =
            Line is null ? Place
            : Place.Length == 0 ? $"line {Line}"
            : $"line {Line}, {Place}";
        return where.Length == 0 ? Cause : $"{where}: {Cause}";
    }
}

/// <summary>Why something was refused, as far as a program that asked needs to tell the causes apart.</summary>
internal enum RefusalKind
{
    Invalid,
    Missing,
    Forbidden,
    TooLarge,
    Busy,
    Storage,
}

/// <summary>Input that the user can correct. It is shown as it stands, never with a stack trace.</summary>
/// <param name="input">The file or argument at fault.</param>
internal class BadInputException(string input, IReadOnlyList<Problem> problems)
    : Exception(string.Join('\n', problems.Select(problem => $"{input}: {problem}")))
{
    public BadInputException(string input, string cause)
        : this(input, [new Problem("", cause)]) { }

    public RefusalKind Kind { get; init; }
    public string Input => input;
    public IReadOnlyList<Problem> Problems => problems;

    public static void ThrowIfErrors(string input, IReadOnlyList<Problem> problems)
    {
        if (problems.Any(problem => !problem.IsWarning))
            throw new BadInputException(input, problems);
    }
}
