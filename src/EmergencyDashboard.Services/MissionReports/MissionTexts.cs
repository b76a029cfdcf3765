using EmergencyDashboard.Core;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>The sentences that lead the mission pages. Each is worked out from the numbers.</summary>
internal static class MissionTexts
{
    public static string Headline(LiveFrame frame)
    {
        if (frame.Sides[0].Relief is { } progress)
            return CoverTexts.Headline(frame, progress);
        var figures = frame.Sides[0].Figures;
        if (!frame.HasStarted)
            return $"{People(frame.Map.Zones.Sum(zone => zone.NominalNeed))} are forecast to need help. "
                + "Press Play to send the teams out.";
        if (frame.Decision is { } open)
            return $"{People(figures.Helped(frame.Terms))} {frame.Terms.Helped} after {Duration(frame.Hour)}. "
                + $"{open.Team} is waiting for its trainee's orders.";
        if (frame.Terms.IsRelief)
            return ReliefHeadline(frame);
        if (frame.IsFinished)
            return $"The mission is over: {Number(figures.Rescued)} of {People(figures.ActualNeed)} in "
                + "need were rescued.";
        var survival = Percent(frame.Setup.Loaded.Scenario.Survival.At(frame.Hour));
        return $"{People(figures.Rescued)} rescued after {Duration(frame.Hour)}. "
            + $"Of those reached now, {survival} survive.";
    }

    public static string LastEvent(SideFrame side, bool showTruth) =>
        side.Events.FindLast(entry => showTruth || !entry.Hidden) is { } last
            ? $"{last.Clock} {last.TextWithCause}"
            : "Nothing has happened yet.";

    public static string Verdict(LiveFrame frame)
    {
        if (!frame.HasStarted)
            return "Press Play to run both responses in the same world.";
        if (frame.Sides is [{ Relief: { } left }, { Relief: { } right }])
            return CoverTexts.Verdict(left, right);
        if (frame.Terms.IsRelief)
            return ReliefVerdict(frame);
        var first = Rounded(frame.Sides[0].Figures.Rescued);
        var second = Rounded(frame.Sides[1].Figures.Rescued);
        if (first == second)
            return frame.IsFinished
                ? $"In this world both rescued {People(first)}."
                : $"So far both have rescued {People(first)}.";
        var lead = $"{MorePeople(Math.Abs(first - second))} {(frame.IsFinished ? "in this world" : "so far")}";
        return $"{frame.Sides[first > second ? 0 : 1].Label} rescued {lead}: "
            + $"{Number(Math.Max(first, second))} against {Number(Math.Min(first, second))}.";
    }

    /// <summary>What follows a side's count in its heading.</summary>
    public static string SecondFigure(LiveFrame frame, SideFrame side) =>
        frame.Rules.CanWaste && !frame.Terms.IsRelief ? $"· {Kg(side.Figures.WastedKg)} wasted"
        : side.Figures.MeanHoursToHelp is { } hours ? $"· mean wait {Duration(hours)}"
        : "";

    private static string ReliefHeadline(LiveFrame frame)
    {
        var figures = frame.Sides[0].Figures;
        var wait = figures.MeanHoursToHelp is { } hours ? $" They waited {Duration(hours)} on average." : "";
        return frame.IsFinished
            ? $"The mission is over: {Number(figures.Reached)} of {People(figures.ActualNeed)} in need "
                + $"were reached.{wait}"
            : $"{People(figures.Reached)} reached after {Duration(frame.Hour)}.{wait}";
    }

    private static string ReliefVerdict(LiveFrame frame)
    {
        var first = frame.Sides[0].Figures;
        var second = frame.Sides[1].Figures;
        var when = frame.IsFinished ? "In this world" : "So far";
        var waits =
            first.MeanHoursToHelp is { } firstWait && second.MeanHoursToHelp is { } secondWait
                ? $" The mean wait was {Duration(firstWait)} against {Duration(secondWait)}."
                : "";
        return Number(first.Reached) == Number(second.Reached)
            ? $"{when} both reached {People(first.Reached)}.{waits}"
            : $"{when} they reached {Number(first.Reached)} against {People(second.Reached)}.{waits}";
    }

    private static string MorePeople(double people) => Count(people, "more person", "more people");
}
