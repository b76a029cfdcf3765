using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.Reporting.FieldForms;

/// <summary>The form as KoboToolbox and ODK Central take it.</summary>
internal static class XlsForm
{
    private static readonly (string Header, Func<Question, string?> Cell)[] Survey =
    [
        ("type", question => question.Choices is null ? question.Type : $"{question.Type} {question.Name}"),
        ("name", question => question.Name),
        ("label", question => question.Label),
        ("hint", question => question.Hint),
        ("required", question => question.IsRequired ? "yes" : null),
        ("relevant", question => question.Relevant),
        ("constraint", question => question.Constraint),
        ("constraint_message", question => question.ConstraintMessage),
        ("calculation", question => question.Calculation),
        ("appearance", question => question.Appearance),
        ("default", question => question.Default),
    ];

    public static byte[] Write(FieldForm form) =>
        Workbook.Write([
            new Sheet(
                "survey",
                [
                    Survey.Select(column => column.Header),
                    .. form.Questions.Select(question => Survey.Select(column => column.Cell(question))),
                ]
            ),
            new Sheet(
                "choices",
                [
                    ["list_name", "name", "label"],
                    .. form.Questions.SelectMany(
                        question => question.Choices ?? [],
                        (question, choice) => new[] { question.Name, choice.Name(), choice.Label }
                    ),
                ]
            ),
            new Sheet(
                "settings",
                [
                    ["form_title", "form_id", "version"],
                    [form.Title, form.Id, form.Version],
                ]
            ),
        ]);
}
