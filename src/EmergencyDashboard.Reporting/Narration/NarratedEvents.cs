using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Reporting.Narration;

/// <summary>An event's words, made when they are asked for.</summary>
internal static class NarratedEvents
{
    extension(MissionEvent entry)
    {
        public string Text => new EventNarration(entry).Sentence();

        /// <summary>The part of the text that headquarters knows, where that is not all of it.</summary>
        public string? KnownText => new EventNarration(entry).KnownSentence();

        /// <summary>Of a team that begins to wait: why.</summary>
        public string? Cause => (entry.Fact as Fact.Waiting)?.Cause.Sentence();

        /// <summary>Of a decision, when the mission keeps them.</summary>
        public Reasons? Reasons => Reasons.Of(entry.Region, entry.Rationale);
    }
}
