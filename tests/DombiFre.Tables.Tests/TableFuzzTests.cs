using System.Globalization;
using System.Text;

namespace DombiFre.Tables.Tests;

/// <summary>Each mutated file must end in a sound table or a refusal. FRE_FUZZ_ROUNDS sets the number of rounds.</summary>
public class TableFuzzTests
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("FRE_FUZZ_ROUNDS") ?? "500", CultureInfo.InvariantCulture);

    private static readonly string[] Tables =
    [
        "0.1,0.2\n0.3,0.4\n", "sep=;\r\n;a;b\r\nr;0,1;85%\r\ns;1;0\r\n", ",0,1,2\n0,0.1,0.2,0.3\n1,1,0,1\n", "0,5\n0,7\n1\n", "1",
        "\"V1\" \"V2\"\n\"1\" 0.1 2e-1\n\"2\" 0.3 0.4\n", "# note\nTable 1\n\nname\ta\nfever\t0.5\ncough\t1,234\n",
        "Year,2024\nTitle\n\"a,b\",\"c\"\"\nd\",e\n1,2,3\n4,5,6\n", "b\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n",
    ];

    private static readonly string[] TextPieces =
    [
        ",", ";", "\t", " ", "|", "\n", "\r", "\"", "\"\"", "#", "# ", "%", "-", "−", ".", "e", "0", "1", "2", "a",
        "NaN", "#N/A", "1e999", "e-99999999999999999999%", "sep=",
        "\uFEFF", "\u00A0", "\0", "\u001A", "\u001B", "😀", "$", "/", "1,234", "000",
    ];

    private static readonly string[] Ranges = ["A1:B2", "B:C", "2:3", "B2:D", "A1", "A3:F9"];

    private static readonly string[] XmlPieces =
    [
        "<c/>", "<row/>", "<c><v>1</v></c>", " r=\"C2\"", " r=\"9\"", " r=\"0\"", " r=\"-1\"", " t=\"s\"", " t=\"e\"", " t=\"d\"",
        " t=\"b\"", " s=\"2\"", " s=\"99\"", "9", "999999", "-", ",", "E400", "XFD", "&#x1B;", "_x001B_",
        "<!DOCTYPE a>", "<f>1</f>",
    ];

    [Fact]
    public void TextTables() => Run(random =>
    {
        string text = Mutate(Tables[random.Next(Tables.Length)], TextPieces, random);
        return random.Next(10) switch
        {
            0 => Encoding.Unicode.GetBytes(text),
            1 => Corrupt(Encoding.UTF8.GetBytes(text), random),
            _ => Encoding.UTF8.GetBytes(text),
        };
    });

    [Fact]
    public void Workbooks() => Run(random =>
    {
        string[] lines = Mutate(Tables[random.Next(Tables.Length)], TextPieces[..10], random).Split('\n');
        var parts = Xlsx.Parts(("One", Xlsx.Rows([.. lines.Select(line => line.Split(',', ';', '\t'))])), ("Two", ""));
        string part = random.Next(2) == 0 ? Xlsx.FirstSheet : parts.Keys.ElementAt(random.Next(parts.Count));
        int kind = random.Next(4);
        parts[part] = kind switch
        {
            0 => Mutate(parts[part], XmlPieces, random),
            1 => InsertAtTag(parts[part], random),
            _ => parts[part],
        };
        return kind == 2 ? Corrupt(Xlsx.Pack(parts), random) : Xlsx.Pack(parts);
    });

    private static void Run(Func<Random, byte[]> make)
    {
        var failures = new Dictionary<string, string>();
        int read = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = make(random);
            TableOptions options = random.Next(2) == 0 ? new() : RandomOptions(random);
            using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(1));
            Exception? error = Record.Exception(() => read += Check(bytes, options, hang.Token) ? 1 : 0);
            if (error is not null)
            {
                failures.TryAdd($"{error.StackTrace}", $"seed {seed}, {options}, {Convert.ToBase64String(bytes)}: {error}");
            }
        }

        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
        Assert.InRange(read, Rounds / 20, Rounds - (Rounds / 20));
    }

    private static TableOptions RandomOptions(Random random) => new()
    {
        Range = random.Next(2) == 0 ? CellRange.All : CellRange.Parse(Ranges[random.Next(Ranges.Length)])!.Value,
        Columns = random.Next(3) == 0 ? [.. random.GetItems<string>(["a", "b", "V2", "name", "1"], 2).Distinct()] : null,
        Empty = random.Next(2) == 0 ? 0 : null,
    };

    private static bool Check(byte[] bytes, TableOptions options, CancellationToken stop)
    {
        Table table;
        try
        {
            table = Scratch.Read(bytes, options, stop);
        }
        catch (TableException error)
        {
            Assert.Matches(@"^[a-z]\P{Cc}{5,300}$", error.Message);
            return false;
        }

        int height = table.Values.Length, width = table.Values[0].Length;
        Assert.Equal((height, width), (table.RowLabels?.Count ?? height, table.ColumnLabels?.Count ?? width));
        Assert.All(Enumerable.Range(0, height), i => Assert.Equal(width, table.Values[i].Count(double.IsFinite)));
        Assert.DoesNotContain("", (table.RowLabels ?? []).Concat(table.ColumnLabels ?? []));
        Assert.StartsWith("row ", table.Place(height - 1, width - 1));
        return true;
    }

    private static string Mutate(string text, string[] pieces, Random random)
    {
        for (int edits = random.Next(1, 7); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1), length = random.Next(Math.Min(12, text.Length - at) + 1);
            text = random.Next(5) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                2 => text.Remove(at, length).Insert(at, pieces[random.Next(pieces.Length)]),
                _ => text.Insert(at, pieces[random.Next(pieces.Length)]),
            };
        }

        return text;
    }

    // Most such edits leave the XML well formed, and so reach the code behind its parser.
    private static string InsertAtTag(string xml, Random random)
    {
        string piece = XmlPieces[random.Next(XmlPieces.Length)];
        int end = xml.IndexOf('>', random.Next(xml.Length));
        return xml.Insert(piece[0] != ' ' ? end + 1 : xml[end - 1] == '/' ? end - 1 : end, piece);
    }

    private static byte[] Corrupt(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return random.Next(8) == 0 ? bytes[..random.Next(bytes.Length + 1)] : bytes;
    }
}
