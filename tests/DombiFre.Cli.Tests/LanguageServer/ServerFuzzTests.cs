using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using DombiFre.Lang.CanonicalLayout;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Cli.Tests.LanguageServer;

/// <summary>Seeded mutation: round N is the same on every run. FRE_FUZZ_ROUNDS sets how many there are.</summary>
public class ServerFuzzTests
{
    private const string Model = """
        𝛌 = 2; tnorm dombi(𝛌) # é
        A = [0.9 0.4
          0.5 0.1]
        b = A * [0.5 1]'; names = ["😀", "```"]
        T = load("t.csv"); r = T[1,:]
        A[2,:] = round(random(1, 2, 7), 2)
        minimize 3*x[1] - x["😀"] + ...
          10
        subject to A ∘ x = b
        subject to top: x o T <= r using yager(3)
        label x = names; drop top[1]; restore top
        sweep b[1] from 0 to 1 step 1
        for k in 1:2, tnorm in [min, max-dombi(𝛌)]
          d = sum(A.^k, each = "row"); record e = d[end] averaged over k
        end
        explain s1[2] all; solutions limit 5
        expect objective = 1 within 1e-4
        """;

    private static readonly int Rounds = FuzzRounds.Or(40);

    private static readonly string[] Pieces =
    [
        .. "[ ] ( ) \" “ ' , ; : = <= # % // ... - * / \\ o x X 0 0,5 1e999 𝛌 A s1 s.t. min load(\" $ \\circ ^ .*".Split(' '),
        .. "\0 \e \r \n \r\n \u2028 \uFEFF".Split(' '),
        " ",
        .. Lexeme.Keywords.Select(keyword => $" {keyword} "),
    ];

    private static readonly string[] Values =
    [
        "null", "true", "-1", "0.5", "1e99", "9223372036854775807", "-9223372036854775808", "\"\"", "[]", "[null]", "{}",
        "\"file://\"", "\"file:///\"", "\"file:%00/%\"", "\"exit\"", "\"shutdown\"", "\"initialize\"",
        "\"textDocument/didClose\"",
    ];

    private static readonly string[] Features = ["hover", "definition", "completion", "codeAction", "formatting"];

    [Fact]
    public void AnyTextAndPositionGetsAnAnswerThatFitsTheText()
    {
        using var folder = new TempFolder();
        folder.Write("t.csv", ",u,v\n😀,0.1,0.2\n```,0.3,0.4\n");
        using Editor editor = Editor.InMemory().Initialize(new Uri(folder.Root).AbsoluteUri);
        Assert.Empty(editor.Open(Model));
        EachRound(random =>
        {
            string start = Model.ReplaceLineEndings(random.Next(2) == 0 ? "\n" : "\r\n");

            // A cut through a surrogate pair travels as U+FFFD.
            string text = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Mutate(start, random)));
            return (text, () => Examine(editor, text, random));
        });
    }

    [Fact]
    public void AnyMessageGetsAResultOrARefusal() => EachRound(random =>
    {
        List<byte[]> messages = [.. Session().Select(message => JsonSerializer.SerializeToUtf8Bytes(message))];
        for (int count = random.Next(1, 4); count > 0; count--)
        {
            int index = random.Next(messages.Count);
            messages[index] = random.Next(3) == 0 ? Damage(messages[index], random) : Retype(Session()[index], random);
        }

        byte[] input = [.. messages.SelectMany(Editor.Frame)];
        bool isFramed = random.Next(4) > 0;
        input = isFramed ? input : Damage(input, random);
        return (Encoding.UTF8.GetString(input), () => Examine(Fre.Pipe(input, "lsp"), isFramed));
    });

    private static void EachRound(Func<Random, (string Input, Action Try)> prepare)
    {
        for (int round = 0; round < Rounds; round++)
        {
            (string input, Action attempt) = prepare(new Random(round));
            if (Record.Exception(attempt) is { } failure)
            {
                Assert.Fail($"Round {round}: {JsonSerializer.Serialize(input)}\n{failure}");
            }
        }
    }

    private static void Examine(FreRun run, bool isFramed)
    {
        Assert.InRange(run.ExitCode, 0, 1);
        Assert.True(!isFramed || run.Error == "", run.Error);
        Assert.DoesNotContain("internal error", run.Out + run.Error);
        Assert.All(
            Editor.Unframe(new MemoryStream(Encoding.UTF8.GetBytes(run.Out))),
            message => Assert.Equal("2.0", message.Text("jsonrpc")));
    }

    private static void Examine(Editor editor, string text, Random random)
    {
        editor.Change(text);
        List<JsonElement> ranged = [.. editor.Diagnostics()];
        Assert.DoesNotContain(ranged, problem => problem.Text("code") == Codes.InternalError.Id);
        string[] lines = text.Split('\n');
        for (int count = 0; count < 4; count++)
        {
            int line = random.Next(-1, lines.Length + 1);
            int character = random.Next(-1, (lines.ElementAtOrDefault(line)?.Length ?? 0) + 3);
            ranged.Add(editor.Ask("hover", line, character));
            ranged.Add(editor.Ask("definition", line, character));
            ranged.AddRange(
                editor.Ask("completion", line, character).EnumerateArray().Take(1).Select(item => item.GetProperty("textEdit")));
            ranged.AddRange(editor.Ask("codeAction", line, character).EnumerateArray().Select(action => action.FixOf()));
        }

        Assert.All(ranged.Where(item => item.ValueKind != JsonValueKind.Null), item => item.OffsetsIn(text));
        foreach (JsonElement edit in editor.Ask("formatting", 0, 0).EnumerateArray())
        {
            Assert.Equal(ModelFormatter.Format(new SourceText("", text)), edit.ApplyTo(text));
        }
    }

    private static string Mutate(string text, Random random)
    {
        for (int count = random.Next(1, 5); count > 0; count--)
        {
            int at = random.Next(text.Length + 1);
            int length = random.Next(Math.Min(12, text.Length - at) + 1);
            text = random.Next(8) switch
            {
                0 => text[..at],
                1 or 2 => text.Remove(at, length),
                3 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                _ => text.Insert(at, Pieces[random.Next(Pieces.Length)]),
            };
        }

        return text;
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length);
        byte[] rest = bytes[Math.Min(bytes.Length, at + random.Next(3))..];
        return random.Next(5) switch
        {
            0 => bytes[..(at + 1)],
            1 => [.. bytes[..at], .. @"\ud800"u8, .. rest],
            2 => [.. bytes[..at], "0-9:\r\n\"{"u8[random.Next(8)], .. rest],
            _ => [.. bytes[..at], (byte)random.Next(256), .. rest],
        };
    }

    /// <summary>Drops one field, at any depth, or gives it a value of another kind.</summary>
    private static byte[] Retype(object message, Random random)
    {
        static IEnumerable<(JsonObject Owner, string Name)> Fields(JsonNode? node) => node switch
        {
            JsonObject owner => owner.SelectMany(field => Fields(field.Value).Append((owner, field.Key))),
            JsonArray items => items.SelectMany(Fields),
            _ => [],
        };

        JsonNode root = JsonSerializer.SerializeToNode(message)!;
        (JsonObject owner, string name) = random.GetItems(Fields(root).ToArray(), 1)[0];
        owner.Remove(name);
        if (random.Next(5) > 0)
        {
            owner[name] = JsonNode.Parse(Values[random.Next(Values.Length)]);
        }

        return JsonSerializer.SerializeToUtf8Bytes(root);
    }

    private static object[] Session()
    {
        var textDocument =
            new { uri = "file:///no%20such%20folder/m.fre", version = 1, text = "a = 1\ntnorm dombie(a)\nb = load(\"" };
        var position = new { line = 2, character = 10 };
        var range = new { start = new { line = 1, character = 0 }, end = position };
        var contentChanges = new[] { new { range, text = "é" } };
        var capabilities = new { textDocument = new { hover = new { contentFormat = (string[])["markdown"] } } };
        return
        [
            new { id = 0, method = "initialize", @params = new { rootUri = "file:///no%20such%20folder", capabilities } },
            new { method = "textDocument/didOpen", @params = new { textDocument } },
            .. Features.Select(id => new { id, method = $"textDocument/{id}", @params = new { textDocument, position, range } }),
            new { method = "textDocument/didChange", @params = new { textDocument, contentChanges } },
            new { method = "textDocument/didClose", @params = new { textDocument } },
            new { id = 1, method = "shutdown" },
            new { method = "exit" },
        ];
    }
}
