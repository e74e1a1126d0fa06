// The words of text pasted from LaTeX, a PDF, MATLAB, NumPy or R. They include those of a model, as a paste is often mixed with
// typed text. Every spelling of a symbol is here, so the rest of the translation sees only its meaning.
lexer grammar PasteLexer;

// These depend on what surrounds them, so PasteScanner and PastePunctuation make them:
//   UNKNOWN       the word x
//   APPLY         stands before a bracket of arguments or subscripts, as opposed to a factor in brackets
//   GAP           the space between two entries of a matrix
//   SEPARATOR     whatever lies between two statements
//   GOAL          min or max as the start of an objective
//   KEYWORD       a keyword of the model's own, such as `using`
//   HOUSEKEEPING  the first word of a command such as `close all`
tokens { UNKNOWN, APPLY, GAP, SEPARATOR, GOAL, TNORM, KEYWORD, HOUSEKEEPING }

// Statements
SUBJECT_TO
    : [sS] '.' BLANK? ('t' '.'? | 'T.') | 's.a.'
    | ([sS] 'ubj' ('ect' | '.') | 'SUBJECT') (BLANK+ | '_') [tT] [oO] | [sS] 'uch' BLANK+ 'that'
    ;
FORALL : '\\forall' | '\u2200' ;
IMPORT : ('from' ' '+ [a-zA-Z_.]+ ' '+)? 'import' ' '+ [a-zA-Z_*] [a-zA-Z0-9_., ]* ;
PROMPT : '>>' '>'? ;

// Relations
EQUALS   : '=' ;
IS_EQUAL : '==' ;
ASSIGN   : '<-' | ':=' | '\u2190' | '\\coloneqq' | '\\leftarrow' | '\\gets' ;
AT_MOST  : '<=' | '=<' | [\u2264\u2266\u2A7D] | '\\le' ('q' | 'qq' | 'qslant')? ;
AT_LEAST : '>=' | '=>' | [\u2265\u2267\u2A7E] | '\\ge' ('q' | 'qq' | 'qslant')? ;
LESS     : '<' | '\\lt' ;
GREATER  : '>' | '\\gt' ;
IN       : '\u2208' | '\\in' ;

// Operators
PLUS         : '+' ;
MINUS        : DASH ;
TIMES        : [*\u00B7\u00D7\u2217\u22C5] | '\\cdot' | '\\times' | '\\ast' ;
MATRIX_TIMES : '@' | '%*%' ;
DIVIDE       : '/' ;
DOT_TIMES    : '.' [*\u2217] ;
DOT_DIVIDE   : './' ;
DOT_POWER    : '.^' ;
POWER        : '^' | '**' ;
SUB          : '_' ;
TRANSPOSE    : ['\u2019\u2032\u22A4\u1D40] | '.\'' | '.T' | '\\top' | '\\intercal' | '\\prime' ;
COMPOSE      : [o\u2218\u25E6\u25CB] | '\\circ' ;

// Papers on fuzzy relations use these for composition, and others for the Hadamard, Kronecker or dot product.
RING : [\u03C6\u03D5\u2297\u2299\u2022\u00B0] | '\\odot' | '\\otimes' | '\\bullet' | '\\varphi' | '\\phi' ;

DECORATION  : '^' ' '* ('{' ' '* ([+*] | DASH | '\\ast' | '\\star') ' '* '}' | [+*] | '\\ast' | '\\star') | [\u207A\u207B] ;
SUPERSCRIPT : '\u207B'? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+ | '\u207F' ;

// A PDF gives the limits of a sum in a row, in either order.
SUM      : '\\sum' | [\u2211\u03A3] ((' '* 'n')? ' '* [ijk] ' '* '=' ' '* '1' (' '+ 'n' ' ')?)? ;
PRODUCT  : '\\prod' | '\u220F' ;
FRACTION : '\\' [dtc]? 'frac' ;
ROOT     : '\\sqrt' ;
ACCENT   : '\\' ('wide'? ('tilde' | 'hat') | 'bar' | 'overline' | 'underline' | 'check') ;
UNDERSET : '\\underset' ;
DOTS     : '...' | '. . .' | [\u2026\u22EF\u22EE\u22F1] | '\u00B7' ' '? '\u00B7' ' '? '\u00B7' | '\\' [lcvd]? 'dots' [bc]? ;

// Brackets and punctuation
LPAREN    : '(' ;
RPAREN    : ')' ;
LBRACKET  : '[' | '\\lbrack' ;
RBRACKET  : ']' | '\\rbrack' ;
LBRACE    : '{' ;
RBRACE    : '}' ;
LSET      : '\\{' | '\\lbrace' ;
RSET      : '\\}' | '\\rbrace' ;
COMMA     : ',' ;
SEMICOLON : ';' ;
COLON     : ':' ;
PERIOD    : '.' ;
AMPERSAND : '&' ;
ROW_END   : '\\\\' (' '* '[' ' '* '-'? [0-9.]+ ' '* [a-z] [a-z] ' '* ']')? | '\\cr' ;
NEWLINE   : LINE_BREAK ;
MATH_EDGE : '$' '$'? | '\\' [[\]()] ;

// With the options that only align columns.
BEGIN
    : '\\begin{' ('array' | 'tabular' | 'alignat' '*'? | 'alignedat') '}' ('[' [tcb] ']')? ' '* BRACED
    | '\\begin{' [a-zA-Z]+ ('}' | '*}' ('[' [lcr] ']')?)
    ;
END : '\\end{' [a-zA-Z]+ '*'? '}' ;

// Values. LaTeX writes a decimal comma as `{,}`, and groups digits with `\,`.
NUMBER         : (DIGITS (('.' | '{.}' | '{,}') DIGITS)? | '.' DIGITS) EXPONENT? | DIGITS '.' EXPONENT ;
GROUPED_NUMBER : [1-9] [0-9]? [0-9]? ('\\,' [0-9] [0-9] [0-9])+ ('.' DIGITS)? ;
STRING         : '"' ('""' | ~["\r\n])* '"' | [\u201C-\u201E] ~["\u201C-\u201E\r\n]* ["\u201C-\u201E] ;
QUALIFIED_NAME : ('np' | 'numpy' | 'pd') ('.' [a-z] [a-z0-9_]*)+ | 'read.csv' ;
WORD           : LETTER (LETTER | [0-9])* ;
LATEX_NAME
    : '\\' ('min' | 'max' | 'exp' | 'log' | 'ln' | 'sin' | 'cos' | 'alpha' | 'beta' | 'gamma' | 'delta' | 'var'? 'epsilon'
    | 'zeta' | 'eta' | 'theta' | 'kappa' | 'lambda' | 'mu' | 'nu' | 'xi' | 'pi' | 'rho' | 'sigma' | 'tau' | 'psi' | 'omega')
    ;

// What changes only the look
FONT
    : '\\' ('text' ('rm' | 'bf' | 'it' | 'normal')? | 'math' ('rm' | 'bf' | 'it' | 'sf' | 'bb' | 'cal' | 'op')
    | 'boldsymbol' | 'bm' | 'pmb' | 'vec' | 'mbox' | 'operatorname' '*'? | 'rm' | 'bf' | 'it')
    ;
SIZE : '\\' ('left' | 'right') (' '* '.')? | '\\' [bB] 'ig' 'g'? [lr]? ;
LAYOUT
    : '\\' ('label' | 'tag' '*'? | [hv]? 'phantom' | 'vspace') BRACED
    | '\\' ('nonumber' | 'notag' | 'displaystyle' | 'textstyle' | 'no'? 'limits' | 'hline' | 'noindent' | '!')
    | '\\' ('top' | 'mid' | 'bottom') 'rule'
    ;
WIDE_SPACE : '\\' 'q'? 'quad' | '\\hspace' '*'? BRACED ;
THIN_SPACE : '\\' [,;: ] | '~' ;
SPACE      : [ \t\f\u001A\u00A0\u2000-\u200B\u202F\u205F\u3000\uFEFF]+ ;

// The pieces from which a PDF builds tall brackets: Unicode's, and those of Adobe's Symbol font.
BRACKET_PIECE : [\u239B-\u23A6\uF8EB-\uF8F0\uF8F6-\uF8FB] ;

COMMENT      : '#' ~[\r\n]* ;
CONTINUATION : '...' [ \t]* ('#' ~[\r\n]*)? LINE_BREAK ;

// No statement that holds one of these is translated.
UNKNOWN_COMMAND : '\\' [a-zA-Z]+ ;
STRAY           : . ;

fragment LINE_BREAK : '\r' '\n'? | '\n' ;
fragment BLANK      : [ ~] | '\\' [ ,] ;
fragment DASH       : [\-\u2010-\u2014\u2212] ;
fragment DIGITS     : [0-9]+ ;
fragment EXPONENT   : [eE] ('+' | DASH)? DIGITS ;
fragment BRACED     : '{' (~[{}] | '{' (~[{}] | '{' ~[{}]* '}')* '}')* '}' ;

// A model's letters, less `_` and those that are operators here.
fragment LETTER
    : [a-zA-Z\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u03A2\u03A4-\u03C5\u03C7-\u03D4\u03D6-\u1D3F\u1D41-\u1FFF]
    | [\u200C\u200D\u2080-\u209C\u2100-\u214F\u2C00-\u2DFF\u3040-\uDFFF\uF900-\uFDFF\uFE70-\uFEFC]
    ;
