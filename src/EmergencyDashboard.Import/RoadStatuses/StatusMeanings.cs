using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.RoadStatuses;

/// <summary>One value in one file, with what it was taken to mean and how many lines or points have it.</summary>
/// <param name="IsGiven">The meaning is the user's.</param>
internal sealed record StatusUse(string File, RoadStatus Status, RoadState State, bool IsGiven, int Count)
{
    public bool IsUnclear => !IsGiven && !Status.IsSure;

    public string Meaning =>
        State switch
        {
            RoadState.Open => "open",
            RoadState.NotAssessed => "open, not assessed",
            RoadState.Damaged => "open, though damaged or restricted",
            RoadState.Closed => "closed",
            RoadState.NotForVehicles => "never for vehicles",
        };
}

/// <summary>Settles what each status means, with the user's word first, and keeps count for the user to see.</summary>
internal sealed class StatusMeanings(ImportOptions options)
{
    private const int MostQuestions = 8;

    private readonly Dictionary<string, bool> _given = options
        .ClosedStatuses.DistinctBy(status => Folding.Name(status.Key))
        .ToDictionary(status => Folding.Name(status.Key), status => status.Value);

    private readonly Dictionary<(string File, RoadStatus Status), StatusUse> _uses = [];

    /// <summary>By file, with what stops a truck first.</summary>
    public IReadOnlyList<StatusUse> Uses =>
        [
            .. _uses
                .Values.GroupBy(use => use.File)
                .SelectMany(file =>
                    file.OrderByDescending(use => use.Status.State == RoadState.Closed)
                        .ThenBy(use => use.Status.IsSure)
                        .ThenByDescending(use => use.Status.State)
                        .ThenByDescending(use => use.Count)
                ),
        ];

    /// <summary>Null unless the user has said what it means.</summary>
    public RoadState? Given(RoadStatus status) =>
        Names(status).FirstOrDefault(_given.ContainsKey) is not { } name ? null
        : _given[name] ? RoadState.Closed
        : RoadState.Open;

    /// <summary>Of one line or point, which is counted. The worst of its statuses decides.</summary>
    public (RoadState State, string Label) Settle(string file, IEnumerable<RoadStatus> statuses)
    {
        var worst = (State: RoadState.Open, Label: "");
        foreach (var status in statuses)
        {
            var use = _uses.GetValueOrDefault((file, status)) ?? First(file, status);
            _uses[(file, status)] = use with { Count = use.Count + 1 };
            if (use.State > worst.State || worst.Label.Length == 0)
                worst = (use.State, status.Label);
        }

        return worst;
    }

    public void WarnOfDoubts(string lastFile, ImportNotes notes)
    {
        foreach (var file in Uses.Where(use => use.IsUnclear).GroupBy(use => use.File))
        {
            foreach (var use in file.Take(MostQuestions))
                notes.Warn(
                    file.Key,
                    "",
                    $"it is not clear what {Quoted(use)} means. It was taken as {use.Meaning}.",
                    new ImportRemedy(ImportSetting.Status, use.Status.Label) { Choices = ["open", "closed"] }
                );
            if (file.Count() > MostQuestions)
                notes.Warn(
                    file.Key,
                    "",
                    $"{Words.Count(file.Count() - MostQuestions, "more status is", "more statuses are")} unclear: "
                        + $"{ImportNotes.Named([.. file.Skip(MostQuestions).Select(use => $"\"{use.Status.Label}\"")])}."
                );
        }

        var met = _uses.Keys.SelectMany(use => Names(use.Status)).ToHashSet();
        foreach (var text in options.ClosedStatuses.Keys.Where(text => !met.Contains(Folding.Name(text))).Order())
            notes.Warn(lastFile, "", $"no road has the status \"{text}\", so its meaning was not used.");
    }

    private static string Quoted(StatusUse use) =>
        $"\"{use.Status.Label}\" ({Words.Count(use.Count, "line or point", "lines or points")})";

    private static IEnumerable<string> Names(RoadStatus status) =>
        new[] { status.InFull, status.Text }.Select(Folding.Name);

    private StatusUse First(string file, RoadStatus status) =>
        new(file, status, Given(status) ?? status.State, Given(status) is not null, 0);
}
