namespace EmergencyDashboard.Core.Scenarios;

/// <summary>Something that happens to a mission, scripted or injected live.</summary>
internal abstract record Disruption
{
    public double AtHour { get; init; }

    /// <summary>Headquarters is told of it, or feels it.</summary>
    public bool IsNoticedAtOnce => Fields().OfType<AnnouncedField>().All(announced => announced.Value);

    /// <summary>In the order of the scenario file.</summary>
    public abstract DisruptionField[] Fields();

    /// <summary>Changes the fields one after another. <paramref name="change"/> gives null to leave one.</summary>
    public Disruption Changed(Func<DisruptionField, Disruption?> change)
    {
        var changed = this;
        for (var index = 0; index < changed.Fields().Length; index++)
            changed = change(changed.Fields()[index]) ?? changed;
        return changed;
    }
}

internal abstract record LinkDisruption(string Link, bool Announced) : Disruption
{
    public override DisruptionField[] Fields() =>
        [
            new IdField(IdKind.Link, "Road", Link, id => this with { Link = id }),
            new AnnouncedField(Announced, value => this with { Announced = value }),
        ];
}

internal sealed record CloseLink(string Link, bool Announced) : LinkDisruption(Link, Announced);

internal sealed record ReopenLink(string Link, bool Announced) : LinkDisruption(Link, Announced);

/// <summary>Only light vehicles can pass, until the link is reopened.</summary>
internal sealed record LimitLink(string Link, bool Announced) : LinkDisruption(Link, Announced);

internal sealed record Surge(string Zone, double People, bool Announced) : Disruption
{
    public override DisruptionField[] Fields() =>
        [
            new IdField(IdKind.Zone, "Place", Zone, id => this with { Zone = id }),
            new AmountField("people", "More people in need", AmountRange.Positive, People, value =>
                this with
                {
                    People = value,
                }
            ),
            new AnnouncedField(Announced, value => this with { Announced = value }),
        ];
}

internal sealed record Aftershock(string Zone, double WithinMinutes, double Probability) : Disruption
{
    public override DisruptionField[] Fields() =>
        [
            new IdField(IdKind.Zone, "Centre", Zone, id => this with { Zone = id }),
            new AmountField("withinMinutes", "Reach (minutes by road)", AmountRange.NotNegative, WithinMinutes, value =>
                this with
                {
                    WithinMinutes = value,
                }
            ),
            new AmountField("probability", "Chance a road fails (%)", AmountRange.Probability, Probability, value =>
                this with
                {
                    Probability = value,
                }
            ),
        ];
}

internal sealed record LoseTeam(string Team) : Disruption
{
    public override DisruptionField[] Fields() =>
        [new IdField(IdKind.Team, "Team", Team, id => this with { Team = id })];
}

internal sealed record AddTeam(Team NewTeam) : Disruption
{
    public override DisruptionField[] Fields() => [new NewTeamField(NewTeam, team => this with { NewTeam = team })];
}

internal sealed record ChangeStock(string SupplyPoint, double Kg) : Disruption
{
    /// <summary>Empty in a scenario without goods.</summary>
    public string Good { get; init; } = "";

    public override DisruptionField[] Fields() =>
        [
            new IdField(IdKind.SupplyPoint, "Store", SupplyPoint, id => this with { SupplyPoint = id }),
            new IdField(IdKind.Good, "Good", Good, id => this with { Good = id }),
            new AmountField("kg", "Change in kg (negative for a loss)", AmountRange.AnySign, Kg, value =>
                this with
                {
                    Kg = value,
                }
            ),
        ];
}

/// <summary>No aircraft takes off for some hours. One in the air finishes its flight.</summary>
internal sealed record GroundAircraft(double Hours) : Disruption
{
    public override DisruptionField[] Fields() =>
        [
            new AmountField("hours", "For how many hours", AmountRange.Positive, Hours, value =>
                this with
                {
                    Hours = value,
                }
            ),
        ];
}

/// <summary>Changes the next arrival of a good at a supply point.</summary>
/// <param name="Kg">What comes in place of the amount that was expected.</param>
internal sealed record ChangeArrival(string SupplyPoint, string Good, double? LateHours, double? Kg) : Disruption
{
    public override DisruptionField[] Fields() =>
        [
            new IdField(IdKind.SupplyPoint, "Store", SupplyPoint, id => this with { SupplyPoint = id }),
            new IdField(IdKind.Good, "Good", Good, id => this with { Good = id }),
            new OptionalAmountField("lateHours", "Hours late", AmountRange.NotNegative, LateHours, value =>
                this with
                {
                    LateHours = value,
                }
            ),
            new OptionalAmountField("kg", "Kg that come instead", AmountRange.NotNegative, Kg, value =>
                this with
                {
                    Kg = value,
                }
            ),
        ];
}

/// <summary>Words for headquarters. It changes nothing in the mission.</summary>
internal sealed record Message(string Text) : Disruption
{
    public const int Longest = 1000;

    public override DisruptionField[] Fields() => [new TextField(Text, text => this with { Text = text })];
}

/// <summary>One kind of disruption. A test checks that <see cref="All"/> has every one.</summary>
/// <param name="Name">Its <c>kind</c> in a scenario file.</param>
/// <param name="Title">On the button that chooses it.</param>
/// <param name="Phrase">In the editor's table.</param>
/// <param name="Example">What a form starts from.</param>
internal sealed record DisruptionKind(string Name, string Title, string Phrase, Disruption Example)
{
    public static readonly ImmutableArray<DisruptionKind> All =
    [
        new("closeLink", "Close road", "road closes", new CloseLink("", Announced: true)),
        new("reopenLink", "Reopen road", "road reopens", new ReopenLink("", Announced: true)),
        new("limitLink", "Limit road", "road takes light vehicles only", new LimitLink("", Announced: true))
        {
            Hint = "Only 4×4s, pickups and tractors can pass until the road is reopened.",
        },
        new("surge", "Surge in need", "surge", new Surge("", People: 300, Announced: true)),
        new("aftershock", "Aftershock", "aftershock", new Aftershock("", WithinMinutes: 30, Probability: 0.5))
        {
            Hint = "Headquarters learns which roads failed only when a team finds them.",
        },
        new("loseTeam", "Lose team", "team is lost", new LoseTeam("")),
        new("addTeam", "Add team", "team joins", new AddTeam(new Team("", TeamKind.Supply, "", 0))),
        new("changeStock", "Change stock", "stock changes", new ChangeStock("", Kg: 1000)),
        new("changeArrival", "Change arrival", "arrival changes", new ChangeArrival("", "", LateHours: 24, Kg: null))
        {
            Hint = "It changes the next arrival of that good there.",
        },
        new("groundAircraft", "Ground aircraft", "aircraft are grounded", new GroundAircraft(Hours: 12))
        {
            Hint = "An aircraft in the air finishes its flight.",
        },
        new("message", "Message", "message", new Message("")) { Hint = "Headquarters reads it. Nothing else changes." },
    ];

    public string? Hint { get; init; }

    public static DisruptionKind Of(Disruption disruption) =>
        All.FirstOrDefault(kind => kind.Example.GetType() == disruption.GetType())
        ?? throw new UnknownCaseException(disruption);

    public static DisruptionKind Of<T>()
        where T : Disruption => All.First(kind => kind.Example is T);
}
