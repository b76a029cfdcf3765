using System.Reflection;

namespace EmergencyDashboard.Core;

/// <summary>Files that the build puts inside an assembly.</summary>
internal static class Resources
{
    public static byte[] ResourceBytes(this Assembly assembly, string name)
    {
        using var stream = assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The build lacks {name}.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string ResourceText(this Assembly assembly, string name) =>
        System.Text.Encoding.UTF8.GetString(assembly.ResourceBytes(name));
}
