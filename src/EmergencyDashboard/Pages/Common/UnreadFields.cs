using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Pages.Common;

/// <summary>The fields of a form whose text is no value. It must not act on their old values.</summary>
internal sealed class UnreadFields
{
    private readonly OrderedDictionary<object, string> _labels = [];

    /// <param name="label">Null once the field is sound, or gone.</param>
    public void Set(object field, string? label)
    {
        if (label is null)
            _labels.Remove(field);
        else
            _labels[field] = label;
    }

    public void ThrowIfAny() =>
        BadInputException.ThrowIfErrors(
            "form",
            [.. _labels.Values.Select(label => new Problem(label, "mend what is typed there first."))]
        );
}
