using System.Globalization;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Paperwork;

namespace EmergencyDashboard.UnitTests.Paperwork;

public class StockLedgerTests : PaperTest
{
    [Fact]
    public void The_ledger_has_the_figures_worked_by_hand()
    {
        var tooMuch = Entry("much", "delivery", 14, "'team': 'Truck', 'zone': 'N', 'good': 'food', 'kg': 35");
        var book = new StockLedger(AfterDay(tooMuch)).Write();

        Assert.Equal(
            ["1000|400", "0|0", "-435|0", "-15|0", "10|0", "560|400", "560|400", "0|0", "0|100", "500|0", "0|0"],
            RowsOf(book, "Totals")[1..12].Select(row => row.Split('|', 2)[1])
        );
        Assert.Equal("P|Food|1000|0|50|-475|-15|0|560|0|500|0|2015-04-25 13:00", RowsOf(book, "Stores")[1]);
        Assert.Equal("Truck|Food|475|-435|-50|0|10|0|2015-04-25 14:00", RowsOf(book, "On board")[1]);
        Assert.Equal(
            "P|Food|2015-04-25 11:00|Truck unloaded 50 kg of food (2 sacks) at P.|50||575|1",
            RowsOf(book, "Store movements")[3]
        );
        Assert.Equal("P|Tarpaulins|100|2015-04-25 14:00|Order 2|Van", RowsOf(book, "Reserved")[1]);
        Assert.Equal("P|Food|500|2015-04-26 08:00|Expected|scenario", RowsOf(book, "Expected")[1]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_row_adds_up_whatever_is_reported(bool hasGoods)
    {
        // Without goods, the van has no truck, and draws straight from the store.
        var scenario = hasGoods
            ? District
            : District with
            {
                Goods = [],
                SupplyPoints = [new SupplyPoint("P", 1000, "T")],
                Teams = [District.Teams[0], District.Teams[1] with { CapacityKg = null }],
            };
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var entries = Enumerable.Range(0, 60).Select(index => AnyReport(random, index, hasGoods));
            var book = new StockLedger(SourceOf(StateOf(scenario, 100, entries))).Write();
            var food = RowsOf(book, "Totals")[1..7].Select(row => Numbers(row, 1..2)[0]).ToArray();

            AssertAddsUp(food);
            Assert.All(RowsOf(book, "Stores")[1..], row => AssertAddsUp(Numbers(row, 2..9)));
            Assert.All(RowsOf(book, "On board")[1..], row => AssertAddsUp(Numbers(row, 2..8)));
        }

        static void AssertAddsUp(double[] partsThenSum) =>
            Assert.Equal(partsThenSum[^1], partsThenSum[..^1].Sum(), 1e-4);

        static double[] Numbers(string row, Range cells) =>
            [.. row.Split('|')[cells].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
    }

    private static LogEntry AnyReport(Random random, int index, bool hasGoods)
    {
        var (team, kg) = (random.Next(2) == 0 ? "Truck" : "Van", random.Next(4000) / 10.0);
        var entry = new LogEntry($"r{index}", EntryKind.Loaded, At(random.Next(90)))
        {
            Good = hasGoods ? "food" : null,
            Kg = kg,
            SupplyPoint = "P",
        };
        return random.Next(6) switch
        {
            0 => entry with { Team = team },
            1 => entry with { Kind = EntryKind.Unloaded, Team = team },
            2 => entry with { Kind = EntryKind.Delivery, Team = team, SupplyPoint = null, Zone = "N" },
            3 => entry with { Kind = EntryKind.Received },
            4 => entry with { Kind = EntryKind.Stock },
            _ => new(entry.Id, EntryKind.Team, entry.ObservedAt)
            {
                Team = team,
                Load = [new(entry.Good ?? IncidentDistrict.Supplies, kg)],
            },
        };
    }
}
