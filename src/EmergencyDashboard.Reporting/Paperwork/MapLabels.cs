using System.Drawing;
using System.Globalization;
using System.Numerics;
using System.Text;
using static System.FormattableString;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>Puts labels on a printed map, first come first served, where they cover no other label or sign.</summary>
internal sealed class MapLabels(RectangleF page)
{
    private const float Height = 11;
    private const float Gap = 6;

    private readonly List<RectangleF> _taken = [];

    public void Reserve(RectangleF box) => _taken.Add(box);

    public void Reserve(Vector2 sign, float radius) =>
        Reserve(new(sign.X - radius, sign.Y - radius, 2 * radius, 2 * radius));

    /// <summary>SVG, which is empty if there is no room.</summary>
    public string Beside(Vector2 at, string text, bool isBold = false)
    {
        var width = text.EnumerateRunes().Sum(Width) * (isBold ? 1.1f : 1);
        var (right, left, middle) = (at.X + Gap, at.X - Gap - width, at.X - (width / 2));
        var (above, below, level) = (at.Y - Gap - Height, at.Y + Gap, at.Y - (Height / 2));
        PointF[] corners =
        [
            new(right, level),
            new(left, level),
            new(middle, above),
            new(middle, below),
            new(right, above + 3),
            new(left, above + 3),
            new(right, below - 3),
            new(left, below - 3),
        ];
        foreach (var box in corners.Select(corner => new RectangleF(corner, new SizeF(width, Height))))
        {
            if (!page.Contains(box) || _taken.Exists(box.IntersectsWith))
                continue;
            Reserve(box);

            // The width is a guess, so the text is held by the end that is nearest to its sign.
            var (x, anchor) =
                box.X == right ? (box.Left, "start")
                : box.X == left ? (box.Right, "end")
                : (at.X, "middle");
            return Invariant(
                $"<text x=\"{x:0.#}\" y=\"{box.Bottom - 2:0.#}\" text-anchor=\"{anchor}\"{(isBold ? " font-weight=\"700\"" : "")}>{PaperHtml.Encode(text)}</text>"
            );
        }

        return "";
    }

    // A server has no fonts to measure with. East Asian letters are square.
    private static float Width(Rune letter) =>
        Rune.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark ? 0
        : letter.Value >= 0x2E80 ? 10
        : Rune.IsUpper(letter) || letter.Value is >= 0x900 and < 0x1E00 or 'm' or 'w' ? 7.2f
        : 5.4f;
}
