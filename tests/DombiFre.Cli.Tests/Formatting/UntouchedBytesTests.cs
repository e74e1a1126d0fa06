using System.Text;
using DombiFre.Cli.Commands;
using DombiFre.Cli.Terminals;

namespace DombiFre.Cli.Tests.Formatting;

/// <summary>Whatever rewrites a model keeps the bytes of the text that it did not change.</summary>
public sealed class UntouchedBytesTests : IDisposable
{
    private readonly TempFolder folder = new();

    // The second bytes of 表, ソ and 乗 are a backslash, that of ー a bracket, and that of あ a no-break space in Windows-1252.
    // In GBK, 模 and 聽 are also valid UTF-8.
    public static TheoryData<int, string> Texts => new()
    {
        { 936, "模糊关系矩阵，目标函数乗聽" },
        { 54936, "模糊 ἄ😀" },
        { 950, "許功蓋" },
        { 932, "表ソースあ" },
        { 949, "퍼지 관계 똠" },
        { 1256, "ماتريس ضرايب، يک مثال" },
        { 1251, "нечёткое отношение" },
        { 1252, "fièvre € …" },
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Texts))]
    public void InAnyCodePage(int codePage, string text) =>
        AssertKept(CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text), []);

    [Fact]
    public void WhereOneLetterHasTwoSpellings()
    {
        AssertKept([0xE9], "é"u8.ToArray());
        AssertKept("é"u8.ToArray(), [0xE9]);
    }

    [Fact]
    public void FuzzedBytesAreKept()
    {
        byte[] alphabet = [.. Enumerable.Range(0x80, 0x80).Select(code => (byte)code), .. "\\[]{}|@az0"u8];
        for (int seed = 0; seed < FuzzRounds.Or(10); seed++)
        {
            var random = new Random(seed);
            AssertKept(random.GetItems(alphabet, 1 + (seed % 9)), random.GetItems(alphabet, seed % 5));
        }
    }

    [Fact]
    public void NewTextThatTheFileCannotHoldLeavesTheRestAlone()
    {
        byte[] opened = [.. "# "u8, 0xE9, .. "\n"u8];
        string path = folder.Write("m.fre", opened);
        Fre.Pipe("a = \"é\"; b = \"λ\"; c = \"Ã©\"\nsave", "repl", path);
        Assert.Equal([.. opened, .. "a = \""u8, 0xE9, .. "\"\nb = \"λ\"\nc = \"Ã©\"\n"u8], File.ReadAllBytes(path));
    }

    [Fact]
    public void HalfAUtf16CharacterIsRefused()
    {
        byte[] bytes = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a=1 # "), 0x00, 0xD8, (byte)'\n', 0];
        string path = folder.Write("m.fre", bytes);
        Assert.Equal(2, Fre.Run("fmt", path).ExitCode);
        Assert.Equal(bytes, File.ReadAllBytes(path));
    }

    private void AssertKept(byte[] first, byte[] second)
    {
        byte[] Model(ReadOnlySpan<byte> assignment) =>
        [
            .. "# "u8, .. first, .. "\r\n"u8, .. assignment, .. "  # z"u8, .. second, .. first,
            .. "\r\n\r\nname = \""u8, .. second, .. " "u8, .. first, .. "\"\r\n"u8,
        ];

        string path = folder.Write("m.fre", Model("a=1"u8));
        Assert.Equal(0, Fre.Run("fmt", path).ExitCode);
        Assert.Equal(Model("a = 1"u8), File.ReadAllBytes(path));

        using MemoryStream input = new(Model("a=1"u8)), output = new();
        FreCommandLine.Run(["fmt", "-"], new Terminal(input, output, output));
        Assert.Equal(Model("a = 1"u8), output.ToArray());

        string copy = folder.Write("copy.fre", "");
        Assert.Equal(0, Fre.Pipe($"a = 2\nsave\na = 3\nsave \"{copy}\"", "repl", path).ExitCode);
        Assert.Equal(Model("a = 2"u8), File.ReadAllBytes(path));
        Assert.Equal(Model("a = 3"u8), File.ReadAllBytes(copy));
    }
}
