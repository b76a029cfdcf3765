using System.Text;

namespace EmergencyDashboard.UnitTests.Support;

internal static class DamagedFiles
{
    private static readonly string[] Pieces =
    [
        "\"",
        ",",
        "\n",
        "-",
        "1e999",
        "e308",
        "NaN",
        "null",
        "[]",
        "{}",
        "0",
        "#",
        "%",
        "°",
        "\uFFFE",
        "9999999999",
        " ",
        ".",
    ];

    /// <summary>With up to three cuts, insertions or changed bytes.</summary>
    public static byte[] Of(byte[] bytes, Random random)
    {
        for (var count = 1 + random.Next(3); count > 0 && bytes.Length > 1; count--)
        {
            // Headers are short, and hold most of what can go wrong.
            var at = random.Next(random.Next(2) == 0 ? Math.Min(400, bytes.Length) : bytes.Length);
            bytes = random.Next(12) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[Math.Min(bytes.Length, at + 1 + random.Next(40))..]],
                2 or 3 =>
                [
                    .. bytes[..at],
                    .. Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
                    .. bytes[at..],
                ],
                < 8 => [.. bytes[..at], (byte)('0' + random.Next(10)), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], (byte)(random.Next(3) == 0 ? 255 : random.Next(256)), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }
}
