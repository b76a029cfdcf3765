using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;

namespace EmergencyDashboard.UnitTests.Geography;

public class ShakingTests : GeographyTest
{
    private const string Places = "name,district,population,lat,lon\nIn,North,1000,0.75,0.25\nOut,South,1000,5,5";

    private static byte[] Grid(string column = "MMI", string rows = "0 1 9 8\n1 1 9 6\n0 0 9 6\n1 0 9 4") =>
        Bytes(
            $"""
            <shakemap_grid>
            <grid_specification lon_min="0" lat_min="0" lon_max="1" lat_max="1" nlon="2" nlat="2"/>
            <grid_field index="1" name="LON"/><grid_field index="2" name="LAT"/>
            <grid_field index="3" name="PGA"/><grid_field index="4" name="{column}"/>
            <grid_data>
            {rows}
            </grid_data></shakemap_grid>
            """
        );

    private static string Square(double half) =>
        FormattableString.Invariant(
            $"[[{-half},{-half}],[{half},{-half}],[{half},{half}],[{-half},{half}],[{-half},{-half}]]"
        );

    private static byte[] Contours(string key, string type, params (double Level, string Coordinates)[] contours)
    {
        var features = contours.Select(contour =>
            $$$"""{"properties":{"{{{key}}}":{{{contour.Level}}}},"geometry":{"type":"{{{type}}}","coordinates":{{{contour.Coordinates}}}}}"""
        );
        return Bytes($$"""{"features":[{"properties":{"value":3},"geometry":null},{{string.Join(',', features)}}]}""");
    }

    private static IShaking Read(LargeFile file) =>
        ShakingFile.Read(file, ImportProgress.None, new ImportNotes()).Shaking;

    [Theory]
    [InlineData(6, 10, 7.2488079)]
    [InlineData(7, 20, 7.5721877)]
    [InlineData(7, 100, 5.6632662)]
    public void An_epicentre_gives_OpenQuakes_test_values(double magnitude, double km, double mmi)
    {
        Assert.Equal(mmi, QuakeShaking.Mmi(magnitude, km), 1e-6);

        // The same distance as the long side of a 3-4-5 triangle.
        var quake = new Quake(0, 0, magnitude, DepthKm: 0.6 * km);
        Assert.Equal(mmi, new QuakeShaking(quake).MmiAt(new GeoPoint(0, 0.8 * km / 111.195)).Value, 1e-6);
    }

    [Theory]
    [InlineData("albania2019_grid.xml", 41.323, 19.441, 8.66)]
    [InlineData("albania2019_grid.xml", 41.328, 19.818, 6.94)]
    [InlineData("serbia2010_grid.xml", 43.725, 20.689, 6.74)]
    [InlineData("serbia2010_grid.xml", 44.012, 20.911, 4.32)]
    public void Real_grids_give_the_reference_values(string name, double lat, double lon, double mmi) =>
        Assert.Equal(mmi, Read(Sample($"shaking/{name}")).MmiAt(new GeoPoint(lon, lat)).Value, 0.011);

    [Fact]
    public void A_real_event_record_and_real_contour_lines_are_read()
    {
        Assert.Equal(
            new Quake(28.639, 87.3608, 7.1, 10),
            ShakingFile.Read(Sample("shaking/dingri2025_event.geojson"), ImportProgress.None, new ImportNotes()).Quake
        );

        // In the middle of the innermost ring, and 300 km to the west.
        var lines = Read(Sample("shaking/hebgen1959_cont_mmi.json"));
        Assert.Equal(8, lines.MmiAt(new GeoPoint(-110.9, 44.61)));
        Assert.InRange(lines.MmiAt(new GeoPoint(-115, 44)).Value, 3, 4.5);
    }

    [Fact]
    public void A_grid_gives_need_and_area_and_places_outside_it_are_named()
    {
        Assert.All([Grid(), Zipped(("download/grid.xml", Grid()))], bytes =>
        {
            var result = Import(Places, shaking: Saved(bytes));

            // A quarter of the way east and south from 8, falling by 2 each way.
            Assert.Equal(
                [(7, 120, "North"), (null, 0, "South")],
                result.Scenario.Zones.Select(zone => (zone.Mmi, zone.NominalNeed, zone.Area))
            );
            Assert.Contains("outside the shaking map, and get no need: Out.", Said(result));
        });
    }

    [Fact]
    public void Contours_may_be_nested_in_bands_or_lines_in_any_order()
    {
        byte[][] forms =
        [
            Contours("value", "Polygon", (6, $"[{Square(2)}]"), (8, $"[{Square(1)}]"), (5, $"[{Square(3)}]")),
            Contours(
                "PARAMVALUE",
                "Polygon",
                (5, $"[{Square(3)},{Square(2)}]"),
                (8, $"[{Square(1)}]"),
                (6, $"[{Square(2)},{Square(1)}]")
            ),
            Contours("value", "LineString", (8, Square(1)), (5, Square(3)), (6, Square(2))),
        ];

        Assert.All(forms.Select(form => Read(Saved(form))), shaking =>
            Assert.Equal(
                [8, 6, 5, null],
                new[] { 0.5, 1.5, 2.5, 3.5 }.Select(lon => shaking.MmiAt(new GeoPoint(lon, 0)))
            )
        );
    }

    [Fact]
    public void A_column_of_intensities_gives_the_need_and_a_column_of_needs_is_kept()
    {
        var byColumn = Import(
            "name,population,mmi,lat,lon\nA,1000,6.5,0,0\nB,1000,11,0,0.1",
            options: new ImportOptions()
        );
        var counted = Import("name,need,lat,lon\nA,77,0.75,0.25\nB,5,0.5,0.5", shaking: Saved(Grid()));

        Assert.Equal([80, 350], byColumn.Scenario.Zones.Select(zone => zone.NominalNeed));
        Assert.Equal([(77, 7), (5, 6)], counted.Scenario.Zones.Select(zone => (zone.NominalNeed, zone.Mmi.Value)));
    }

    [Fact]
    public void Each_kilometre_and_each_bridge_fails_by_itself_so_splitting_a_link_changes_nothing()
    {
        var damage = new ShakingDamage(ShakingEffect.Assumed);
        var end = new Zone("Z", 0) { Mmi = 8 };
        var link = new Link("L", "Z", "Z", 1, Km: 10) { Bridges = 2 };
        var shaking = new QuakeShaking(new Quake(0, 0, 7, 5));

        Assert.Equal(
            1 - (Math.Pow(0.985, 10) * 0.9 * 0.9),
            damage.Shaken(link, end, end, null).FailureProbability,
            1e-6
        );
        Assert.Equal(Holds(0, 0.4), Holds(0, 0.1) * Holds(0.1, 0.4), 1e-4);

        double Holds(double from, double to) =>
            1
            - damage
                .Shaken(link with { Km = null, Bridges = 0, Geometry = [new(from, 0), new(to, 0)] }, end, end, shaking)
                .FailureProbability;
    }

    [Fact]
    public void A_bad_file_of_shaking_is_refused_with_its_cause()
    {
        (byte[] Bytes, string Cause)[] cases =
        [
            (Grid(column: "STDPGA"), "has no MMI, only LON, LAT, PGA and STDPGA"),
            (Grid(rows: "0 1 9 8"), "should have 4 rows of data, but has 1"),
            (Grid(rows: "0 1 9 8\n1 1 9 x"), "row 2 of its data"),
            (Grid()[..^30], "cut short"),
            (Contours("value", "Polygon", (40, $"[{Square(2)}]")), "not of intensity"),
            (Contours("value", "Polygon", (7, $"[{Square(0.1)}]")), "covers none of the zones"),
            (Contours("level", "Polygon", (7, $"[{Square(2)}]")), "has no intensity"),
            (Contours("value", "Polygon", (7, "[[[0,0],[1,0],[1],[0,1]]]")), "the shape of feature 2"),
            (Bytes("lat,lon"), "not a ShakeMap"),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Cause, Said(Import(Places, shaking: Saved(bad.Bytes)))));
    }

    [Fact]
    public void Moving_the_epicentre_changes_needs_and_risks_but_not_a_need_that_was_typed()
    {
        var zones = OsmFile.Zones(("A", 0, 0), ("B", 16, 0), ("C", 200, 0));
        var before = Import(zones, options: new ImportOptions { Quake = new Quake(0, 0, 6, 10) }).Scenario;
        var typed = before.WithZone(1, before.Zones[1] with { NominalNeed = 999 });

        var after = typed.WithQuake(new Quake(0, 200 / 111.195, 6, 10));

        // MMI 7.25 above the hypocentre: a quarter of the way from 12% to 17%.
        Assert.Equal(132.5, before.Zones[0].NominalNeed, 0.5);
        Assert.Equal([0, 999, before.Zones[0].NominalNeed], after.Zones.Select(zone => zone.NominalNeed));
        Assert.Equal(0, after.Links.Single(link => link.Id is "A-B" or "B-A").FailureProbability);
        Assert.InRange(before.Links.Single(link => link.Id is "A-B" or "B-A").FailureProbability, 0.05, 0.15);
    }

    [Fact]
    public void The_rings_on_the_map_lie_where_the_shaking_reaches_their_level()
    {
        var shaking = new QuakeShaking(new Quake(0, 0, 6, 10));
        Zone[] zones = [new("A", 0) { Lat = -0.2, Lon = -0.2 }, new("B", 0) { Lat = 0.2, Lon = 0.2 }];

        var rings = ShakingRings.Around(zones, shaking).ToArray();

        Assert.Equal([5, 6, 7], rings.Select(ring => ring.Mmi));
        Assert.All(rings, ring =>
            Assert.All(ring.Geometry, point => Assert.Equal(ring.Mmi.Value, shaking.MmiAt(point).Value, 0.02))
        );
    }
}
