using System.Numerics;
using EmergencyDashboard.Reporting.Charts;
using static System.FormattableString;

namespace EmergencyDashboard.Reporting.Paperwork;

internal enum PlaceSign
{
    Store,
    CutOff,
    Place,
}

/// <summary>The signs of the access map, as SVG. Each has a shape of its own, so that it survives a photocopier.</summary>
internal static class AccessSigns
{
    public static string Line(string path, Access access, bool isReported)
    {
        var (colour, dashes) = access switch
        {
            Access.Closed => (Colours.Closed, "none"),
            Access.OnFoot => (Colours.SoftInk, isReported ? "0.1 5" : "0.1 3"),
            Access.Light => (Colours.Loading, isReported ? "6 6" : "5 4"),
            Access.Open => (Colours.Helped, "none"),
            Access.Unknown => (Colours.Neutral, "none"),
        };
        var width =
            isReported ? 3
            : access == Access.OnFoot ? 1.4
            : 1;
        var line = Stroke(path, colour, width, dashes);

        // Hollow, or in grey it would look like an open road wherever its cross is out of sight.
        return access == Access.Closed ? Stroke(path, colour, 4, dashes) + Stroke(path, "#fff", 1.6, dashes) : line;
    }

    public static string Cross(Vector2 at)
    {
        var path = Invariant($"M{at.X - 4.5:0.#} {at.Y - 4.5:0.#}l9 9m0 -9l-9 9");
        return Stroke(path, "#fff", 5, "none") + Stroke(path, Colours.Closed, 2.4, "none");
    }

    public static string Place(Vector2 at, PlaceSign sign) =>
        sign switch
        {
            PlaceSign.Store => Invariant(
                $"<path d=\"M{at.X - 4.5:0.#} {at.Y - 4.5:0.#}h9v9h-9z\" fill=\"{Colours.Ink}\" stroke=\"#fff\"/>"
            ),
            PlaceSign.CutOff => Invariant(
                $"<path d=\"M{at.X:0.#} {at.Y - 4.5:0.#}l4 7.5h-8z\" fill=\"#fff\" stroke=\"{Colours.Ink}\" stroke-width=\"1.2\"/>"
            ),
            PlaceSign.Place => Invariant(
                $"<circle cx=\"{at.X:0.#}\" cy=\"{at.Y:0.#}\" r=\"2.4\" fill=\"{Colours.Ink}\" stroke=\"#fff\" stroke-width=\"0.6\"/>"
            ),
        };

    public static string Sample(Access access) =>
        Sample(Line("M3 7h34", access, access != Access.Unknown) + (access == Access.Closed ? Cross(new(20, 7)) : ""));

    public static string Sample(PlaceSign sign) => Sample(Place(new(20, 7), sign));

    public static string Stroke(string path, string colour, double width, string dashes) =>
        Invariant(
            $"<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\" stroke-linecap=\"round\" stroke-linejoin=\"round\"/>"
        );

    private static string Sample(string signs) => $"<svg width=\"40\" height=\"14\" aria-hidden=\"true\">{signs}</svg>";
}
