using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Learning.Torch;

/// <summary>Loads libtorch, the first time that someone trains a network.</summary>
internal static class TorchLibrary
{
    // TorchSharp's Linux build asks for this only on account of a marker symbol that is never
    // called, and Debian 12's libstdc++ lacks it.
    private const string UnusedVersion = "GLIBCXX_3.4.32";

    private static readonly Lazy<string?> Failure = new(TryLoad);

    /// <summary>Whether this build carries libtorch. Asking does not load it.</summary>
    public static bool IsPresent => Find(Native("torch_cpu")) is not null;

    public static void Load()
    {
        if (Failure.Value is { } cause)
            throw new MissingLibraryException(
                "training",
                $"networks cannot be trained here: {cause} "
                    + "Q-learning and the tuned rule can, and saved and built-in policies still run."
            );
    }

    private static string? TryLoad()
    {
        if (!IsPresent)
            return $"this build has no libtorch for {RuntimeInformation.RuntimeIdentifier}.";
        try
        {
            if (OperatingSystem.IsLinux())
                LoadOnLinux();
            TorchSharp.torch.set_num_threads(1);
            return null;
        }
        catch (Exception error)
            when (error
                    is DllNotFoundException
                        or TypeInitializationException
                        or BadImageFormatException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            return $"libtorch did not load ({error.GetBaseException().Message.Split('\n')[0].Trim()}).";
        }
    }

    /// <summary>
    /// If the binding does not load as it is, this loads a mended temporary copy, which the
    /// system then gives to anyone who asks for that name.
    /// Doing so at run time serves a build, a published folder and a read-only install alike,
    /// and leaves the package's file untouched.
    /// </summary>
    private static void LoadOnLinux()
    {
        var binding = Find(Native("LibTorchSharp"))
            ?? throw new DllNotFoundException("libLibTorchSharp.so is missing.");
        NativeLibrary.Load(Find(Native("torch")) ?? throw new DllNotFoundException("libtorch.so is missing."));
        if (NativeLibrary.TryLoad(binding, out _))
            return;

        var bytes = File.ReadAllBytes(binding);
        ElfVersions.Weaken(bytes, UnusedVersion);
        var folder = Directory.CreateTempSubdirectory("emergency-dashboard-");
        try
        {
            var copy = Path.Combine(folder.FullName, Path.GetFileName(binding));
            File.WriteAllBytes(copy, bytes);
            NativeLibrary.Load(copy);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Native(string name) =>
        OperatingSystem.IsWindows() ? $"{name}.dll"
        : OperatingSystem.IsMacOS() ? $"lib{name}.dylib"
        : $"lib{name}.so";

    private static string? Find(string file) =>
        (AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Append(AppContext.BaseDirectory)
            .Select(folder => Path.Combine(folder, file))
            .FirstOrDefault(File.Exists);
}
