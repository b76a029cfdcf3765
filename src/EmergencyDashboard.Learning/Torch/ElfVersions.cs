using System.Buffers.Binary;
using System.Text;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>Edits the symbol versions that a 64-bit little-endian ELF library asks for.</summary>
internal static class ElfVersions
{
    private const uint VersionNeedsSection = 0x6FFFFFFE;
    private const byte WeakFlag = 0x2;

    /// <summary>
    /// Lets the library load where a version is missing.
    /// Returns false, and changes nothing, if it does not ask for that version.
    /// </summary>
    public static bool Weaken(byte[] elf, string version)
    {
        if (elf is not [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, 1, ..])
            return false;
        var wanted = Encoding.ASCII.GetBytes(version + '\0');
        var table = Word(0x28);
        var entrySize = Half(0x3A);
        var sections = Half(0x3C);
        foreach (
            var header in Enumerable
                .Range(0, sections)
                .Select(index => table + (index * entrySize))
                .Where(header => Word(header + 4) == VersionNeedsSection)
        )
        {
            var names = Word(table + (Word(header + 0x28) * entrySize) + 0x18);
            var library = Word(header + 0x18);
            for (var libraries = Word(header + 0x2C); libraries > 0; libraries--, library += Word(library + 12))
            {
                var need = library + Word(library + 8);
                for (var needs = Half(library + 2); needs > 0; needs--, need += Word(need + 12))
                {
                    if (!elf.AsSpan(names + Word(need + 8)).StartsWith(wanted))
                        continue;
                    elf[need + 4] |= WeakFlag;
                    return true;
                }
            }
        }

        return false;

        // Offsets are 64 bits wide, but a file that fits in an array has nothing in their upper halves.
        int Word(int at) => BinaryPrimitives.ReadInt32LittleEndian(elf.AsSpan(at));

        int Half(int at) => BinaryPrimitives.ReadUInt16LittleEndian(elf.AsSpan(at));
    }
}
