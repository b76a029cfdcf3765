using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EmergencyDashboard.Services.Storage.Migrations
{
    /// <inheritdoc />
    public partial class StudyPolicies : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "SavedPolicy",
                table: "Studies",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "SavedPolicy",
                table: "Studies");
        }
    }
}
