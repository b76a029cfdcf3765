using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.UnitTests.Support;

internal sealed class FuncPolicy(Func<Decision, int> choose, Func<Decision, double> forecast = null) : IPolicy
{
    public int Choose(Decision decision) => choose(decision);

    public Appraisal Appraise(Decision decision) => new("", new double?[decision.Options.Length]);

    public double Forecast(Decision decision, int option) => forecast?.Invoke(decision) ?? 0;
}
