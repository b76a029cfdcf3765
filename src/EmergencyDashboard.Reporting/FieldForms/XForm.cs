using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using EmergencyDashboard.Files.FieldForms;

namespace EmergencyDashboard.Reporting.FieldForms;

/// <summary>The form as ODK Collect and KoboCollect fetch it.</summary>
internal static class XForm
{
    private static readonly XNamespace Forms = "http://www.w3.org/2002/xforms";
    private static readonly XNamespace Html = "http://www.w3.org/1999/xhtml";
    private static readonly XNamespace JavaRosa = "http://openrosa.org/javarosa";
    private static readonly XNamespace Odk = "http://www.opendatakit.org/xforms";

    public static byte[] Write(FieldForm form)
    {
        var model = new XElement(
            Forms + "model",
            new XAttribute(Odk + "xforms-version", "1.0.0"),
            new XElement(Forms + "instance", Blank(form)),
            form.Questions.Where(question => question.Choices is not null).Select(List),
            form.Questions.Select(Bind),
            new XElement(
                Forms + "bind",
                Setting("nodeset", "/data/meta/instanceID"),
                Setting("type", "string"),
                Setting("readonly", "true()"),
                Setting(JavaRosa + "preload", "uid")
            )
        );
        var page = new XElement(
            Html + "html",
            Setting("xmlns", Forms.NamespaceName),
            Setting(XNamespace.Xmlns + "h", Html.NamespaceName),
            Setting(XNamespace.Xmlns + "jr", JavaRosa.NamespaceName),
            Setting(XNamespace.Xmlns + "odk", Odk.NamespaceName),
            new XElement(Html + "head", new XElement(Html + "title", form.Title), model),
            new XElement(Html + "body", form.Questions.Where(question => question.Label is not null).Select(Control))
        );
        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{page}\n".ReplaceLineEndings("\n"));
    }

    private static XAttribute? Setting(XName name, string? value) => value is null ? null : new(name, value);

    private static XElement? Text(string name, string? text) => text is null ? null : new(Forms + name, text);

    private static string? WithPaths(string? expression) =>
        expression is null ? null : Regex.Replace(expression, @"\$\{(\w+)\}", "/data/$1");

    private static XElement Blank(FieldForm form) =>
        new(
            Forms + "data",
            Setting("id", form.Id),
            Setting("version", form.Version),
            form.Questions.Select(question => new XElement(Forms + question.Name, question.Default)),
            new XElement(Forms + "meta", new XElement(Forms + "instanceID"))
        );

    private static XElement List(Question question) =>
        new(
            Forms + "instance",
            Setting("id", question.Name),
            new XElement(
                Forms + "root",
                question.Choices?.Select(choice => new XElement(
                    Forms + "item",
                    Text("name", choice.Name()),
                    Text("label", choice.Label)
                ))
            )
        );

    private static XElement Bind(Question question) =>
        new(
            Forms + "bind",
            Setting("nodeset", $"/data/{question.Name}"),
            question.Type switch
            {
                "start" => Timestamp("start"),
                "end" => Timestamp("end"),
                "integer" => [Setting("type", "int")],
                "decimal" => [Setting("type", "decimal")],
                _ => [Setting("type", "string")],
            },
            Setting("required", question.IsRequired ? "true()" : null),
            Setting("relevant", WithPaths(question.Relevant)),
            Setting("constraint", question.Constraint),
            Setting(JavaRosa + "constraintMsg", question.ConstraintMessage),
            Setting("calculate", WithPaths(question.Calculation))
        );

    private static XAttribute?[] Timestamp(string moment) =>
        [
            Setting("type", "dateTime"),
            Setting(JavaRosa + "preload", "timestamp"),
            Setting(JavaRosa + "preloadParams", moment),
        ];

    private static XElement Control(Question question) =>
        new(
            Forms + (question.Choices is null ? "input" : "select1"),
            Setting("ref", $"/data/{question.Name}"),
            Setting("appearance", question.Appearance),
            Text("label", question.Label),
            Text("hint", question.Hint),
            question.Choices is null
                ? null
                : new XElement(
                    Forms + "itemset",
                    Setting("nodeset", $"instance('{question.Name}')/root/item"),
                    new XElement(Forms + "value", Setting("ref", "name")),
                    new XElement(Forms + "label", Setting("ref", "label"))
                )
        );
}
