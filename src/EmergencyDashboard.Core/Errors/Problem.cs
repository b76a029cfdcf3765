namespace EmergencyDashboard.Core.Errors;

/// <param name="Place">A path into the input, such as <c>links[3].minutes</c>; empty for the input as a whole.</param>
internal sealed record Problem(string Place, string Cause, bool IsWarning = false)
{
    private const int LongestPlace = 300;
    private const int LongestCause = 1500;

    // Both may quote the user's text, which can be of any length.
    public string Place
    {
        get;
        init => field = Excerpt.Of(value, LongestPlace);
    } = Excerpt.Of(Place, LongestPlace);

    public string Cause
    {
        get;
        init => field = Excerpt.OfSentence(value, LongestCause);
    } = Excerpt.OfSentence(Cause, LongestCause);

    public int? Line { get; init; }

    /// <summary>The command line and the pages each say in their own terms where this setting is.</summary>
    public Remedy? Remedy { get; init; }

    public override string ToString()
    {
        var where =
            Line is null ? Place
            : Place.Length == 0 ? $"line {Line}"
            : $"line {Line}, {Place}";
        return where.Length == 0 ? Cause : $"{where}: {Cause}";
    }
}

/// <summary>A setting of the user's that would mend a problem.</summary>
internal abstract record Remedy;
