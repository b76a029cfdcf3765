using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Documents;
using static EmergencyDashboard.Reporting.Paperwork.SituationFigures;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>A situation report in OCHA's usual order, for a period that ends at the state's time.</summary>
internal sealed class SituationReport
{
    private const int MostRows = 15;

    private readonly PaperSource _source;
    private readonly SituationFigures _sums;
    private readonly RoadAccess[] _roads;
    private readonly PlaceState[] _cutOff;

    private SituationReport(PaperSource source, DateTimeOffset from) =>
        (_source, _sums, _roads, _cutOff) = (
            source,
            new(source.State, from),
            RoadAccess.All(source.State),
            RoadAccess.CutOff(source.State)
        );

    private IncidentState State => _source.State;
    private IEnumerable<int> Goods => Enumerable.Range(0, State.Goods.Length);

    /// <summary>A day before the state's time, or else the incident's start.</summary>
    public static DateTimeOffset UsualStart(IncidentState state) =>
        new[] { state.At.AddDays(-1), state.District.Start < state.At ? state.District.Start : state.At }.Max();

    public static Paper Of(PaperSource source, int number, DateTimeOffset from, string organisation = "")
    {
        if (from > source.State.At)
            throw new BadInputException(
                "Situation report",
                $"its period must start before it ends, on {source.Texts.Time(source.State.At)}."
            );
        var report = new SituationReport(source, from);
        return new Paper(
            $"Situation report {number}",
            $"It covers {source.FullTime(from)} to {source.FullTime(source.State.At)}."
                + (organisation.Length > 0 ? $" Issued by {organisation}." : ""),
            [
                report.Highlights(),
                report.KeyFigures(),
                report.Needs(),
                report.Response(),
                report.Gaps(),
                report.RoadsAndAccess(),
                report.NextPeriod(),
                .. report.FieldNotes(),
                report.Limits(),
            ]
        );
    }

    private static string Places(int count) => Words.Count(count, "place", "places");

    private static Figure Whole(double value) => new(value);

    private static string Basis(IReadOnlyCollection<PlaceState> places) =>
        places.All(place => place.Count is not null) ? "counted"
        : places.All(place => place.Count is null) ? "forecast"
        : "partly forecast";

    private static string PlacesAndPeople(PlaceState[] places) =>
        $"{Places(places.Length)}, with {Words.People(People(places))} in need ({Basis(places)})";

    private string Name(int good) => Words.InSentence(State.Goods[good].Name);

    private bool IsToJoin(TeamState team) => team.IsAvailable && team.Team.FromHour > Math.Max(0, State.Hour);

    private string NeedBasis => Basis([.. _sums.Counted, .. _sums.Forecast]);

    // As a reader would add them up.
    private double AllInNeed => Words.Rounded(People(_sums.Counted)) + Words.Rounded(People(_sums.Forecast));

    private string Basis(PlaceState place) =>
        place.Count is { } count ? $"Counted {_source.Texts.Time(count.ObservedAt)}" : "Forecast";

    private string Amounts(IEnumerable<LogEntry> entries) =>
        Words.List(
            Goods
                .Select(good => (Good: good, Kg: Kg(_sums.OfGood(entries, good))))
                .Where(item => item.Kg > 0)
                .Select(item => $"{Words.Kg(item.Kg)} of {Name(item.Good)}")
        );

    private string Delivered(string who, LogEntry[] deliveries) =>
        $"{who} delivered {Amounts(deliveries)} to {Places(deliveries.DistinctBy(entry => entry.Zone).Count())} in this period.";

    private PaperPart Highlights()
    {
        var (counted, forecast) = (_sums.Counted, _sums.Forecast);
        var byUs = _sums.InPeriod.ToLookup(entry => entry.Team is not null);
        var closed = _roads.Count(road => road.Access == Access.Closed);
        var overdue = State.OpenOrders.Count(State.IsOverdue);
        PlaceState[] lightOnly = State.Teams.Any(team => team.Team.IsHeavy)
            ? [.. RoadAccess.CutOff(State, isHeavy: true).Except(_cutOff)]
            : [];
        string?[] points =
        [
            counted.Length == 0
                ? $"The forecast is {Words.People(AllInNeed)} in need, in {Places(forecast.Length)}. No place has been counted."
            : forecast.Length == 0 ? $"Counts in {Places(counted.Length)} found {Words.People(AllInNeed)} in need."
            : $"In need: about {Words.People(AllInNeed)}. Of those, {Words.Number(People(counted))} were counted in {Places(counted.Length)}, "
                + $"and {Words.Number(People(forecast))} are a forecast for {Places(forecast.Length)} with no count.",
            byUs[true].Any()
                ? Delivered("Our teams", [.. byUs[true]])
                : "Our teams reported no delivery in this period.",
            byUs[false].Any() ? Delivered("Other agencies", [.. byUs[false]]) : null,
            _sums.WithNothing is { Length: > 0 } waiting
                ? $"Next to nothing has reached {PlacesAndPeople(waiting)}."
                : null,
            closed > 0 ? $"{Words.Count(closed, "road is", "roads are")} reported closed." : null,
            _cutOff.Length > 0 ? $"No vehicle can get from a store to {PlacesAndPeople(_cutOff)}." : null,
            lightOnly.Length > 0 ? $"Only light vehicles can get to {PlacesAndPeople(lightOnly)}." : null,
            overdue > 0 ? $"{Words.Count(overdue, "order is", "orders are")} overdue." : null,
        ];
        return new("Highlights") { Points = [.. points.OfType<string>()] };
    }

    private PaperPart KeyFigures() =>
        new("Key figures")
        {
            Tables =
            [
                PaperTable.Of(
                    $"On {_source.Texts.Time(State.At)}",
                    ["Figure", "Number", "Basis"],
                    [
                        ["People in need", Whole(AllInNeed), Words.Capitalise(NeedBasis)],
                        ["Of those, counted", Whole(People(_sums.Counted)), "Reported"],
                        .. Goods.Select(good =>
                            new object[]
                            {
                                $"People who hold a ration of {Name(good)}",
                                Whole(_sums.Covered(good)),
                                "Worked out from reported deliveries",
                            }
                        ),
                        ["Kilograms delivered in this period, by all", Whole(Kg(_sums.InPeriod)), "Reported"],
                        ["Kilograms delivered since the start, by all", Whole(Kg(_sums.Deliveries)), "Reported"],
                        [
                            "Teams available",
                            Whole(State.Teams.Count(team => team.IsAvailable && !IsToJoin(team))),
                            $"Of {State.Teams.Length}"
                                + (
                                    State.Teams.Count(IsToJoin) is > 0 and var later
                                        ? $", with {later} still to join"
                                        : ""
                                ),
                        ],
                        ["Open orders", Whole(State.OpenOrders.Count()), "Planned"],
                    ]
                ),
            ],
        };

    private PaperPart Needs() =>
        new(
            "Needs",
            $"{Words.Number(_sums.Counted.Length)} of {Places(_sums.Zones.Length)} {(_sums.Counted.Length == 1 ? "has" : "have")} a count, "
                + $"{Words.Number(_sums.Counted.Count(place => place.Count is { } count && _sums.IsInPeriod(count)))} from this period."
        )
        {
            Tables =
            [
                PaperTable.Of(
                    "Places, from the greatest need",
                    ["Place", "People in need", "Basis", "Source"],
                    _sums
                        .Zones.Select(zone => State.Places[zone])
                        .OrderByDescending(place => place.Need)
                        .Select(place =>
                            new object[]
                            {
                                place.Zone.DisplayName,
                                Whole(place.Need),
                                Basis(place),
                                place.Count is { } count ? PaperSource.Author(count) : "",
                            }
                        ),
                    most: 10
                ),
            ],
        };

    private PaperPart Response() =>
        new(
            "Response",
            _sums.Deliveries.Length == 0
                ? "No delivery has been reported."
                : "Only reported deliveries are counted here, and no plans."
        )
        {
            Tables =
            [
                PaperTable.Of(
                    "Deliveries",
                    ["By", "Good", "This period, kg", "Since the start, kg", "Places since the start"],
                    _sums
                        .Deliveries.GroupBy(entry => (entry.Agency, Good: _source.District.Good(entry.Good)))
                        .OrderBy(group => group.Key.Agency is not null)
                        .ThenByDescending(Kg)
                        .Select(group =>
                            new object[]
                            {
                                group.Key.Agency ?? FourW.Unnamed,
                                State.Goods[group.Key.Good].Name,
                                Whole(Kg(group.Where(_sums.IsInPeriod))),
                                Whole(Kg(group)),
                                Whole(group.DistinctBy(entry => entry.Zone).Count()),
                            }
                        ),
                    MostRows
                ),
                PaperTable.Of(
                    "Our stock, by the books",
                    ["Good", "In stores, kg", "On board, kg", "Rations in all"],
                    Goods
                        .Where(_ => !State.Region.HasUnlimitedStock)
                        .Select(good =>
                            new object[]
                            {
                                State.Goods[good].Name,
                                Whole(_sums.InStore(good)),
                                Whole(_sums.OnBoard(good)),
                                Whole(
                                    Math.Floor(
                                        ((_sums.InStore(good) + _sums.OnBoard(good)) / State.Goods[good].KgPerPerson)
                                            + 1e-6
                                    )
                                ),
                            }
                        )
                ),
            ],
        };

    private PaperPart Gaps() =>
        new("Gaps", $"A gap is the people who need a good and hold no ration of it now. The need is {NeedBasis}.")
        {
            Tables =
            [
                PaperTable.Of(
                    "By good",
                    ["Good", "People who need it", "Hold a ration", "Gap, people", "Gap, kg"],
                    Goods.Select(good =>
                        new object[]
                        {
                            State.Goods[good].Name,
                            Whole(_sums.Need(good)),
                            Whole(_sums.Covered(good)),
                            Whole(Words.Lead(_sums.Need(good), _sums.Covered(good))),
                            Whole((_sums.Need(good) - _sums.Covered(good)) * State.Goods[good].KgPerPerson),
                        }
                    )
                ),
                PaperTable.Of(
                    "Places, from the greatest gap",
                    ["Place", "People without", "Need", "Last delivery"],
                    _sums
                        .Zones.Where(zone => Goods.Any(good => _sums.Lacking(zone, good) >= 1))
                        .OrderByDescending(zone =>
                            Goods.Sum(good => _sums.Lacking(zone, good) * State.Goods[good].Weight)
                        )
                        .Select(zone =>
                            new object[]
                            {
                                State.Places[zone].Zone.DisplayName,
                                string.Join(
                                    "; ",
                                    Goods
                                        .Where(good => _sums.Lacking(zone, good) >= 1)
                                        .Select(good => $"{Name(good)} {Words.Number(_sums.Lacking(zone, good))}")
                                ),
                                Basis(State.Places[zone]),
                                State.Places[zone].LastDelivery is { } last
                                    ? _source.Texts.Time(last.ObservedAt)
                                    : "None",
                            }
                        ),
                    MostRows
                ),
            ],
        };

    private PaperPart RoadsAndAccess()
    {
        var counts = _roads
            .CountBy(road => road.Access)
            .Select(count => $"{RoadAccess.Label(count.Key).ToLowerInvariant()} {Words.Number(count.Value)}");
        return new(
            "Access",
            _roads.Length == 0
                ? "There are no roads."
                : $"Roads: {string.Join("; ", counts)}. Unknown does not mean open, so more places may be cut off."
        )
        {
            Tables =
            [
                PaperTable.Of(
                    "Roads reported closed or limited",
                    ["Road", "Status", "Seen", "Source", "Remark"],
                    from road in _roads
                    where road.Report is { Road: not Core.Routing.LinkState.Open }
                    select new object[]
                    {
                        road.Name,
                        RoadAccess.Label(road.Access),
                        _source.Texts.Time(road.Report?.ObservedAt ?? default),
                        road.Source,
                        PaperSource.Shortened(road.Report?.Text ?? "", 120),
                    },
                    MostRows
                ),
                PaperTable.Of(
                    "Places that no vehicle can get to from a store",
                    ["Place", "People in need", "Basis"],
                    _cutOff.Select(place => new object[] { place.Zone.DisplayName, Whole(place.Need), Basis(place) }),
                    most: 10
                ),
            ],
        };
    }

    private PaperPart NextPeriod() =>
        new(
            "Next period",
            $"None of this has happened yet. {Words.Count(State.OpenOrders.Count(), "order is", "orders are")} open."
                + (
                    State.Awaited.Where(State.IsOverdue).ToArray() is { Length: > 0 } late
                        ? $" Overdue arrivals, which are not counted on: {Amounts(late)}."
                        : ""
                )
        )
        {
            Tables =
            [
                PaperTable.Of(
                    $"Until {_source.Texts.Time(State.At.AddHours(_sums.NextHours))}",
                    [
                        "Good",
                        "Planned in all open orders, kg",
                        "Expected at stores, kg",
                        "People whose ration ends, if no more comes",
                    ],
                    Goods.Select(good =>
                        new object[]
                        {
                            State.Goods[good].Name,
                            Whole(_sums.Planned(good)),
                            Whole(_sums.Expected(good)),
                            Whole(_sums.Covered(good) - _sums.Covered(good, _sums.NextHours)),
                        }
                    )
                ),
            ],
        };

    private PaperPart[] FieldNotes()
    {
        var notes = State
            .Counted.Where(entry => entry.Kind == EntryKind.Note && _sums.IsInPeriod(entry))
            .Reverse()
            .Select(note =>
                new object[]
                {
                    _source.Texts.Time(note.ObservedAt),
                    PaperSource.Author(note),
                    PaperSource.Shortened(note.Text ?? "", 600),
                }
            );
        return notes.Any()
            ?
            [
                new("Notes from the log")
                {
                    Tables =
                    [
                        PaperTable.Of("In this period, from the latest", ["Time", "From", "Note"], notes, most: 10),
                    ],
                },
            ]
            : [];
    }

    private PaperPart Limits() =>
        new(
            "About these figures",
            "A forecast is the scenario's estimate, moved by the counts in its area. People who hold a ration are worked out from "
                + "kilograms, and never exceed a place's need. \"Next to nothing\" means that no good has reached a tenth of those in need. "
                + $"Reports that count but do not add up: {Words.Number(new Attention(State).Flags.DistinctBy(flag => flag.Entry.Id).Count())}. "
                + $"Reports that are held and left out: {Words.Number(State.Held.Length)}."
        );
}
