namespace DombiFre.Lang.Tests.CanonicalLayout;

/// <summary>Random statements with random spaces, breaks and comments. Some do not parse.</summary>
internal sealed class UntidyModels(int seed)
{
    /// <summary>Gives a value to each name that the statements use.</summary>
    public const string Prelude = "tnorm product\na = 0.5\nStep = 0.25\nALL = 1\ne1 = 2\n";

    private readonly Random random = new(seed);

    public string Model() => string.Concat(
        Enumerable.Range(0, random.Next(1, 4))
            .Select(_ => Statement() + Pick("\n", ";", " ; ", "\n\n\n", " # z\n", "\n # y\n\n", " ...\n\n")));

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Space() => random.Next(14) == 0
        ? Pick("\n", "\n\n", " ...\n", "...\n", "# a, ]\n", " ... # b;\n ", "\u00A0", "\u200B", "\n  # c\n")
        : Pick("", "", " ", " ", "  ", "\t");

    private string Join(params string[] parts) =>
        string.Concat(parts.Select((part, index) => index == 0 ? part : Space() + part));

    private string Statement() => random.Next(14) switch
    {
        0 => Join(
            "Subject to ", Pick("", "Row:", "n :"), Expression(1), Pick("=", "≤", ">="), Expression(1),
            Pick("", " USING Yager (2)", " Within Least", " within Step using Min - Max")),
        1 => Join("SWEEP ", Pick("a", "Step[1]"), Pick(" From ", " OVER "), Expression(1), Pick("", " TO 2", " to 2 Step Step")),
        2 => Join(Pick("expect ", "", "Label "), Pick("a", "ALL", "a[1,:]"), "=", Expression(2)),
        3 => Join(Pick("Minimize ", "tolerance", "explain Row ", "Solutions Limit "), Expression(2)),
        4 => Join("Maximize ", Expression(1), " THEN ", "minimize ", Expression(1)),
        5 => Join(Pick("TNorm ", "Composition "), Pick("", "MAX-", "min -"), Pick("Product", "Implication( Dombi(a))")),
        6 => Loop(),
        _ => Join("Show ", Expression(3)),
    };

    private string Loop()
    {
        string values = Join(Pick("In", "k"), " IN ", Pick("1:2", "[1 2]", "1 : e1"));
        string compositions = Pick("", Join(",", "Tnorm in ", "[", "Min", Pick(",", " ", ";"), "max-Dombi(2)", "]"));
        string record = Join("Record ", Pick("", "Over ="), Expression(1), Pick("", " Averaged Over k"));
        return $"For {values}{compositions}{Pick("\n", ";", " # f\n\n")}{Model()}{Pick("", record + "\n")} END";
    }

    private string Expression(int depth) => random.Next(depth == 0 ? 3 : 14) switch
    {
        0 or 1 => Pick("0", "1", "5", "05", "10", "0.5", ".25", "1.", "1e-1", "2E+0", "-1", "−0.5", "+1"),
        2 => Pick("a", "Step", "ALL", "e1", "a", "“#,”"),
        3 or 4 => Join(Expression(depth - 1), Pick("+", "-", "−", "*", "/", "×", " o ", "∘"), Expression(depth - 1)),
        8 or 9 => Join(Expression(depth - 1), Pick(".*", "./", ".^", "^", ":"), Expression(depth - 1)),
        5 => Join(Pick("-", "+", "--"), Expression(depth - 1)),
        6 => Join(Pick("", "ones"), "(", Expression(depth - 1), ")"),
        7 => Join(Expression(depth - 1), Pick("'", "’", "[1]", "[1,1]", "[ :, 2 - 1]", "[1 : end]")),
        _ => Matrix(depth - 1),
    };

    private string Matrix(int depth)
    {
        (int columns, string between, string rowEnd) =
            (random.Next(1, 4), Pick(" ", " ", ",", ", "), Pick(";", "\n", ";\n", ",\n"));
        bool nested = random.Next(4) == 0;
        string Row()
        {
            string row = Join([.. Enumerable.Range(0, columns)
                .Select(column => (column == 0 ? "" : between) + Expression(random.Next(depth + 1)))]);
            return nested ? $"[{row}]" : row;
        }

        string[] rows = [.. Enumerable.Range(0, random.Next(4)).Select(row => (row == 0 ? "" : rowEnd) + Row())];
        return Join(["[", .. rows, Pick("", "", rowEnd), "]"]);
    }
}
