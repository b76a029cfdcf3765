using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>How surely a header names a field, the surest first.</summary>
internal enum Fit
{
    Plain,
    Translated,

    /// <summary>Only once its unit and words such as "number of" are taken away.</summary>
    Stripped,
}

internal static class HeaderFit
{
    private static readonly Term Filler = Vocabulary.Of("filler");

    /// <summary>Null if it does not name the field.</summary>
    public static Fit? Of(Field field, Column column)
    {
        // KoboToolbox and flattened JSON put the groups of a question before it.
        var paths = column.Parts.Where(part => part.Contains('/')).Select(part => part[(part.LastIndexOf('/') + 1)..]);
        var own = column.Parts.TakeLast(1).Append(column.Header).Append(column.NumberedLabel).Append(column.Label);
        var others = paths.Concat(field.IsNumber ? column.Parts.SkipLast(1) : []);
        var indirect = others.Any(text => Of(field, Folding.Plain(text)) is not null) ? Fit.Stripped : (Fit?)null;

        // A capital inside a word need not begin another, as in PiN.
        var unsplit = own.Distinct()
            .Where(text => text.Skip(1).Any(char.IsUpper))
            .Select(text => Folding.Plain(text.ToLowerInvariant()));
        return own.Distinct().Min(text => Of(field, Folding.Plain(text)))
            ?? indirect
            ?? (unsplit.Any(text => Of(field, text) is not null) ? Fit.Stripped : null);
    }

    public static Fit? Of(Field field, string plain)
    {
        if (plain.Length == 0)
            return null;
        if (field.Headers.IsPlainly(plain))
            return Fit.Plain;
        if (field.Headers.Is(plain))
            return Fit.Translated;
        if (!field.IsNumber)
            return null;
        var bare = field.Units.Aggregate(plain, (text, unit) => unit.Words.RemovedFrom(text));
        var lacksHours = field == Fields.Hours && bare == plain;
        string[] forms = [bare, Filler.RemovedFrom(bare), Filler.RemovedFrom(plain)];
        return !lacksHours && forms.Any(form => form.Length > 0 && field.Headers.Is(form)) ? Fit.Stripped : null;
    }
}
