namespace EmergencyDashboard.Learning.Training;

/// <summary>When a training of so many steps adds to its curve.</summary>
internal readonly record struct CurveSchedule(int Steps)
{
    public const int Points = 120;

    /// <summary>The first step, and then ever further apart until the last, since most is learned early.</summary>
    public bool IsDue(int step, int times) => Stretch(step, times) > Stretch(step - 1, times) || step == 1;

    private int Stretch(int step, int times) => (int)(times * Math.Pow((double)step / Steps, 0.6));
}
