namespace DombiFre.Output.Figures;

/// <summary>A drawing, which SVG and TikZ each render. Its unit is a pixel, and y grows downwards.</summary>
/// <param name="Name">The file it is saved as, without the extension.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Frame">What holds all of it.</param>
/// <param name="Shapes">From the back to the front.</param>
/// <param name="Shortened">The labels that it shows only the start of.</param>
internal sealed record Figure(string Name, string Title, string Caption, Frame Frame, Shape[] Shapes, string[] Shortened) : Block;

internal readonly record struct Frame(double X, double Y, double Width, double Height);

internal abstract record Shape;

internal sealed record BoxShape(Frame Frame, Paint Paint) : Shape;

internal sealed record LineShape((double X, double Y)[] Points, Paint Paint) : Shape;

internal sealed record MarkShape(Mark Mark, (double X, double Y)[] Centres) : Shape;

/// <summary>One line of text, whose middle is at the height <paramref name="Y"/>. It may be cut from <c>Whole</c>.</summary>
internal sealed record TextShape(double X, double Y, string Text, string Whole, TextStyle Style) : Shape;

/// <summary>A grid of coloured cells that fills the frame. The last column and the last row may be partial.</summary>
internal sealed record RasterShape(Frame Frame, double Columns, double Rows, ILookup<string, (int Row, int Column)> Cells)
    : Shape;
