using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Reads other people's XML with no entities, and no nesting deep enough to exhaust the stack.</summary>
internal static class SafeXml
{
    private const int DeepestNesting = 100;

    public static XElement Load(byte[] bytes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using (var check = XmlReader.Create(new MemoryStream(bytes), settings))
        {
            while (check.Read())
            {
                if (check.Depth > DeepestNesting)
                    throw new DamageException($"Its elements are nested more than {DeepestNesting} deep.");
            }
        }

        using var reader = XmlReader.Create(new MemoryStream(bytes), settings);
        return XElement.Load(reader);
    }

    /// <summary>In any namespace, since writers disagree on its version.</summary>
    public static IEnumerable<XElement> Within(this XElement element, string name) =>
        element.Descendants().Where(inner => inner.Name.LocalName == name);

    public static XElement? Child(this XElement element, string name) =>
        element.Elements().FirstOrDefault(inner => inner.Name.LocalName == name);

    public static string? Setting(this XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;
}
