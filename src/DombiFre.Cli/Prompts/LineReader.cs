using System.Text;
using DombiFre.Cli.Terminals;
using DombiFre.Lang;
using DombiFre.Lang.Diagnostics;
using DombiFre.Lang.Files;
using DombiFre.Tables.Encodings;

namespace DombiFre.Cli.Prompts;

/// <summary>
/// Reads lines from a pipe without waiting for more than one, so that another program can hold a conversation. The input may be
/// in any encoding that a model file may have, and must likewise be text of a bounded length.
/// </summary>
internal sealed class LineReader
{
    private const int EndOfInput = -1;

    private readonly Stream input;
    private readonly Decoder decoder;
    private readonly byte[] bytes = new byte[TextEncoding.SampleBytes];
    private readonly char[] characters = new char[2 * TextEncoding.SampleBytes];
    private readonly StringBuilder line = new();
    private int next;
    private int end;
    private bool afterReturn;

    /// <summary>Waits for the first line, to tell the encoding from it.</summary>
    /// <exception cref="ModelException">The input is binary.</exception>
    public LineReader(Stream input)
    {
        this.input = input;
        ReadOnlySpan<byte> sample = ReadSample();
        Encoding encoding = TextEncoding.Detect(sample, out int markLength) ?? throw NotText();
        decoder = (encoding is UTF8Encoding ? new Windows1252Fallback().BehindUtf8() : encoding).GetDecoder();
        end = decoder.GetChars(sample[markLength..], characters, flush: false);
    }

    /// <exception cref="ModelException">The input is binary, or a line is past the limit.</exception>
    public string? ReadLine()
    {
        line.Clear();
        while (true)
        {
            int character = Read();
            bool completesPair = afterReturn && character == '\n';
            afterReturn = character == '\r';
            switch (character)
            {
                case EndOfInput:
                    return line.Length > 0 ? line.ToString() : null;
                case '\n' when completesPair:
                    break;
                case '\r' or '\n':
                    return line.ToString();
                case '\0':
                    throw NotText();
                case var _ when line.Length > Limits.ModelFileBytes:
                    throw SourceFile.TooLong(Terminal.InputName);
                default:
                    line.Append((char)character);
                    break;
            }
        }
    }

    private static ModelException NotText() => SourceFile.NotText(Terminal.InputName);

    private static bool HoldsWholeLine(ReadOnlySpan<byte> sample)
    {
        // Zero bytes suggest UTF-16, which can be recognised only in whole pairs.
        bool endsInHalfPair = sample.Contains((byte)0) && sample.Length % 2 == 1;
        return sample.ContainsAny("\r\n"u8) && !endsInHalfPair;
    }

    private ReadOnlySpan<byte> ReadSample()
    {
        int length = 0;
        int read;
        do
        {
            read = input.Read(bytes.AsSpan(length));
            length += read;
        }
        while (read > 0 && length < bytes.Length && !HoldsWholeLine(bytes.AsSpan(0, length)));

        return bytes.AsSpan(0, length);
    }

    private int Read()
    {
        while (next == end)
        {
            int read = input.Read(bytes);
            (next, end) = (0, decoder.GetChars(bytes.AsSpan(0, read), characters, flush: read == 0));
            if (read == 0 && end == 0)
            {
                return EndOfInput;
            }
        }

        return characters[next++];
    }
}
