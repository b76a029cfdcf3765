namespace EmergencyDashboard.Core.Dispatching;

/// <summary>What a policy makes of each option, for people to read.</summary>
/// <param name="Measure">What the values are, with their unit.</param>
/// <param name="Values">By option; null where the policy gave it no value.</param>
internal sealed record Appraisal(string Measure, double?[] Values);

/// <summary>
/// A policy that takes a yardstick's place in the worlds where it does better. Knowing the truth does not make a
/// search exact, so only trying the others keeps a yardstick from falling below what it measures.
/// </summary>
/// <param name="Name">Stored missions name it so.</param>
internal sealed record StandIn(string Name, IPolicy Policy);

/// <summary>How headquarters decides. One instance serves many missions at once, so it keeps no state.</summary>
internal interface IPolicy
{
    /// <summary>
    /// The mission tells headquarters the whole truth.
    /// No real response can have that, so it serves only as a yardstick.
    /// </summary>
    bool SeesTheWorld => false;

    /// <summary>Other policies, of which the best directs a mission if it does better in that world.</summary>
    ImmutableArray<StandIn> StandIns => [];

    /// <summary>A decision may take it seconds, so a server lets only a few think at once.</summary>
    bool ThinksLong => false;

    /// <summary>An index into the decision's options, or <see cref="Decision.NoOption"/>.</summary>
    int Choose(Decision decision);

    /// <summary>
    /// The same choice, if the policy can make it without listing every option, which is slow among thousands of zones.
    /// </summary>
    Option? Shortcut(Decision decision) => null;

    /// <summary>Asked for only after <see cref="Choose"/>, and only when someone will read it.</summary>
    Appraisal Appraise(Decision decision);

    /// <summary>Both at once, which spares a policy that works them out together from doing so twice.</summary>
    (int Choice, Func<Appraisal> Appraise) Deliberate(Decision decision) =>
        (Choose(decision), () => Appraise(decision));

    /// <summary>The policy's value estimate: the people still to be rescued if this option is taken.</summary>
    double Forecast(Decision decision, int option) => RescueEstimate.StillToRescue(decision.Situation);
}
