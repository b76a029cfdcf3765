using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Makes the entries of one thing, one for each kind of value.</summary>
/// <param name="path">The thing, as the validator names it; empty for the scenario itself.</param>
/// <param name="put">The scenario with the changed thing in it.</param>
internal sealed class RowFields<T>(string path, Func<T, Scenario> put)
{
    private static readonly (bool, string)[] Answers = [(true, "Yes"), (false, "No")];

    public Entry Text(string field, string text, Func<string, T> with) =>
        new(path.Length == 0 ? field : $"{path}.{field}", text, typed => put(with(typed)));

    public Entry OptionalText(string field, string? text, Func<string?, T> with) =>
        Text(field, text ?? "", typed => with(EntryTexts.Optional(typed)));

    /// <summary>What other things know it by, so it is refused if it is empty or another's.</summary>
    public Entry Key(string field, string text, IEnumerable<string> taken, Func<string, T> with) =>
        Text(field, text, typed => typed.Length == 0 ? throw new FormatException("must not be empty.")
                : typed != text && taken.Contains(typed)
                    ? throw new FormatException($"\"{Excerpt.Of(typed)}\" is taken. Choose another.")
                : with(typed))
            .WhenLeft();

    public Entry Number(string field, double value, NumberSize size, Func<double, T> with) =>
        Text(field, EntryTexts.Show(value), typed => with(EntryTexts.Number(typed, size)));

    public Entry OptionalNumber(string field, double? value, NumberSize size, Func<double?, T> with) =>
        Text(field, EntryTexts.Show(value), typed => with(EntryTexts.OptionalNumber(typed, size)));

    public Entry Percent(string field, double share, Func<double, T> with) =>
        Text(field, EntryTexts.ShowPercent(share), typed => with(EntryTexts.Percent(typed)));

    public Entry YesOrNo(string field, bool value, Func<bool, T> with) => Choice(field, value, Answers, with);

    /// <summary>It takes a choice's label, or the word that a scenario file has for it.</summary>
    public Entry Choice<TValue>(
        string field,
        TValue value,
        IReadOnlyList<(TValue Value, string Label)> choices,
        Func<TValue, T> with
    )
    {
        var shown = choices.FirstOrDefault(choice => Equals(choice.Value, value)).Label ?? $"{value}";
        return Text(field, shown, typed => with(Chosen(typed))) with
        {
            Choices = [.. choices.Select(choice => new PickerOption(choice.Label, choice.Label))],
        };

        TValue Chosen(string typed) =>
            choices
                .Where(choice => Is(choice.Label, typed))
                .Concat(choices.Where(choice => Is($"{choice.Value}", typed)))
                .ToArray()
                is [var found, ..]
                ? found.Value
                : throw new FormatException($"must be {Words.List(choices.Select(choice => choice.Label), "or")}.");

        static bool Is(string word, string typed) => word.Equals(typed, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Another thing, by its name. <paramref name="with"/> is given its id.</summary>
    public Entry Named(string field, string? id, NameIndex names, Func<string, T> with) =>
        Text(field, id is null ? "" : names.LabelOf(id), typed => with(names.IdOf(typed))) with
        {
            Names = names,
            AppliesWhenLeft = true,
        };
}
