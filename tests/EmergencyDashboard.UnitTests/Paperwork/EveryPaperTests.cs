using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using EmergencyDashboard.Reporting.Paperwork;

namespace EmergencyDashboard.UnitTests.Paperwork;

public class EveryPaperTests : PaperTest
{
    private const string Typed = "=1+1<script>&\"\u0001\ud800 गाउँ";

    public static TheoryData<string> Papers =>
        ["waybill", "report", "word", "4w-csv", "4w-xlsx", "gpx", "ledger", "map", "geojson"];

    [Theory]
    [MemberData(nameof(Papers))]
    public void It_names_its_time_and_says_if_it_is_a_drill(string paper)
    {
        var drill = Text(paper, isDrill: true);

        Assert.Matches(@"25 Apr 2015 15:00|2015-04-25T15:00:00\+05:45", drill);
        Assert.Contains("DRILL", drill);
        Assert.DoesNotContain("DRILL", Text(paper, isDrill: false));
    }

    [Theory]
    [MemberData(nameof(Papers))]
    public void What_was_typed_stays_text(string paper)
    {
        var text = Text(paper, isDrill: false);

        Assert.Matches(@"=1(\+|\\u002B)1", text);
        Assert.DoesNotMatch(paper == "4w-csv" ? "(?m)(^|,)\"?=" : "<script|<(x:)?f>", text);
        Assert.DoesNotContain('\u0001', text);
    }

    private static string Text(string paper, bool isDrill)
    {
        var scenario = District with
        {
            Zones =
            [
                .. District.Zones.Select(
                    (zone, index) => zone with { Name = Typed, Area = Typed, Lat = index, Lon = 180 }
                ),
            ],
            Goods = [.. District.Goods.Select(good => good with { Name = Typed, Unit = Typed, KgPerUnit = 25 })],
        };
        var entries = Day.Append(Entry("road", "road", 9, "'link': 'F-N', 'status': 'light'"))
            .Append(Entry("note", "note", 9, "'text': 'x'"))
            .Select(entry => entry with { By = Typed, Text = Typed, Agency = entry.Agency is null ? null : Typed });
        var source = new PaperSource(StateOf(scenario, 15, entries), Typed, isDrill);
        var report = SituationReport.Of(source, 1, At(0), Typed);
        var bytes = paper switch
        {
            "waybill" => new WaybillHtml(source, Typed).Write(source.State.Orders),
            "report" => PaperHtml.Write(source, report),
            "word" => PaperWord.Write(source, report),
            "4w-csv" => new FourW(source, new(Typed)).Csv(),
            "4w-xlsx" => new FourW(source, new(Typed)).Xlsx(),
            "gpx" => new OrderGpx(source, source.State.Orders[0]).Write(),
            "ledger" => new StockLedger(source).Write(),
            "map" => new AccessMap(source).Html(),
            _ => new AccessMap(source).GeoJsonFile(),
        };
        if (bytes is not [(byte)'P', (byte)'K', ..])
            return Encoding.UTF8.GetString(bytes);
        using var zip = new ZipArchive(new MemoryStream(bytes));
        return string.Concat(zip.Entries.Select(part => XDocument.Load(part.Open()).ToString()));
    }
}
