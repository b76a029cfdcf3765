namespace EmergencyDashboard.Core.Errors;

/// <summary>Chooses the problems that a refusal lists.</summary>
internal static class ProblemListing
{
    public const int Most = 100;

    private static readonly Problem More = new("", $"there are more problems than these {Most}. Mend these first.");

    /// <summary>In their order, and then a note if some are left out. Warnings give way to errors.</summary>
    public static IReadOnlyList<Problem> First(IReadOnlyList<Problem> problems)
    {
        if (problems.Count <= Most)
            return problems;
        var kept = problems.Index().OrderBy(entry => entry.Item.IsWarning).Take(Most).OrderBy(entry => entry.Index);
        var onlyWarningsAreLeft = problems.Count(problem => !problem.IsWarning) <= Most;
        return [.. kept.Select(entry => entry.Item), More with { IsWarning = onlyWarningsAreLeft }];
    }
}
