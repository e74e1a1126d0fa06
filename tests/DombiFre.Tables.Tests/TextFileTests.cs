using System.Globalization;

namespace DombiFre.Tables.Tests;

public class TextFileTests
{
    // A model's string can hold a tab, and so can name this label as it stands.
    [Fact]
    public void ATabInALabelIsKept() =>
        Assert.Equal("0.1 0.2/r/a\tb|c", Scratch.Contents(Scratch.Read(",\"a\tb\",c\nr,0.1,0.2\n")));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData(" \n\n  ")]
    public void ABreakInALabelIsASpace(string gap)
    {
        const string Expected = "0.9 0.2/sore throat/wrapped header|b";
        string[][] cells = [["name", $"wrapped{gap}header", "b"], [$"sore{gap}throat", "0.9", "0.2"]];
        Assert.Equal(Expected, Scratch.Contents(Scratch.Read($"name,\"{cells[0][1]}\",b\n\"{cells[1][0]}\",0.9,0.2\n")));
        Assert.Equal(Expected, Scratch.Contents(Scratch.Read(Xlsx.Of(Xlsx.Rows(cells)))));
    }

    [Theory]
    [InlineData("0.85,0.2\n1,0\n")]
    [InlineData("0.85, 0.2\r\n1, 0")]
    [InlineData("0.85,0.2\r1,0\r")]
    [InlineData("0,85;0,2\n1;0\n")]
    [InlineData("0.85;0.2\n1;0\n")]
    [InlineData("0.85\t0.2\n1\t0\n")]
    [InlineData("0,85\t0,2\n1\t0\n")]
    [InlineData("0.85|0.2\n1|0\n")]
    [InlineData("0,85 0,2\n1    0\n")]
    [InlineData("0.85 \t0.2\n1\u00A00\n")]
    [InlineData("   8.5000000e-01   2.0000000e-01\n   1.0000000e+00   0.0000000e+00\n")]
    [InlineData("# a b\n8.499999999999999778e-01 2.000000000000000111e-01\n1.000000000000000000e+00 0.000000000000000000e+00\n")]
    [InlineData("sep=;\r\n0,85;0,2\r\n1;0\r\n")]
    [InlineData("\"sep=,\"\n0.85,0.2\n1,0\n")]
    [InlineData("Relation\n0.85,0.2\n1,0\n")]
    [InlineData("Relation,\n,\n0.85,0.2\n1,0\n")]
    [InlineData("Table 1\n0.85,0.2\n1,0\n")]
    [InlineData("\n\n0.85,0.2\n\n,\n1,0\n\n\n")]
    [InlineData("0.85,0.2,,\n1,0,,\n")]
    [InlineData("0,85;0,2;\n1;0;\n")]
    [InlineData(",,0.85,0.2\n,,1,0\n")]
    [InlineData("85%,20 %\n100%,0%\n")]
    [InlineData("０．８５,0.2\n１,0\n")]
    [InlineData("8.5E-01,.2\n+1,0.\n")]
    [InlineData("\"0.85\",\"0.2\"\n\"1\",\"0\"\n")]
    [InlineData("\"0,85\",\"0,2\"\n1,0\n")]
    [InlineData("# a 5\" pipe\n0.85,0.2\n# 0.3,0.3\n1,0\n")]
    [InlineData("% from MATLAB\n0.85 0.2\n1 0\n")]
    [InlineData("0.85 0.2;\n1 0\n")]
    [InlineData("0.85, 0.2 ;\n1, 0 ;\n")]
    [InlineData(">> A\n\nA =\n\n    0.8500    0.2000\n    1.0000         0\n")]
    [InlineData("# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 0.85 0.2\n 1 0\n\n\n")]
    [InlineData("# name: Ada\n# type: survey\n0.85,0.2\n1,0\n")]
    [InlineData("### data\n0.85,0.2\n1,0\n\u001A")]
    public void EveryWayOfSavingGivesTheSameMatrix(string text)
    {
        Table table = Scratch.Read(text);

        Assert.Equal("0.85 0.2; 1 0", Scratch.Entries(table));
        Assert.Null(table.RowLabels);
        Assert.Null(table.ColumnLabels);
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData("0.5", "0.5", "", "")]
    [InlineData("0.5,−0.25,–1", "0.5 -0.25 -1", "", "")]
    [InlineData("0,5\n1\n0,25\n", "0.5; 1; 0.25", "", "")]
    [InlineData("0\n0.5\n1\n", "0; 0.5; 1", "", "")]
    [InlineData("1,2,3\n4,5,6\n", "1 2 3; 4 5 6", "", "")]
    [InlineData("0,1,2\n", "0 1 2", "", "")]
    [InlineData("b\n0,5\n0,7\n", "0.5; 0.7", "", "b")]
    [InlineData("Title\n1,0.5\n", "1 0.5", "", "")]
    [InlineData("a b\r\r\n0.1 0.2\r\r\n0.3 0.4\r\r\n", "0.1 0.2; 0.3 0.4", "", "a|b")]
    [InlineData("b,0.5,0.7\n", "0.5 0.7", "b", "")]
    [InlineData("flu,cold\n0.5,0.7\n", "0.5 0.7", "", "flu|cold")]
    [InlineData("pump 1,0.5\npump 2,0.7\n", "0.5; 0.7", "pump 1|pump 2", "")]
    [InlineData("sign,flu,cold\nfever,0.1,0.2\ncough,0.3,0.4\n", "0.1 0.2; 0.3 0.4", "fever|cough", "flu|cold")]
    [InlineData(",flu,cold\n0,0.1,0.2\n1,0.3,0.4\n", "0.1 0.2; 0.3 0.4", "0|1", "flu|cold")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",0.1,0.2\n\"2\",0.3,0.4\n", "0.1 0.2; 0.3 0.4", "1|2", "V1|V2")]
    [InlineData("\"\";\"x\"\n\"1\";0,1\n\"2\";0,3\n", "0.1; 0.3", "1|2", "x")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 0.1 0.2\n\"2\" 0.3 0.4\n", "0.1 0.2; 0.3 0.4", "1|2", "V1|V2")]
    [InlineData("\"sore throat\" 0.1 0.2\nfever 0.3 0.4\n", "0.1 0.2; 0.3 0.4", "sore throat|fever", "")]
    [InlineData("\"a,b\",\"5\"\" pipe\",\"two\nlines\"\n1,2,3\n", "1 2 3", "", "a,b|5\" pipe|two lines")]
    [InlineData("5\" pipe,1,2\n6\" pipe,3,4\n", "1 2; 3 4", "5\" pipe|6\" pipe", "")]
    [InlineData("<script>,=1+1,[red]\n1,2,3\n", "1 2 3", "", "<script>|=1+1|[red]")]
    [InlineData(",a\nNA,0.1\nnone,0.2\n", "0.1; 0.2", "NA|none", "a")]
    [InlineData("2023,2024\n0.1,0.2\n", "0.1 0.2", "", "2023|2024")]
    [InlineData("\"sign\",\"0.2\",\"0.7\"\n\"a\",0.1,0.9\n", "0.1 0.9", "a", "0.2|0.7")]
    [InlineData("a,0.1,0.2,0.3\nb,0.4,0.5,0.6\n", "0.1 0.2 0.3; 0.4 0.5 0.6", "a|b", "")]
    [InlineData("level,0.7,0.2,0.4\nheat,0.4,0.1,0.6\n", "0.7 0.2 0.4; 0.4 0.1 0.6", "level|heat", "")]
    [InlineData("\"C:\\\",0.1\n\"D:\\\",0.2\n", "0.1; 0.2", "C:\\|D:\\", "")]
    [InlineData("Date,u,v\n2026-03-01,0.1,0.2\n", "0.1 0.2", "2026-03-01", "u|v")]
    [InlineData("#1,0.1\n#2,0.2\n", "0.1; 0.2", "#1|#2", "")]
    [InlineData("# of cases,0.1\n% of cases,0.2\n", "0.1; 0.2", "# of cases|% of cases", "")]
    public void VectorsAndLabelsAreKept(string text, string entries, string rowLabels, string columnLabels)
    {
        Table table = Scratch.Read(text);

        Assert.Equal(entries, Scratch.Entries(table));
        Assert.Equal((rowLabels, columnLabels), (Scratch.Joined(table.RowLabels), Scratch.Joined(table.ColumnLabels)));
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData(",0,1,2\n0,0.1,0.2,0.3\n1,0.4,0.5,0.6\n", "0.1 0.2 0.3; 0.4 0.5 0.6", "row 1 were read as column labels")]
    [InlineData(",0\n0,5\n1,7\n", "5; 7", "row 1 were read as column labels")]
    [InlineData("0,1,2\n0.1,0.2,0.3\n", "0.1 0.2 0.3", "row 1 were read as column labels")]
    [InlineData("name,1,2\nr,0.1,0.2\n", "0.1 0.2", "row 1 were read as column labels")]
    [InlineData("0\n0.1\n0.4\n", "0; 0.1; 0.4", "row 1 was read as entries")]
    [InlineData("heat,10,20,30\na,0.1,0.5,0.2\nb,1,0,1\n", "0.1 0.5 0.2; 1 0 1", "row 1 were read as column labels")]
    [InlineData(",0.25,0.5\na,0.1,0.2\n", "0.1 0.2", "row 1 were read as column labels")]
    [InlineData("a,0.2,0.4,0.6\nb,0.9,0.1,0.3\n", "0.2 0.4 0.6; 0.9 0.1 0.3", "row 1 was read as entries")]
    [InlineData("5,10\n0.1,0.2\n", "5 10; 0.1 0.2", "row 1 was read as entries")]
    [InlineData("u,v\n0.1,0.2\n\n0.3,0.4\n", "0.1 0.2; 0.3 0.4", "the rows from 4 on were joined")]
    [InlineData("id,b\n1,0.1\n2,0.2\n3,0.3\n", "0.1; 0.2; 0.3", "read as row labels")]
    [InlineData(",b\n1001,0.1\n1007,0.2\n", "0.1; 0.2", "read as row labels")]
    [InlineData("Table 1\n\n0.1 0.2\n0.3 0.4\n", "0.1 0.2; 0.3 0.4", "row 1 was skipped as a title")]
    [InlineData("Two words\n\n0.1 0.2\n", "0.1 0.2", "row 1 was skipped as a title")]
    [InlineData("a,b,c\n0.1,0.2\n", "0.1 0.2", "row 1 was skipped as a title")]
    [InlineData("fever,\ncough,0.7\n", "0.7", "row 1 was skipped as a title")]
    [InlineData("a,b\nkg,m\n0.1,0.2\n", "0.1 0.2", "row 2 was read as the header")]
    [InlineData("0,5\n0,7\n", "0.5; 0.7", "one number with a decimal comma")]
    [InlineData("3,5\n2,7\n", "3 5; 2 7", "read as two numbers")]
    [InlineData("0,5,0,7\n", "0 5 0 7", "not as decimal commas")]
    [InlineData("\"1,234\",\"2,345\"\n", "1.234 2.345", "not as marking thousands")]
    [InlineData("1.234;2.345\n", "1.234 2.345", "not as marking thousands")]
    [InlineData("1\u202F234,5\n2\u202F345,5\n", "1 234.5; 2 345.5", "not as marking thousands")]
    [InlineData("0.5\n\n0.7\n0.1\n", "0.5; 0.7; 0.1", "row 2 has no number")]
    [InlineData("about 0.5\n0.7\n0.1\n", "0.7; 0.1", "was read as a column label")]
    [InlineData("b\nunknown\n0.7\n", "0.7", "row 2 was read as the header")]
    [InlineData("5 kg\n6\n7\n", "6; 7", "\"5 kg\" was read as a column label")]
    [InlineData("pump 1 0.5\npump 2 0.7\n", "1 0.5; 2 0.7", "more than one row has the label \"pump\"")]
    [InlineData("a,0.1\n#b,0.2\n", "0.1; 0.2", "row 2 was read as data")]
    [InlineData("a,0.1\nb,0.2\nTotal,0.3\n", "0.1; 0.2; 0.3", "\"Total\" was read as entries")]
    public void AChoiceBetweenTwoReadingsIsReported(string text, string entries, string warning)
    {
        Table table = Scratch.Read(text);

        Assert.Equal(entries, Scratch.Entries(table));
        Assert.Contains(warning, Assert.Single(table.Warnings).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("NA")]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    [InlineData("####")]
    [InlineData("-Inf")]
    [InlineData("-")]
    [InlineData("TRUE")]
    [InlineData("1e999")]
    [InlineData("0.5x")]
    [InlineData("O.5")]
    [InlineData("0..5")]
    [InlineData("1/2")]
    [InlineData("$5")]
    public void ABadCellIsNamedWhereverItStands(string bad)
    {
        string[] separators = bad.Length == 0 ? [",", ";", "\t"] : [",", ";", "\t", "  "];
        foreach (string separator in separators)
        {
            foreach (var (height, width) in new[] { (3, 3), (12, 2), (1, 3), (3, 1) })
            {
                // A vector's empty end is only a margin.
                for (int at = 0; at < height * width && (bad.Length > 0 || Math.Min(height, width) > 1); at++)
                {
                    var rows = Enumerable.Range(0, height * width).Select(i => i == at ? bad : "0.25").Chunk(width);
                    TableException error = Scratch.Refusal(string.Join('\n', rows.Select(row => string.Join(separator, row))));

                    Assert.StartsWith($"row {(at / width) + 1}, column {(at % width) + 1} ", error.Message);
                    Assert.Equal(TableFault.BadCell, error.Fault);
                }
            }
        }
    }

    [Theory]
    [InlineData("0.1,0.2,0.3\n0.4,0.5\n", "row 2 ends after column 2, but row 1 goes on to column 3")]
    [InlineData("0.1,,0.3\n", "row 1, column 2 is empty")]
    [InlineData("b\n0.1\n\"\"\n0.3\n", "row 3, column 1 is empty")]
    [InlineData("a,,c\n1,2,3\n", "row 1, column 2 is empty, but the rest of that row names the columns")]
    [InlineData("# note\n\n\"a\nb\",c\n1,2\n3,x\n", "row 6, column 2 holds \"x\", which is not a number")]
    [InlineData("a,b\n\"0.1,0.2\n0.3,0.4\n", "row 2, column 1 has an unclosed quote")]
    [InlineData("1e999,1\n", "which is too large")]
    [InlineData("\"1,234\",0.5\n", "may mark decimals or thousands")]
    [InlineData("[0.1 0.2]\n", "without brackets")]
    [InlineData("0.1 0.2 # note\n0.3 0.4\n", "a comment needs a line of its own")]
    [InlineData("sore throat 0.5\nfever 0.7\n", "put a label with spaces in quotes")]
    [InlineData("0.1,0.2\n\nSource: a survey\n", "a note must start with")]
    [InlineData("0.1,fever\n0.2,cough\n", "only the first column may hold text")]
    [InlineData("A =\n\n   1.0e+03 *\n\n  1.2000  0.3000\n", "a common factor")]
    [InlineData(" Columns 1 and 2:\n\n 1 2\n", "wrapped")]
    [InlineData("A =\n 1 2\nB =\n 3 4\n", "row 3, column 1")]
    [InlineData("# name: A\n# type: matrix\n# ndims: 3\n 1 1 2\n 5\n 6\n", "Octave \"array\"")]
    [InlineData("ID;Fault;Cost\nF1;Seal;0,7\nF2;Shaft;0,5\n", "row 2, column 2 holds \"Seal\"")]
    [InlineData("Day,u,v\n,-,-\nMon,0.1,0.2\n", "row 2 lies below the header in row 1, but holds no numbers")]
    [InlineData("just words\n", "there are no numbers up to row 1")]
    [InlineData("\n \n# note\n", "the table is empty")]
    [InlineData("1,2\n3,a\u001B[2J\n", "\"a [2J\"")]
    public void ARefusalNamesTheCause(string text, string cause)
    {
        TableException error = Scratch.Refusal(text);

        Assert.Contains(cause, $"{error.Message} {error.Help}");
    }

    [Fact]
    public void ADeclaredSeparatorIsUsedOrRefused()
    {
        foreach (char separator in Enumerable.Range(1, 255).Select(code => (char)code))
        {
            string text = $"sep={separator}\n0.5{separator}0.25\n";
            if ("\t ,;|:~^&/!@*".Contains(separator))
            {
                Assert.Equal("0.5 0.25", Scratch.Entries(Scratch.Read(text)));
            }
            else if (!char.IsControl(separator))
            {
                Assert.EndsWith("does not name a usable separator", Scratch.Refusal(text).Message);
            }
        }
    }

    [Fact]
    public void AnEntryIsPlacedInTheTermsOfTheFile()
    {
        Table table = Scratch.Read("# note\nTitle\n\n,a,b\nr,1,2\n\ns,3,4\n");

        Assert.Equal(("row 5, column 2", "row 7, column 3"), (table.Place(0, 0), table.Place(1, 1)));
    }

    [Fact]
    public void APercentageIsRoundedOnce() => Assert.Equal("0.082 0.007", Scratch.Entries(Scratch.Read("8.2%,7e-1%")));

    [Theory]
    [InlineData("R")]
    [InlineData("E18")]
    [InlineData("E30")]
    public void DoublesSurviveExactlyInRowsLongerThanAnyBuffer(string format)
    {
        var random = new Random(1);
        double[] numbers = [.. Enumerable.Range(0, 30_000).Select(i => Math.ScaleB(random.NextDouble(), (i % 2090) - 1070))];
        string line = string.Join(',', numbers.Select(x => x.ToString(format, CultureInfo.InvariantCulture)));

        Table table = Scratch.Read($"{line}\n{line}\n");

        Assert.Equal(numbers, table.Values[1]);
    }
}
