using ProtoBuf;

namespace EmergencyDashboard.Import.Osm;

// The fields of OSM's PBF format that we use. Who edited what and when is left out, so it may be partial or missing.
[ProtoContract]
internal sealed class PbfBlobHeader
{
    [ProtoMember(1)]
    public string Type { get; set; } = "";

    [ProtoMember(3)]
    public int Bytes { get; set; }
}

[ProtoContract]
internal sealed class PbfBlob
{
    [ProtoMember(1)]
    public byte[]? Raw { get; set; }

    [ProtoMember(2)]
    public int UnpackedBytes { get; set; }

    [ProtoMember(3)]
    public byte[]? Zlib { get; set; }

    [ProtoMember(6)]
    public byte[]? Lz4 { get; set; }

    [ProtoMember(7)]
    public byte[]? Zstandard { get; set; }
}

[ProtoContract]
internal sealed class PbfFileHeader
{
    [ProtoMember(4)]
    public List<string> RequiredFeatures { get; } = [];
}

[ProtoContract]
internal sealed class PbfBlock
{
    [ProtoMember(1, IsRequired = true)]
    public PbfTexts Texts { get; set; } = new();

    [ProtoMember(2)]
    public List<PbfGroup> Groups { get; } = [];

    [ProtoMember(17, IsRequired = true)]
    public int NanodegreesPerUnit { get; set; } = 100;

    [ProtoMember(19)]
    public long LatOffset { get; set; }

    [ProtoMember(20)]
    public long LonOffset { get; set; }
}

[ProtoContract]
internal sealed class PbfTexts
{
    [ProtoMember(1)]
    public List<byte[]> Utf8 { get; } = [];
}

[ProtoContract]
internal sealed class PbfGroup
{
    [ProtoMember(1)]
    public List<PbfNode> Nodes { get; } = [];

    [ProtoMember(2)]
    public PbfDenseNodes? Dense { get; set; }

    [ProtoMember(3)]
    public List<PbfWay> Ways { get; } = [];

    [ProtoMember(4)]
    public List<PbfRelation> Relations { get; } = [];
}

[ProtoContract]
internal sealed class PbfNode
{
    [ProtoMember(1, DataFormat = DataFormat.ZigZag)]
    public long Id { get; set; }

    [ProtoMember(2, IsPacked = true)]
    public int[] Keys { get; set; } = [];

    [ProtoMember(3, IsPacked = true)]
    public int[] Values { get; set; } = [];

    [ProtoMember(8, DataFormat = DataFormat.ZigZag)]
    public long Lat { get; set; }

    [ProtoMember(9, DataFormat = DataFormat.ZigZag)]
    public long Lon { get; set; }
}

/// <summary>Each id and coordinate is a step from the one before it.</summary>
[ProtoContract]
internal sealed class PbfDenseNodes
{
    [ProtoMember(1, DataFormat = DataFormat.ZigZag, IsPacked = true)]
    public long[] Ids { get; set; } = [];

    [ProtoMember(8, DataFormat = DataFormat.ZigZag, IsPacked = true)]
    public long[] Lats { get; set; } = [];

    [ProtoMember(9, DataFormat = DataFormat.ZigZag, IsPacked = true)]
    public long[] Lons { get; set; } = [];

    /// <summary>Keys and values in turn, with a 0 after those of each node.</summary>
    [ProtoMember(10, IsPacked = true)]
    public int[] Tags { get; set; } = [];
}

[ProtoContract]
internal sealed class PbfWay
{
    [ProtoMember(1)]
    public long Id { get; set; }

    [ProtoMember(2, IsPacked = true)]
    public int[] Keys { get; set; } = [];

    [ProtoMember(3, IsPacked = true)]
    public int[] Values { get; set; } = [];

    [ProtoMember(4)]
    public PbfVersion? Info { get; set; }

    /// <summary>Each is a step from the one before it.</summary>
    [ProtoMember(8, DataFormat = DataFormat.ZigZag, IsPacked = true)]
    public long[] Nodes { get; set; } = [];
}

[ProtoContract]
internal sealed class PbfVersion
{
    [ProtoMember(1)]
    public int? Number { get; set; }
}

[ProtoContract]
internal sealed class PbfRelation
{
    [ProtoMember(2, IsPacked = true)]
    public int[] Keys { get; set; } = [];

    [ProtoMember(3, IsPacked = true)]
    public int[] Values { get; set; } = [];
}
