using DombiFre.Lang.Syntax;
using DombiFre.Lang.Text;

namespace DombiFre.Lang.ForeignNotation;

/// <summary>
/// Dots, or a variable such as <c>x_j</c> outside a sum. Only a list of variables or a bound can give it a meaning, and it is
/// never printed.
/// </summary>
internal sealed record Placeholder(SourceSpan Span, string? Index) : Expression(Span);
