namespace DombiFre.Lang.Exporting;

/// <summary>CPLEX's LP format. Comments sit beside their terms, since a long run of comment lines crashes CBC.</summary>
public sealed class LpWriter(TextWriter output, Func<string, string> escape, CancellationToken stop)
    : ProgramWriter(output, '\\', escape, stop)
{
    private const int NamesPerLine = 10;
    private const int TermWidth = 34;

    protected override void WriteSections(ZeroOneProgram program)
    {
        Output.WriteLine(program.IsMaximized ? "Maximize" : "Minimize");
        Output.WriteLine(" obj:");
        foreach (NamedColumn column in program.Columns)
        {
            char sign = column.Cost < 0 ? '-' : '+';
            Output.Write($"  {sign} {Numeral.Exact(Math.Abs(column.Cost))} {column.Name} ".PadRight(TermWidth));
            Comment(column.Meaning);
        }

        Output.WriteLine("Subject To");
        foreach (NamedRow row in program.Rows)
        {
            // GLPK allows nothing after a right-hand side, not even a comment.
            Comment(row.Meaning);
            Output.Write($" {row.Name}:");

            // The format has no empty sum.
            string nothing = $"0 {program.Columns[0].Name}";
            WriteNames(row.Columns.Select(index => program.Columns[index].Name).DefaultIfEmpty(nothing), " + ");
            Output.WriteLine($" {(row.IsEquation ? "=" : ">=")} {row.Least}");
        }

        Output.WriteLine("Binary");
        WriteNames(program.Columns.Select(column => column.Name), " ");
        Output.WriteLine();
        Output.WriteLine("End");
    }

    private void WriteNames(IEnumerable<string> names, string separator)
    {
        foreach ((int index, string name) in names.Index())
        {
            if (index > 0 && index % NamesPerLine == 0)
            {
                Output.WriteLine();
            }

            Output.Write(index == 0 ? " " : separator);
            Output.Write(name);
        }
    }
}
