using System.Numerics;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.Synthetic;

/// <summary>
/// Invents a river with side valleys, and the roads, trails and villages in them. Lengths are in kilometres, with x to
/// the east and y to the north.
/// </summary>
internal sealed class MountainTerrain
{
    private const float StepKm = 0.15f;

    // In the open Pacific, so that it cannot be taken for a real place.
    private static readonly GeoPoint Origin = new(-130, -28);
    private static readonly string[] Starts =
    [
        "Ar",
        "Bel",
        "Dor",
        "Gal",
        "Hem",
        "Kor",
        "Lum",
        "Mar",
        "Nor",
        "Pel",
        "Ros",
        "Sil",
        "Tam",
        "Ul",
        "Ver",
        "Yal",
    ];
    private static readonly string[] Ends =
    [
        "ada",
        "bek",
        "dun",
        "eno",
        "gar",
        "ika",
        "kot",
        "lan",
        "mo",
        "ori",
        "pa",
        "sen",
        "ta",
        "uri",
        "vik",
    ];

    private readonly Random _random;
    private readonly HashSet<string> _names = [];
    private readonly List<(string Area, Vector2[] Road)> _valleys = [];
    private readonly float _lengthKm;
    private readonly bool _isRugged;

    /// <param name="isRugged">
    /// Trucks get only part of the way up each side valley, and more villages have no road.
    /// </param>
    public MountainTerrain(int places, long seed, bool isRugged)
    {
        _isRugged = isRugged;
        _random = new Random((int)(seed % int.MaxValue));
        _lengthKm = 4.4f * MathF.Sqrt(places) + 4;
        var mainRoad = AddMainValley();
        AddSideValleys(mainRoad, Math.Max(2, (int)Math.Round(Math.Sqrt(places))));
        AddPasses();
        AddPlaces(places, mainRoad);
        var epicentre = Locate(mainRoad[mainRoad.Length * 3 / 4] + new Vector2(_lengthKm / 4, 0)).Rounded();
        Quake = new Quake(epicentre.Lat, epicentre.Lon, Magnitude: 7.2, DepthKm: 10);
    }

    public RoadExtract Extract { get; } = new("invented roads", GeoBox.World);
    public Quake Quake { get; }

    private static GeoPoint Locate(Vector2 km) =>
        new(
            Origin.Lon + (km.X / Earth.KmPerDegree / Earth.Squeeze(Origin.Lat)),
            Origin.Lat + (km.Y / Earth.KmPerDegree)
        );

    private static long Joint(Vector2 point) =>
        ((long)BitConverter.SingleToInt32Bits(point.X) << 32) | BitConverter.SingleToUInt32Bits(point.Y);

    private float Between(float low, float high) => float.Lerp(low, high, _random.NextSingle());

    /// <summary>A line whose ends stay where they are, with a long swing and short bends.</summary>
    private Vector2[] Winding(Vector2 from, Vector2 to, float swingKm, float bendKm, float bendLengthKm)
    {
        var km = Vector2.Distance(from, to);
        var steps = Math.Max(4, (int)(km / StepKm));
        var sideways = new Vector2(from.Y - to.Y, to.X - from.X) / km;
        var swing = (Phase: Between(0, MathF.Tau), Turns: Between(0.8f, 1.8f));
        var bendPhase = Between(0, MathF.Tau);
        var line = new Vector2[steps + 1];
        for (var step = 1; step < steps; step++)
        {
            var share = (float)step / steps;
            var bend = MathF.Sin(bendPhase + (MathF.Tau * share * km / bendLengthKm) + (2 * MathF.Sin(share * km)));
            var offset = (swingKm * MathF.Sin(swing.Phase + (MathF.Tau * swing.Turns * share))) + (bendKm * bend);
            var nearEnds = Math.Min(1, 6 * Math.Min(share, 1 - share));
            line[step] = Vector2.Lerp(from, to, share) + (sideways * offset * nearEnds);
        }

        line[0] = from;
        line[^1] = to;
        return line;
    }

    private void AddRoad(Vector2[] line, RoadTraits traits) =>
        Extract.Lines.Add(new RoadLine([.. line.Select(Locate)], [.. line.Select(Joint)], traits));

    private void AddRiver(Vector2[] road, Vector2 offset) =>
        Extract.Scenery.Add((BackdropKind.River, [.. road.Select(point => Locate(point + offset))]));

    private string NewName()
    {
        // Numbers are added only once the plain names run short.
        for (var tries = 0; ; tries++)
        {
            var stem = Starts[_random.Next(Starts.Length)] + Ends[_random.Next(Ends.Length)];
            var name = tries < 20 ? stem : $"{stem} {_names.Count}";
            if (_names.Add(name))
                return name;
        }
    }

    private Vector2[] AddMainValley()
    {
        var road = Winding(Vector2.Zero, new Vector2(0, _lengthKm), _lengthKm / 14, 0.3f, 2.6f);
        AddRoad(road, new RoadTraits("secondary") { Name = "Valley road" });
        AddRiver(road, new Vector2(0.45f, 0));
        _valleys.Add(("Main valley", road));
        return road;
    }

    // The river runs east of the main road, so each eastern valley hangs on one bridge.
    private void AddSideValleys(Vector2[] mainRoad, int count)
    {
        for (var valley = 0; valley < count; valley++)
        {
            var isEast = valley % 2 == 0;
            var mouth = mainRoad[(int)((mainRoad.Length - 1) * (valley + Between(0.6f, 1.1f)) / (count + 1))];
            var start = isEast ? mouth + new Vector2(0.7f, 0) : mouth;
            if (isEast)
                AddRoad([mouth, start], new RoadTraits("tertiary") { IsBridge = true });
            var reach = _lengthKm * Between(0.5f, 0.72f);
            var head = start + new Vector2(isEast ? reach : -reach, reach * Between(0.1f, 0.22f));
            var road = Winding(start, head, 1.3f, 0.35f, 1.9f);
            var name = $"{NewName()} valley";
            var gravel = new RoadTraits("tertiary") { Surface = RoadSpeeds.Gravel, Name = $"{name} road" };
            var roadHead = _isRugged ? road.Length * (2 + (valley % 3)) / 7 : road.Length - 1;
            AddRoad(road[..(roadHead + 1)], gravel);
            if (_isRugged)
                AddRoad(road[roadHead..], gravel with { Surface = RoadSpeeds.Earth, IsRough = true });
            AddRiver(road, new Vector2(isEast ? -0.25f : 0.45f, -0.45f));
            _valleys.Add((name, road));
        }
    }

    // Neighbours on one side of the river are joined over the ridge, some by a track and some only by a trail.
    private void AddPasses()
    {
        for (var valley = 1; valley + 2 < _valleys.Count; valley++)
        {
            var lower = _valleys[valley].Road;
            var upper = _valleys[valley + 2].Road;
            var share = Between(0.55f, 0.9f);
            var pass = Winding(
                lower[(int)(share * lower.Length)],
                upper[(int)(share * upper.Length)],
                0.8f,
                0.5f,
                1.2f
            );
            AddRoad(pass, new RoadTraits(valley % 3 == 0 ? null : "track") { Name = $"{NewName()} pass" });
        }
    }

    private void AddPlaces(int count, Vector2[] mainRoad)
    {
        var inEach = (int)Math.Ceiling((count - 1.0) / _valleys.Count);
        AddPlace(mainRoad[mainRoad.Length / 12], _valleys[0].Area, 400 * Math.Max(count, 30));
        for (var index = 0; index < count - 1; index++)
        {
            var (area, road) = _valleys[index % _valleys.Count];
            var slot = index / _valleys.Count;
            var along = slot == inEach - 1 ? 1 : (slot + Between(0.9f, 1.3f)) / inEach;
            var roadside = road[(int)(Math.Min(1, along) * (road.Length - 1))];
            var people = Math.Round(900 * Math.Exp(Between(-1, 1.2f)), MidpointRounding.ToEven);
            var isRemote = _isRugged ? index % 8 == 5 : index % 28 == 13;
            AddPlace(index % 4 == 1 ? UpTheSlope(roadside, isRemote) : roadside, area, people);
        }
    }

    private Vector2 UpTheSlope(Vector2 roadside, bool isRemote)
    {
        var km = isRemote ? 3.6f : Between(1.2f, 2.2f);
        var place = roadside + new Vector2(Between(-0.6f, 0.6f), _random.Next(2) == 0 ? km : -km);
        AddRoad(Winding(roadside, place, 0.1f, 0.3f, 0.8f), new RoadTraits(isRemote ? null : "track"));
        return place;
    }

    private void AddPlace(Vector2 km, string area, double people)
    {
        var (lon, lat) = Locate(km).Rounded();
        var zone = new Zone($"Z{Extract.Places.Count + 1}", 0)
        {
            Name = NewName(),
            Area = area,
            Population = people,
        };
        Extract.Places.Add(zone with { Lat = lat, Lon = lon });
    }
}
