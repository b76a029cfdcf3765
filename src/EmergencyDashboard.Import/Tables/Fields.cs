using System.Text;
using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Grids;

namespace EmergencyDashboard.Import.Tables;

/// <param name="Name">As in the scenario file.</param>
/// <param name="Headers">Matches a header in its plain form: lower case, with single spaces between its words.</param>
/// <param name="Tags">HXL tags, best first.</param>
internal sealed record Field(string Name, string Title, Regex Headers, string[] Tags, bool IsNumber = true);

/// <summary>The columns that an import looks for, and what people call them.</summary>
internal static class Fields
{
    private const string Place =
        "(zone|village|town|township|site|settlement|place|location|vdc|county|district|commune|camp|country|adm(in)? ?[0-4])";
    private const string Trip = "((travel|driving|drive|trip|road) ?)?";
    private const string Time = $"{Trip}((time|duration) ?(in )?)?";

    public static Field Id { get; } =
        Make(
            "id",
            "Id",
            $"({Place} ?)?(id|p ?code|code)|编号|代码",
            ["#loc+code", "#adm4+code", "#adm3+code", "#adm2+code", "#adm1+code", "#country+code"],
            isNumber: false
        );
    public static Field Name { get; } =
        Make(
            "name",
            "Name",
            $"({Place} ?)?name|{Place}|nom|nombre|名称|乡镇|村",
            [
                "#loc+name",
                "#adm4+name",
                "#adm3+name",
                "#adm2+name",
                "#adm1+name",
                "#loc",
                "#adm3",
                "#adm2",
                "#adm1",
                "#country",
            ],
            isNumber: false
        );

    // Matched after the name, so a table of districts keeps them as its zones.
    public static Field Area { get; } =
        Make(
            "area",
            "Area (district)",
            "(district|county|province|municipality|region|department|governorate|adm(in)? ?[1-3])( name)?|area name|县",
            ["#adm3+name", "#adm2+name", "#adm1+name", "#adm3", "#adm2", "#adm1"],
            isNumber: false
        );
    public static Field Need { get; } =
        Make(
            "nominalNeed",
            "People in need",
            "(nominal |estimated |total )?(need|demand|affected|vulnerable)( people| "
                + "persons)?|nominalneed|(people |persons )?in ?need|people affected|pin|individuals|idps|受灾人数|需求",
            ["#inneed+total", "#affected+total", "#inneed", "#affected"]
        );
    public static Field Population { get; } =
        Make(
            "population",
            "Population",
            "(total )?(population|pop|inhabitants|residents)( total)?( ?[0-9]{4})?|人口",
            ["#population+total", "#population"]
        );
    public static Field Lat { get; } =
        Make("lat", "Latitude", $"{GridReader.ShapeLatitude}|lat(itude)?( deg(rees)?)?|y|纬度", ["#geo+lat"]);
    public static Field Lon { get; } =
        Make(
            "lon",
            "Longitude",
            $"{GridReader.ShapeLongitude}|(lon|lng|long|longitude)( deg(rees)?)?|x|经度",
            ["#geo+lon"]
        );
    public static Field Sigma { get; } = Make("sigma", "Forecast error", "sigma", []);

    // Only read when asked for:
    // in relief tables priority 1 usually means the most urgent, and here it would mean the least.
    public static Field Priority { get; } = Make("priority", "Priority (a weight)", "priority weight", []);

    public static Field Mmi { get; } =
        Make("mmi", "Shaking (MMI)", "(max |mean )?mmi|(shaking |mercalli )intensity|烈度", []);

    public static Field LinkId { get; } = Make("linkId", "Road id", "((link|road) ?)?id", [], isNumber: false);
    public static Field From { get; } =
        Make(
            "from",
            "From",
            $"(from|origin|source|start)( ?({Place}|id|name))?|起点",
            ["#loc+origin"],
            isNumber: false
        );
    public static Field To { get; } =
        Make(
            "to",
            "To",
            $"(to|destination|dest|target|end)( ?({Place}|id|name))?|终点",
            ["#loc+destination"],
            isNumber: false
        );
    public static Field Minutes { get; } =
        Make("minutes", "Time in minutes", $"{Time}(minutes|mins?|seconds|secs?|s)|{Trip}(time|duration)|分钟", []);
    public static Field Hours { get; } = Make("hours", "Time in hours", $"{Time}(hours|hrs?|h)|小时", []);
    public static Field Km { get; } =
        Make(
            "km",
            "Distance",
            "((distance|dist|length) ?(in )?)?(km|kilomet(re|er)s|miles|mi)|distance|length|公里",
            []
        );
    public static Field Failure { get; } =
        Make(
            "failureProbability",
            "Chance that it is broken",
            "(failure|closure) ?(probability|prob|chance|risk)?( percent)?|probability|risk( percent)?",
            []
        );

    public static ImmutableArray<Field> OfZones { get; } =
    [Id, Name, Need, Population, Lat, Lon, Area, Sigma, Priority, Mmi];
    public static ImmutableArray<Field> OfLinks { get; } = [From, To, Minutes, Hours, Km, Failure, LinkId];

    public static string Plain(string header)
    {
        var spaced = Regex
            .Replace(header.Replace('\uFFFE', ' ').Normalize(NormalizationForm.FormKC), "(?<=[a-z])(?=[A-Z])", " ")
            .Replace("%", " percent ");
        return string.Join(
            ' ',
            string.Concat(spaced.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
    }

    private static Field Make(string name, string title, string headers, string[] tags, bool isNumber = true) =>
        new(name, title, new Regex($"^({headers})$"), tags, isNumber);
}
