using System.Text;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Services.PaperGuide;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Paper;

/// <summary>The paper's results, step by step. The address holds the step and its case, so a reload keeps both.</summary>
public sealed partial class PaperPage
{
    private static readonly TimeSpan RedrawPause = TimeSpan.FromMilliseconds(400);

    private readonly DownloadSubject _subject;
    private GuideStep? _step;
    private Watcher? _watcher;
    private string? _verdict;

    public PaperPage() => _subject = new(() => $"paper {StepNumber} {Case.Title}");

    [Parameter]
    public int Number { get; set; }

    [SupplyParameterFromQuery(Name = "case")]
    private string? CaseName { get; set; }

    private int StepNumber => Math.Clamp(Number, 1, GuideOutline.Steps.Length);
    private GuideOutline Outline => GuideOutline.Steps[StepNumber - 1];
    private GuideCase Case => Outline.Cases.FirstOrDefault(option => option.Name == CaseName, Outline.Cases[0]);

    private GuideTraining? Training { get; set; }

    /// <summary>Any that waits is behind this one.</summary>
    private GuideTraining? Running =>
        Trainings.All.Value.Values.Where(training => training.IsActive).MaxBy(training => training.Share);

    public ValueTask DisposeAsync() => _watcher?.DisposeAsync() ?? ValueTask.CompletedTask;

    protected override void OnInitialized() =>
        _watcher = Watcher.Of(
            Trainings.All,
            _ =>
            {
                FollowTraining();
                StateHasChanged();
            },
            RedrawPause
        );

    protected override async Task OnParametersSetAsync()
    {
        var wanted = Case;
        (_step, Training) = (null, null);
        if (wanted.Learner is { } learner)
            Trainings.Start(learner);
        FollowTraining();
        if (wanted.Run is not null)
        {
            // The reader may have moved on meanwhile.
            var step = await wanted.Run(Results);
            if (wanted == Case)
                _step = step;
            StateHasChanged();
        }

        // It takes the longest, so the step is drawn first.
        _verdict ??= (await Results.ClaimsAsync()).Sections[0].Finding;
    }

    private void FollowTraining()
    {
        if (
            Case.Learner is { } learner
            && Trainings.All.Value.TryGetValue(learner, out var latest)
            && latest != Training
        )
            (Training, _step) = (latest, LearningStep.Of(latest));
    }

    private void Choose(GuideCase option) => Navigation.NavigateTo($"paper/{StepNumber}?case={option.Name}");

    private async Task ExportAsync(string format)
    {
        if (_step?.ForExport is not { } report)
            return;
        var name = $"{BrowserFiles.FileStem(_subject.Text)}.{format}";
        var content = await Task.Run(() =>
            format == "html"
                ? Encoding.UTF8.GetBytes(HtmlReport.Write(report))
                : Workbook.Write(ReportSheets.Of(report))
        );
        await JS.DownloadAsync(name, content);
    }
}
