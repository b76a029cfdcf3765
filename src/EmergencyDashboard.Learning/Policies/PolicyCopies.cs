using System.Security.Cryptography;
using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>Takes a saved policy into a study or an exercise, and out again.</summary>
internal static class PolicyCopies
{
    /// <summary>Null for a built-in one.</summary>
    public static PolicyCopy? Copy(this PolicySource policy) =>
        policy.FileText is { } text ? new PolicyCopy(policy.Name, policy.Title, text()) : null;

    /// <param name="source">What to call the copy in a message.</param>
    public static PolicySource Open(this PolicyCopy copy, string source) =>
        PolicyCatalog.FromSaved(copy.Name, copy.Title, PolicyFile.Parse(source, copy.File));

    /// <summary>The same wherever the file lies, whatever it is called, and however its lines end.</summary>
    public static string Fingerprint(this PolicyCopy copy)
    {
        var content = string.Concat(copy.File.Where(letter => !char.IsWhiteSpace(letter)));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(content)))[..12];
    }

    public static PolicySource CheckedFor(this PolicySource policy, Scenario scenario) =>
        policy.Misfit(scenario) is { } cause ? throw new BadInputException(policy.Name, cause) : policy;
}
