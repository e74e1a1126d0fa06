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
            WriteWrapped(row.Entries.DefaultIfEmpty().Select((entry, index) =>
                (entry.Coefficient < 0 ? "- " : index > 0 ? "+ " : "")
                + (Math.Abs(entry.Coefficient) is not 1 and var size ? $"{Numeral.Exact(size)} " : "")
                + program.Columns[entry.Column].Name));
            Output.WriteLine($" {(row.IsEquation ? "=" : ">=")} {Numeral.Exact(row.Least)}");
        }

        foreach ((int index, NamedColumn column) in program.Columns.Where(column => column.Range is not null).Index())
        {
            (double low, double high) = column.Range!.Value;
            Output.Write(index == 0 ? $"Bounds{Output.NewLine}" : "");
            Output.WriteLine($" {Numeral.Exact(low)} <= {column.Name} <= {Numeral.Exact(high)}");
        }

        Output.WriteLine("Binary");
        WriteWrapped(program.Columns.Where(column => column.Range is null).Select(column => column.Name));
        Output.WriteLine();
        Output.WriteLine("End");
    }

    private void WriteWrapped(IEnumerable<string> names)
    {
        foreach ((int index, string name) in names.Index())
        {
            if (index > 0 && index % NamesPerLine == 0)
            {
                Output.WriteLine();
            }

            Output.Write(' ');
            Output.Write(name);
        }
    }
}
