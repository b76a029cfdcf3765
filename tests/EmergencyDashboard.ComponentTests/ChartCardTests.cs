using System.Text;
using EmergencyDashboard.Pages.Charts;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Figures;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.ComponentTests;

public class ChartCardTests : PageTest
{
    private static readonly ChartSpec Bars = new(
        "Need <b>met</b>",
        "Share (%)",
        "Zone",
        [new BarSeries("<a href='x'>A</a>", "red", [new Bar(0, 12.5), new Bar(1, -3)])]
    )
    {
        Rows = ["=cmd()", "定日"],
    };

    private async Task<string> CsvAsync(ChartSpec spec)
    {
        await Render<ChartCard>(parameters => parameters.Add(card => card.Spec, spec)).PressAsync("CSV");
        return Encoding
            .UTF8.GetString((byte[])JSInterop.VerifyInvoke("dashboard.download").Arguments[1])
            .TrimStart('\uFEFF');
    }

    [Fact]
    public async Task Bars_export_as_rows_and_names_stay_text() =>
        Assert.Equal(
            "Series,Zone,Share (%)\r\n<a href='x'>A</a>,'=cmd(),12.5\r\n<a href='x'>A</a>,定日,-3\r\n",
            await CsvAsync(Bars)
        );

    [Fact]
    public async Task Lines_export_every_point() =>
        Assert.Equal(
            "Series,Hours,People\r\nA,0,0\r\nA,1.5,40\r\n",
            await CsvAsync(new ChartSpec("T", "Hours", "People", [new LineSeries("A", "red", [(0, 0), (1.5, 40)])]))
        );

    [Theory]
    [InlineData("PNG")]
    [InlineData("SVG")]
    public async Task Pictures_are_made_in_the_browser_at_the_chosen_width(string format)
    {
        var card = Render<ChartCard>(parameters => parameters.Add(card => card.Spec, Bars));
        await card.Find("select").ChangeAsync(new ChangeEventArgs { Value = "90" });
        await card.PressAsync(format);

        Assert.Equal(
            [format.ToLowerInvariant(), "need-b-met-b", "{ Title = Need <b>met</b>, Source = , WidthMm = 90 }"],
            JSInterop.VerifyInvoke("dashboard.exportChart").Arguments.Skip(1).Select(argument => $"{argument}")
        );
    }

    [Fact]
    public void A_chart_whose_browser_never_answers_can_still_be_disposed()
    {
        var drawing = JSInterop.SetupModule(call => call.Identifier == "import").SetupVoid("newPlot", _ => true);
        var card = Render<ChartCard>(parameters => parameters.Add(card => card.Spec, Bars));
        card.WaitForAssertion(() => Assert.Single(drawing.Invocations));
        Assert.True(
            ((IAsyncDisposable)card.FindComponent<Plotly.Blazor.PlotlyChart>().Instance)
                .DisposeAsync()
                .AsTask()
                .IsCompletedSuccessfully
        );
    }

    [Fact]
    public void Plotly_never_gets_a_users_markup() =>
        Assert.Equal(
            "&lt;a href='x'&gt;A&lt;/a&gt;",
            Assert.IsType<Plotly.Blazor.Traces.Bar>(PlotlyTraces.Of(Bars)[0]).Name
        );
}
