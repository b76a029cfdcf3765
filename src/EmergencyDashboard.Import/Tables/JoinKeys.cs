using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds the columns in which two tables hold the same codes or names.</summary>
internal static partial class JoinKeys
{
    private const int MostKeyColumns = 12;

    /// <summary>A spreadsheet drops the zeros before a code or adds ".0" to it, and typists drop accents.</summary>
    public static string Loose(string text)
    {
        var whole = WholeNumber().Replace(Folding.Digits(text), "$1");
        return Folding.Plain(Folding.Name(whole)).Replace(" ", "").TrimStart('0');
    }

    public static Column Chosen(DataTable table, string wanted) =>
        table.Source.Find(wanted)
        ?? throw new BadInputException(
            table.File,
            $"there is no column \"{wanted}\" to join on. The columns are {table.ColumnNames}."
        );

    /// <summary>The pair that matches most rows.</summary>
    public static (Column, Column) Best(DataTable zones, DataTable joined)
    {
        var others = Candidates(joined);
        var pairs = Candidates(zones)
            .SelectMany(_ => others, (own, other) => (Own: own.Column, Other: other.Column, Score: Score(own, other)));
        var best = pairs.DefaultIfEmpty().MaxBy(pair => pair.Score);
        if (best.Score == 0)
            throw new BadInputException(
                joined.File,
                $"none of its columns holds the codes or names of {zones.File}. It has {joined.ColumnNames}.",
                new ImportRemedy(ImportSetting.JoinOn)
            );
        return (best.Own, best.Other);
    }

    // Two files may number their rows alike by chance, so serial numbers count for less than names do.
    private static double Score(Candidate own, Candidate other) =>
        (own.IsSerial ? 0.5 : 1) * own.Values.Count(other.Values.Contains);

    private static Candidate[] Candidates(DataTable table)
    {
        var contents = new ColumnContents(table.Rows);
        var isDeclared = table
            .Columns.Except(table.Matches.Where(match => match.Key.IsNumber).Select(match => match.Value))
            .OrderByDescending(contents.Distinct)
            .ToLookup(column => !contents.IsNumbers(column) || HeaderFit.Of(Fields.Id, column) is not null);
        var declared = new[] { table[Fields.Id], table[Fields.Name] }
            .OfType<Column>()
            .Union(isDeclared[true])
            .Where(column => column != table[Fields.Location]);
        return
        [
            .. declared
                .Take(MostKeyColumns)
                .Union(isDeclared[false].Where(HoldsCodes).Take(MostKeyColumns))
                .Select(column => new Candidate(column, Values(column), IsSerial(column))),
        ];

        HashSet<string> Values(Column column) =>
            [.. table.Rows.Select(row => Loose(row[column.Index].Text)).Where(text => text.Length > 0)];

        bool IsSerial(Column column) =>
            contents.IsMostly(column, cell =>
                NumberSpelling.Roughly(cell) <= 2 * contents.Rows && cell.Text is not ['0', _, _, ..]
            );

        // Codes have about one length, whatever their header. Counts of things do not.
        bool HoldsCodes(Column column) =>
            Values(column) is { Count: > 0 } values
            && values.Max(code => code.Length) - values.Min(code => code.Length) <= 1
            && contents.IsMostly(column, cell => NumberSpelling.Roughly(cell) % 1 == 0)
            && !IsSerial(column);
    }

    [GeneratedRegex(@"^([0-9]+)\.0$")]
    private static partial Regex WholeNumber();

    private sealed record Candidate(Column Column, HashSet<string> Values, bool IsSerial);
}
