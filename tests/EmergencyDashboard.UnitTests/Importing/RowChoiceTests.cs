namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>Totals, rejected rows, codes for "unknown" and filters.</summary>
public class RowChoiceTests
{
    private const string Links = "from,to,minutes\nA,B,10\nB,C,20\n";

    [Theory]
    [InlineData("name,need\nA,100\nB,150\nC,50\nD,200\nE,500", 1000, 500)]
    [InlineData("name,need\nE,500\nA,100\nB,150\nC,50\nD,200", 1000, 500)]
    [InlineData("name,need,lat,lon\nA,10,27.1,85.1\nB,15,27.2,85.2\nC,7,27.3,85.3\nE,32,27.2,85.3", 64, 32)]
    [InlineData("name,need,lat,lon\nA,10,27.1,85.1\nB,15,27.2,85.2\nC,7,27.3,85.3\nYhteensä,32,,", 64, 32)]
    [InlineData("name,need,lat,lon\nA,10,27.1,85.1\nB,15,27.2,85.2\nC,7,27.3,85.3\nSoma,32,27.2,85.3", 64, 32)]
    [InlineData("name,need\nA,11\nB,23\nYlä,34\nC,40\nD,7\nAla,47\nKaikki,81", 243, 81)]
    [InlineData("name,need\nYlä,34\nA,11\nB,23\nAla,47\nC,40\nD,7", 162, 81)]
    [InlineData("pcode,name,need\nX1,Up,34\nX101,A,11\nX102,B,23\nX201,C,40", 108, 74)]
    [InlineData("pcode,name,need\nX1,,40\nX201,C,9\nX101,A,11\nX102,B,23", 83, 43)]
    [InlineData("district,village,need\nUp,Up,34\nLow,C,40\nLow,D,9\nUp,A,11\nUp,B,23", 117, 83)]
    public async Task A_sum_with_no_label_is_kept_and_asked_about(string zones, double kept, double dropped)
    {
        var asked = await Imported.TextAsync(zones, Links);
        Assert.Equal(kept, asked.Needs.Sum());
        asked.AssertSays("Is it a total?", "--drop-totals");

        var answered = await Imported.TextAsync(zones, Links, "--drop-totals");
        Assert.Equal(dropped, answered.Needs.Sum());
        answered.AssertSays("was left out");
        Assert.DoesNotContain("total", (await Imported.TextAsync(zones, Links, "--keep-totals")).Command.Error);
    }

    [Theory]
    [InlineData("name,need\nA,11\nB,23\nC,40\nTotal,99", "row of totals")]
    [InlineData("name,need\nAll villages,74\nA,11\nB,23\nC,40", "row of totals")]
    [InlineData("name,need\nA,11\nB,23\nC,40\nSemua desa,74", "row of totals")]
    [InlineData("name,need\nA,11\nB,23\nC,40\n全县,74", "row of totals")]
    [InlineData("name,need\nA,11\nB,23\nC,40\n,74", "no name and equals the sum")]
    public async Task A_row_that_is_called_a_total_or_has_no_name_is_left_out(string zones, string said)
    {
        var imported = await Imported.TextAsync(zones, Links);
        Assert.Equal("A=11 B=23 C=40", imported.IdsAndNeeds());
        imported.AssertSays(said, "--keep-totals");
    }

    [Fact]
    public async Task A_nameless_sum_with_a_place_of_its_own_is_not_left_out() =>
        (await Imported.TextAsync("name,need,lat,lon\nA,10,27.1,85.1\nB,15,27.2,85.2\n,25,27.3,85.3")).AssertRefused(
            "no id or name",
            "--drop-totals"
        );

    [Fact]
    public async Task Serial_codes_are_not_parents()
    {
        var rows = Enumerable
            .Range(1, 300)
            .Select(number => FormattableString.Invariant($"V{number},{1_000_000 / number},{number / 500.0},85"));
        (await Imported.TextAsync($"id,need,lat,lon\n{string.Join('\n', rows)}")).AssertWarns("");
    }

    [Theory]
    [InlineData("ReviewState", "approved", "rejected")]
    [InlineData("__system/reviewState", "", "rejected")]
    [InlineData("_validation_status/uid", "validation_status_approved", "validation_status_not_approved")]
    [InlineData("review_status", "APPROVED", "REJECTED")]
    [InlineData("_validation_status", "Approuvé", "Non approuvé")]
    [InlineData("Estado de validación", "Aprobado", "No aprobado")]
    [InlineData("Status da validação", "Aprovado", "Não aprovado")]
    [InlineData("Onay Durumu", "Onaylandı", "ONAYLANMADI")]
    [InlineData("Status validasi", "Disetujui", "Tidak Disetujui")]
    [InlineData("حالة التحقق", "معتمد", "مرفوض")]
    [InlineData("प्रमाणीकरण स्थिति", "स्वीकृत", "अस्वीकृत")]
    [InlineData("审核状态", "已批准", "未批准")]
    public async Task A_rejected_row_is_left_out(string header, string approved, string rejected)
    {
        var imported = await Imported.TextAsync(
            $"name,need,{header}\nA,11,{approved}\nB,900,{rejected}\nB,23,{approved}\nC,40,{rejected}",
            Links
        );
        Assert.Equal("A=11 B=23", imported.IdsAndNeeds());
        imported.AssertSays($"\"B\" was left out, since it is marked \"{rejected}\"");
    }

    [Theory]
    [InlineData("_validation_status", "On Hold", "", "though it is marked \"On Hold\"")]
    [InlineData("ReviewState", "hasIssues", "", "though it is marked \"hasIssues\"")]
    [InlineData("Verification", "invalid phone", "", "though it is marked \"invalid phone\"")]
    [InlineData("Status", "Rejected", "", "though it is marked \"Rejected\"")]
    [InlineData("ReviewState", "rejected", "--where ReviewState=rejected --where ReviewState=ok", "")]
    public async Task A_row_in_doubt_or_asked_for_is_kept(string header, string verdict, string arguments, string said)
    {
        var imported = await Imported.TextAsync(
            $"name,need,{header}\nA,11,ok\nB,23,{verdict}\nC,40,ok",
            Links,
            arguments
        );
        Assert.Equal("A=11 B=23 C=40", imported.IdsAndNeeds());
        imported.AssertWarns(said);
    }

    [Theory]
    [InlineData("99999")]
    [InlineData("\"9,999\"")]
    [InlineData("9998")]
    [InlineData("8888")]
    [InlineData("-99")]
    [InlineData("٩٩٩٩")]
    public async Task A_code_for_unknown_is_no_count(string code)
    {
        var zones = $"name,need,population\nA,120,900\nB,{code},500\nC,85,700";
        (await Imported.TextAsync(zones, Links)).AssertRefused("row 3", "a code for \"unknown\"");
        Assert.Equal([120, 50, 85], (await Imported.TextAsync(zones, Links, "--need-ratio 10%")).Needs);
    }

    [Theory]
    [InlineData("A,120\nB,999\nC,85", "", "may be a code")]
    [InlineData("A,12000\nB,9999\nC,8500", "", "may be a code")]
    [InlineData("A,120\nB,9999\nC,85", "--unit nominalNeed=people", "may be a code")]
    [InlineData("A,120\nB,99\nC,888", "", "may be a code")]
    [InlineData("A,300\nB,99\nC,888", "", "")]
    [InlineData("A,120\nB,10000\nC,85", "", "")]
    public async Task A_number_that_may_be_true_is_kept(string rows, string arguments, string said)
    {
        var imported = await Imported.TextAsync($"name,need\n{rows}", Links, arguments);
        Assert.DoesNotContain(0, imported.Needs);
        imported.AssertWarns(said);
    }

    [Theory]
    [InlineData("pays,commune,village,affected,idps\nX,P,,5,\nY,Q,A,,11\nY,Q,B,,23", "pays=Y", "A=11 B=23")]
    [InlineData(
        "adm1_pcode,adm2_pcode,adm2_name,need\nX1,X101,A,11\nX1,X102,B,23\nX2,X201,C,40",
        "adm2_name=A",
        "X101=11"
    )]
    [InlineData("adm1_pcode,village,need\nX1,A,11\nX1,D,9\nX2,B,23", "village=A --where village=B", "A=11 B=23")]
    public async Task Columns_are_guessed_from_the_rows_that_are_kept(string zones, string filter, string expected)
    {
        var located = zones.Split('\n').Select((row, index) => index == 0 ? $"{row},lat,lon" : $"{row},27.{index},85");
        Assert.Equal(
            expected,
            (await Imported.TextAsync(string.Join('\n', located), null, $"--where {filter}")).IdsAndNeeds()
        );
    }

    [Fact]
    public async Task Links_to_rows_filtered_out_are_dropped_though_those_are_of_another_level() =>
        Assert.Equal(
            "A-B=10",
            (
                await Imported.TextAsync(
                    "country,admin2,admin3,need\nX,C,,5\nY,,A,11\nY,,B,23",
                    Links,
                    "--where country=Y"
                )
            ).EndsAndMinutes()
        );
}
