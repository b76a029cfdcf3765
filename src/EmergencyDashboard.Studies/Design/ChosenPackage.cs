namespace EmergencyDashboard.Studies.Design;

// These records are stored as JSON with a study, so their names must last.

/// <param name="Option">What its cost is given for, or "move-GOOD" for stock that is moved from the main store.</param>
/// <param name="At">The id of a zone or a link; null for teams that start at the main store.</param>
/// <param name="Amount">Teams, tonnes or bridges.</param>
internal sealed record Purchase(string Option, string? At, double Amount);

/// <summary>The people who need and who hold each good at the end of the target's day: by earthquake, then by good.</summary>
internal sealed record WorldCover(double[][] Needed, double[][] Covered)
{
    public double Share(int quake, int good) =>
        Needed[quake][good] > 0 ? Covered[quake][good] / Needed[quake][good] : 1;
}

/// <summary>What a part of a preparedness study chose, and what it found of it in the confirming worlds.</summary>
/// <param name="MetTarget">In the worlds that it was chosen in.</param>
internal sealed record ChosenPackage(Purchase[] Purchases, bool MetTarget)
{
    /// <summary>The mean of the people who lack the good that most lack there: by earthquake, then by zone.</summary>
    public double[][]? LeftOut { get; init; }

    /// <summary>By item of the shopping list, then by world, for the first few: the cover without that item.</summary>
    public WorldCover[][]? WithoutItem { get; init; }
}
