using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Security;

/// <summary>The secret in the owner's link. It is kept in the data folder, so that the link outlasts a restart.</summary>
internal sealed class OwnerToken(DataFolder data)
{
    private readonly Lazy<string> _value = new(() => ReadOrMake(data.OwnerToken));

    public string Value => _value.Value;

    private static string ReadOrMake(string path)
    {
        try
        {
            if (File.Exists(path) && File.ReadAllText(path).Trim() is { Length: >= 32 } stored)
                return stored;
            var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            var token = Tokens.New();
            using var file = new StreamWriter(path, options);
            file.Write(token);
            return token;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(path, $"the owner's token cannot be kept here. {error.Message}");
        }
    }
}
