using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>Contours and event records as other agencies write them.</summary>
public class ShakingFormTests : GeographyTest
{
    private const string Square = """{"type": "Polygon", "coordinates": [[[0,0],[2,0],[2,2],[0,2],[0,0]]]}""";

    private readonly ImportNotes _notes = new();

    private string Warnings => string.Join('\n', _notes.All.Select(note => note.Problem.Cause));

    private static string Feature(string properties, string shape) =>
        $$"""{"type": "Feature", "properties": {{{properties}}}, "geometry": {{shape}}}""";

    private static string Line(double mmi, string points) =>
        Feature(
            $"\"value\": {mmi.ToString(CultureInfo.InvariantCulture)}",
            $$"""{"type": "LineString", "coordinates": [{{points}}]}"""
        );

    private static string Collection(string more, params string[] features) =>
        $$"""{{{more}} "features": [{{string.Join(',', features)}}]}""";

    private ShakingSource Read(string json, string name = "file") =>
        ShakingFile.Read(Saved(Bytes(json)) with { Name = name }, ImportProgress.None, _notes);

    private double?[] Along(string json, params double[] longitudes)
    {
        var shaking = Read(json).Shaking;
        return [.. longitudes.Select(lon => shaking.MmiAt(new GeoPoint(lon, 1)))];
    }

    [Fact]
    public void Between_cut_lines_the_lower_counts_however_they_are_spaced()
    {
        var lines = Collection(
            "",
            Line(5, "[0,0],[1,1],[0,2]"),
            Line(6, "[7,0],[7,2]"),
            Line(7, "[7.2,2],[7.2,0]"),
            Line(8, "[9,0],[8,1],[9,2]")
        );
        Assert.Equal([4, 5, 5, 6, 6, 7, 8, null], Along(lines, 0.5, 1.1, 6.9, 7, 7.1, 7.9, 8.5, 9.5));
    }

    [Fact]
    public void A_ring_within_cut_lines_is_a_peak_or_a_hollow()
    {
        var lines = Collection(
            "",
            Line(6, "[0,0],[0,2]"),
            Line(6, "[1,0.5],[2,0.5],[2,1.5],[1,1.5],[1,0.5]"),
            Line(7, "[3,0],[3,2]"),
            Line(8, "[4,0.5],[5,0.5],[5,1.5],[4,1.5],[4,0.5]"),
            Line(7, "[6,0],[6,2]"),
            Line(6, "[9,0],[9,2]")
        );
        Assert.Equal([6, 5, 6, 7, 8, 7, 6], Along(lines, 0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5));
    }

    [Fact]
    public void Pieces_that_make_a_ring_are_one() =>
        Assert.Equal([7, null], Along(Collection("", Line(7, "[0,0],[4,0],[1,3]"), Line(7, "[0,0],[1,3]")), 1, 3.9));

    [Theory]
    [InlineData("cont_pga.json", "", "")]
    [InlineData("us7000_psa0p3.json", "", "")]
    [InlineData("aceleración máxima.geojson", "", "")]
    [InlineData("峰值速度.json", "", "")]
    [InlineData("mmi.json", "\"name\": \"PGV_bands\",", "")]
    [InlineData("a.json", "\"name\": \"mmi_std\",", "")]
    [InlineData("a.json", "", ", \"unit\": \"cm/s\"")]
    [InlineData("a.json", "", ", \"IMT\": \"SA(1.0)\"")]
    [InlineData("cont_mmi.json", "", ", \"units\": \"pctg\"")]
    public void Other_measures_are_not_intensity(string name, string more, string properties) =>
        Assert.Contains(
            "not of intensity",
            Assert
                .Throws<BadInputException>(() =>
                    Read(Collection(more, Feature($"\"value\": 8{properties}", Square)), name)
                )
                .Message
        );

    [Theory]
    [InlineData("pgv/a.json", "\"value\": 8", 8)]
    [InlineData("mmi_from_pgv.json", "\"value\": 8", 8)]
    [InlineData("pgv.json", "\"value\": 8, \"units\": \"MMI\"", 8)]
    [InlineData("pgv.json", "\"pgv\": 30, \"MMI\": 8", 8)]
    [InlineData("a.json", "\"PGAPOL_\": 1, \"PARAMVALUE\": 8", 8)]
    [InlineData("a.json", "\"value\": \"VIII\"", 8)]
    [InlineData("a.json", "\"Intensidad\": \"VII-VIII\"", 7.5)]
    [InlineData("a.json", "\"烈度\": \"Ⅷ度\"", 8)]
    public void Intensity_is_read_under_its_other_names(string name, string properties, double mmi) =>
        Assert.Equal(mmi, Read(Collection("", Feature(properties, Square)), name).Shaking.MmiAt(new GeoPoint(1, 1)));

    [Fact]
    public void Of_several_measures_only_intensity_is_read()
    {
        var both = Collection(
            "",
            Feature("\"value\": 11, \"type\": \"pgv\"", Square),
            Feature("\"value\": 7, \"type\": \"mmi\"", Square)
        );
        Assert.Equal([7], Along(both, 1));
        Assert.Contains("left out, since they are not of intensity: \"pgv\"", Warnings);
    }

    [Theory]
    [InlineData("\"mag\": 6", ",35", 35, "^$")]
    [InlineData("\"magnitude\": 6, \"depth\": \"35\"", "", 35, "^$")]
    [InlineData("\"mag\": 6, \"depth\": 35", ",0", 35, "^$")]
    [InlineData("\"mag\": 6", ",-35", 35, "taken as 35 km")]
    [InlineData("\"mag\": 6", ",-35000", 35, "taken as 35 km")]
    [InlineData("\"mag\": 6", ",-1.5", 0, "taken as 0 km")]
    [InlineData("\"mag\": 6", "", 10, "10 km was assumed")]
    public void A_depth_is_read_in_any_convention(string properties, string third, double km, string said)
    {
        var record = Feature(properties, $$"""{"type": "Point", "coordinates": [20,10{{third}}]}""");
        Assert.Equal(new Quake(10, 20, 6, km), Read(record).Quake);
        Assert.Matches(said, Warnings);
    }

    [Fact]
    public void Metadata_gives_the_earthquake_only_where_there_are_no_contours()
    {
        const string Metadata = """ "metadata": {"latitude": 1, "longitude": 2, "magnitude": 7, "depth": 15}, """;
        var rupture = Feature("\"rupture type\": \"rupture extent\"", """{"type": "Point", "coordinates": [2,1]}""");

        Assert.Equal(new Quake(1, 2, 7, 15), Read(Collection(Metadata, rupture)).Quake);
        Assert.Null(Read(Collection(Metadata, Feature("\"value\": 8", Square))).Quake);
        Assert.Contains("rupture file", Assert.Throws<BadInputException>(() => Read(Collection("", rupture))).Message);
    }

    [Fact]
    public void A_web_page_is_called_one() =>
        Assert.Contains("web page", Assert.Throws<BadInputException>(() => Read("<!DOCTYPE html><html>")).Message);
}
