using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Reporting.Narration;

/// <summary>Says why a team waits.</summary>
internal static class IdleReasons
{
    public static string Sentence(this IdleCause cause) =>
        cause switch
        {
            IdleCause.HeldBack => "It could take a job, but its plan or its commander gives it none for now.",
            IdleCause.NoNeedLeft => "Headquarters knows of nobody who still needs supplies.",
            IdleCause.OthersHaveTheRest => "Other teams have taken all the work that is left.",
            IdleCause.NoFreeStock => "It has nothing to carry: all stock is with other teams or has been handed out.",
            IdleCause.StockOutOfReach => "It can get no stock for the zones that it can reach.",
            IdleCause.NoRoute => "No road that is known to be open leads to the zones that are left.",
            IdleCause.NothingToAssess => "Every zone has been assessed or counted.",
            IdleCause.NoBlockageKnown => "No road is known to be blocked.",
            IdleCause.NoBlockageInReach => "Each known blockage is out of its reach, or has another crew.",
            IdleCause.RationsLast => "Everyone who is known to be in need has a ration that lasts for now.",
            IdleCause.Grounded => "Aircraft are grounded.",
            IdleCause.FlyingDayIsOver => "No trip fits into what is left of its shift and its flying hours today.",
            IdleCause.NoRepairHelps => "No repair would bring help to anyone sooner.",
        };
}
