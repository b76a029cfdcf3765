using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Security;

/// <summary>
/// The secret in the owner's link. It is kept in the data folder, so that the link outlasts a restart.
/// </summary>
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

            var token = Tokens.New();
            using var file = new StreamWriter(PrivateFile.Open(path, FileMode.Create));
            file.Write(token);
            return token;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileAccessException(path, $"the owner's token cannot be kept here. {error.Message}");
        }
    }
}
