using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.ComponentTests;

public class TypedNumberTests : BunitContext
{
    [Theory]
    [InlineData("1,5", "Count", 1.5)]
    [InlineData(" 1.5 ", "Count", 1.5)]
    [InlineData("30,000", "Count", 30000)]
    [InlineData("1,500", "Measure", 1500)]
    [InlineData("1.500", "Measure", 1.5)]
    [InlineData("1,250", "Small", 1.25)]
    [InlineData("0,125", "Count", 0.125)]
    [InlineData("1.5000", "Count", 1.5)]
    [InlineData("1.500.000", "Count", 1500000)]
    [InlineData("-12.500,75", "Count", -12500.75)]
    [InlineData("12,500.75", "Count", 12500.75)]
    [InlineData("1 200\u00A0000", "Count", 1200000)]
    [InlineData(",5", "Count", 0.5)]
    [InlineData("−2e-3", "Small", -0.002)]
    public void A_number_is_read_as_we_print_it_or_with_a_decimal_comma(string text, string size, double expected) =>
        Assert.Equal(expected, TypedNumbers.Read(text, Enum.Parse<NumberSize>(size)));

    [Theory]
    [InlineData("30.000", "could mean 30,000 or 30.")]
    [InlineData("1.2.3", "must be a number")]
    [InlineData("1,250,0", "must be a number")]
    [InlineData("-", "must be a number")]
    [InlineData("", "must be a number")]
    [InlineData("ten", "must be a number")]
    [InlineData("1e999", "is too large")]
    public void What_is_no_number_or_could_be_two_is_refused(string text, string cause) =>
        Assert.StartsWith(
            cause,
            Assert.Throws<FormatException>(() => TypedNumbers.Read(text, NumberSize.Count)).Message
        );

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
