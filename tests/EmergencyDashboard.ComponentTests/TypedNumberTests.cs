using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.ComponentTests;

public class TypedNumberTests : BunitContext
{
    [Theory]
    [InlineData("1,5", true, 1.5)]
    [InlineData(" 1.5 ", true, 1.5)]
    [InlineData("1.500", true, 1500.0)]
    [InlineData("1,500", true, 1500.0)]
    [InlineData("1,250", false, 1.25)]
    [InlineData("0,125", true, 0.125)]
    [InlineData("-12.500,75", true, -12500.75)]
    [InlineData("12,500.75", true, 12500.75)]
    [InlineData("1 200 000", true, 1200000.0)]
    [InlineData(",5", true, 0.5)]
    [InlineData("1.2.3", true, null)]
    [InlineData("-", true, null)]
    [InlineData("", true, null)]
    [InlineData("ten", true, null)]
    public void A_number_is_read_with_either_decimal_mark(string text, bool canBeThousands, double? expected) =>
        Assert.Equal(expected, (double?)TypedNumbers.Read(text, canBeThousands));

    [Theory]
    [InlineData("2.5")]
    [InlineData("60")]
    [InlineData("")]
    [InlineData("99999999999999999999999999999999999")]
    public void A_field_refuses_what_does_not_fit_and_says_what_it_still_holds(string text)
    {
        var minutes = 15;
        var field = Render<NumberField<int>>(parameters =>
            parameters
                .Add(number => number.Label, "Minutes")
                .Add(number => number.Min, 0)
                .Add(number => number.Max, 59)
                .Bind(number => number.Value, minutes, value => minutes = value)
        );
        field.Find("input").Change(new ChangeEventArgs { Value = text });
        Assert.Equal(
            (15, "Give a whole number from 0 to 59. It is still 15."),
            (minutes, field.Find("[role=alert]").TextContent)
        );
    }
}
