using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Scenarios;

namespace EmergencyDashboard.ComponentTests;

public class EditorTableTests
{
    private static readonly Scenario District = BlankScenario.Create("D") with
    {
        Zones = [Place("Ward 10", 900, 1000), Place("Khōplāng", 50, null), Place("Ward 9", 700, 20_000)],
    };

    private static EditorList Places => new EditorFields(District).Lists[0];

    private static Zone Place(string name, double need, double? population) =>
        new($"W-{need}", need)
        {
            Name = name,
            Population = population,
            NeedSource = NeedSource.Counted,
        };

    private static int Column(string field) => Array.FindIndex(Places.Row(0), entry => Cells.Field(entry) == field);

    private static (Scenario Scenario, string Summary) Paste(string text, Scenario into = null) =>
        PastedCells.Apply(into ?? District, new(Places.Title, [], []), text);

    [Fact]
    public void Numbers_sort_as_numbers_with_empty_cells_last_and_a_third_click_restores_the_order()
    {
        var order = new RowOrder();
        int[] After(string field)
        {
            order.SortBy(Column(field));
            return order.Of(Places);
        }

        Assert.Equal([1, 2, 0], After("name"));
        Assert.Equal([0, 2, 1], After("population"));
        Assert.Equal([2, 0, 1], After("population"));
        Assert.Equal([0, 1, 2], After("population"));
    }

    [Theory]
    [InlineData("khoplang", new[] { 1 })]
    [InlineData("ward 700", new[] { 2 })]
    [InlineData("nowhere", new int[0])]
    public void Find_ignores_accents_and_wants_every_word(string text, int[] rows)
    {
        var order = new RowOrder();
        order.SetFilter(text);
        Assert.Equal(rows, order.Of(Places));
    }

    [Fact]
    public void A_paste_with_headers_changes_known_names_and_adds_the_others()
    {
        var (scenario, summary) = Paste(
            "Village\tHouseholds\tPopulation\tAffected\r\nward 9\t5\t21,000\t\r\n=New\t7\t300\t120\r\n"
        );

        Assert.Equal(
            [("Ward 10", 1000, 900), ("Khōplāng", null, 50), ("Ward 9", 21_000, 700), ("=New", (double?)300, 120d)],
            scenario.Zones.Select(zone => (zone.DisplayName, zone.Population, zone.NominalNeed))
        );
        Assert.StartsWith("Rows changed: 1. Rows added: 1. Not read: Households.", summary);
    }

    [Fact]
    public void A_paste_leaves_out_a_total_keeps_spellings_and_names_what_it_did_not_find()
    {
        var (scenario, summary) = Paste("Village\tPopulation\nWARD 10\t60\nWard Nine\t40\nTotal\t100");

        Assert.Equal(["Ward 10", "Khōplāng", "Ward 9", "Ward Nine"], scenario.Zones.Select(zone => zone.DisplayName));
        Assert.Contains("Left out as a total: \"Total\". Added, since no row had that name: \"Ward Nine\".", summary);
    }

    [Fact]
    public void A_column_pasted_into_a_cell_goes_down_the_rows_as_they_are_shown_and_keeps_its_gaps()
    {
        var target = new PasteTarget(Places.Title, [2, 0, 1], [Column("population")]);

        var scenario = PastedCells.Apply(District, target, "1,500\n\n30\n").Scenario;

        Assert.Equal([1000, 30, 1500], scenario.Zones.Select(zone => zone.Population));
    }

    [Fact]
    public void Places_can_be_pasted_into_a_blank_scenario()
    {
        var scenario = Paste(
            "Name\tPopulation\tLatitude\tLongitude\nGhat\t1000\t28.1\t84.7",
            BlankScenario.Create("D")
        ).Scenario;

        var place = Assert.Single(scenario.Zones);
        Assert.Equal(("Ghat", 500, new GeoPoint(84.7, 28.1)), (place.DisplayName, place.NominalNeed, place.Location));
    }

    [Theory]
    [InlineData("Name\tPopulation\nA\t5\nB\tmany", "pasted row 3, Population (\"many\"): must be a number")]
    [InlineData("Name\tPopulation\tInhabitants\nA\t5\t6", "two of the pasted columns are Population")]
    [InlineData("1\t2\t3\t4\t5\t6\t7\t8\t9\t10\t11\t12\t13\t14\t15\t16\t17", "the cells are 17 wide")]
    [InlineData(" \n", "there are no cells")]
    public void A_paste_with_a_mistake_is_refused_whole(string text, string message) =>
        Assert.Contains(message, string.Join('\n', Assert.Throws<BadInputException>(() => Paste(text)).Problems));

    [Fact]
    public void A_value_is_set_in_the_chosen_rows_only()
    {
        var scenario = TableEdit.SetAll(District, Places.Title, [0, 2], Column("priority"), "2,5");

        Assert.Equal([2.5, 1, 2.5], scenario.Zones.Select(zone => zone.Priority));
    }
}
