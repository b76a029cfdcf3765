using System.Globalization;
using EmergencyDashboard.Pages.Incidents;

namespace EmergencyDashboard.ComponentTests;

public class TypedTimeTests
{
    private static readonly TypedTimes Nepal = new(Time("2015-04-26T10:00+05:45"), null);

    [Theory]
    [InlineData("", false, "2015-04-26T10:00")]
    [InlineData("9:15", false, "2015-04-26T09:15")]
    [InlineData("0915", false, "2015-04-26T09:15")]
    [InlineData("10:04", false, "2015-04-26T10:00")]
    [InlineData("14:30", false, "2015-04-25T14:30")]
    [InlineData("Yesterday 9:00", false, "2015-04-25T09:00")]
    [InlineData("1,5 h ago", false, "2015-04-26T08:30")]
    [InlineData("6am", false, "2015-04-26T06:00")]
    [InlineData("12:30 am", false, "2015-04-26T00:30")]
    [InlineData("yesterday 12 PM", false, "2015-04-25T12:00")]
    [InlineData("2.15pm", true, "2015-04-26T14:15")]
    [InlineData("an hour ago", false, "2015-04-26T09:00")]
    [InlineData("half an hour ago", false, "2015-04-26T09:30")]
    [InlineData("20m", false, "2015-04-26T09:40")]
    [InlineData("2015-04-25 11:56", false, "2015-04-25T11:56")]
    [InlineData("2015-04-25T06:11Z", false, "2015-04-25T11:56")]
    [InlineData("9:15", true, "2015-04-27T09:15")]
    [InlineData("2 days", true, "2015-04-28T10:00")]
    public void A_time_is_read_by_the_districts_clock(string text, bool isAhead, string local) =>
        Assert.Equal(Time($"{local}+05:45"), Nepal.Read(text, isAhead));

    [Theory]
    [InlineData("25:00", "give a time")]
    [InlineData("13pm", "give a time")]
    [InlineData("5", "give a time")]
    [InlineData("0001-01-01 00:00", "give a time")]
    [InlineData("today 14:30", "future")]
    [InlineData("in 2 h", "future")]
    public void What_is_no_past_time_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Nepal.Read(text)).Message);

    [Fact]
    public void Yesterday_has_its_own_offset_when_the_clocks_have_changed()
    {
        var rome = new TypedTimes(Time("2016-10-30T09:00+01:00"), TimeZoneInfo.FindSystemTimeZoneById("Europe/Rome"));

        Assert.Equal(Time("2016-10-29T09:00+02:00"), rome.Read("yesterday 9:00"));
    }

    private static DateTimeOffset Time(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
}
