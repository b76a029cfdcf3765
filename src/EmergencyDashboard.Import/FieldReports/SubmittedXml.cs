using System.Xml;
using System.Xml.Linq;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Layers;

namespace EmergencyDashboard.Import.FieldReports;

/// <summary>Reads a filled form as ODK Collect and KoboCollect send it.</summary>
internal static class SubmittedXml
{
    private const string Name = "submission";

    /// <param name="team">Whose link it came by.</param>
    public static Submission Read(byte[] xml, string formId, FormAnswers form, string team)
    {
        var root = Load(xml);
        if (root.Setting("id") != formId)
            throw new NotFoundException(Name, "it is not of this incident's form. Download the form again.");
        Dictionary<string, Cell> answers = [];
        foreach (var answer in root.Descendants().Where(element => !element.HasElements))
            answers.TryAdd(answer.Name.LocalName, Cell.Of(answer.Value));
        if (FormAnswers.Text(answers, "instanceID") is not { Length: > 0 } id)
            throw new BadInputException(Name, "it has no instanceID.");
        if (FormAnswers.Text(answers, "deprecatedID").Length > 0)
            throw new BadInputException(Name, "a form that was sent cannot be edited here. Tell headquarters.");
        if (form.Chosen(answers, FieldForm.Team) != team || form.KindOf(answers) is null)
            throw new ForbiddenException(
                Name,
                $"this link takes only the loads, deliveries, roads and counts of {team}."
            );
        return new Submission(id, id, 0, form.Reports(answers))
        {
            Source = "Collect",
            Note = FormAnswers.Text(answers, FieldForm.Note),
        };
    }

    private static XElement Load(byte[] xml)
    {
        try
        {
            return SafeXml.Load(xml);
        }
        catch (Exception error) when (error is XmlException or DamageException)
        {
            throw new BadInputException(Name, $"it is not sound XML. {error.Message}");
        }
    }
}
