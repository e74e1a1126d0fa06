namespace DombiFre.Cli.Tests.Files;

/// <summary>Output never replaces data that the run itself does not get to read.</summary>
public sealed class InputGuardTests : IDisposable
{
    private const string Data = "0.8\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("A = load(\"d.csv\"")]
    [InlineData("A = load(\"d.csv)")]
    [InlineData("B = A'; A = load('d.csv');")]
    [InlineData("A = load(“d.csv”)")]
    [InlineData("f = \"d.csv\"\nA = load(f")]
    [InlineData("for k in 1:2\n  A = load(\"d.csv\")\n  record k +\nend")]
    public void AModelWithASyntaxErrorKeepsItsData(string model)
    {
        string data = folder.Write("d.csv", Data);
        AssertRefused(Fre.Run("batch", folder.Write("m.fre", model), "--csv", data), data);
    }

    [Theory]
    [InlineData("f = \"d.csv\"; A = load(f); show A", "f=\"e.csv\"")]
    [InlineData("A = load(\"d.csv\"); show A", "A=1")]
    public void DataThatAnOverrideLeavesUnreadIsKept(string model, string assignment)
    {
        string data = folder.Write("d.csv", Data);
        folder.Write("e.csv", "0.5\n");
        AssertRefused(Fre.Run(folder.Write("m.fre", model), "--set", assignment, "-o", data), data);
    }

    private static void AssertRefused(FreRun run, string data)
    {
        Assert.Contains("would replace d.csv", run.Error, StringComparison.Ordinal);
        Assert.Equal(Data, File.ReadAllText(data));
    }
}
