namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>An import's result in one line, which a theory can hold.</summary>
internal static class ImportedSummaries
{
    /// <summary>Such as "A=10 B=20".</summary>
    public static string IdsAndNeeds(this Imported imported) =>
        string.Join(
            ' ',
            imported.Scenario.Zones.Select(zone => FormattableString.Invariant($"{zone.Id}={zone.NominalNeed}"))
        );

    /// <summary>Such as "A-B=10 B>C=20", where the second is one-way.</summary>
    public static string EndsAndMinutes(this Imported imported) =>
        string.Join(
            ' ',
            imported.Scenario.Links.Select(link =>
                FormattableString.Invariant($"{link.From}{(link.IsOneWay ? '>' : '-')}{link.To}={link.Minutes}")
            )
        );

    /// <param name="phrase">Empty where the import must have nothing to warn of.</param>
    public static void AssertWarns(this Imported imported, string phrase)
    {
        if (phrase.Length == 0)
            Assert.DoesNotContain("warning", imported.Said);
        else
            imported.AssertSays(phrase);
    }
}
