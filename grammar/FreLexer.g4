// The words of a .fre model.
lexer grammar FreLexer;

// These depend on the brackets and spaces around them, so StatementReader makes them:
//   INDEX    a '[' that follows a value: A[2,5]
//   GAP      the space between two entries of a matrix: [1 -2]
//   NUMBERS  a whole matrix row of plain numbers, which keeps a literal of millions of entries cheap
tokens { INDEX, GAP, NUMBERS }

// Keywords, in any letter case. The parser takes each of them as a name too.
TNORM      : [tT][nN][oO][rR][mM] ;
TOLERANCE  : [tT][oO][lL][eE][rR][aA][nN][cC][eE] ;
MINIMIZE   : [mM][iI][nN][iI][mM][iI][zZsS][eE] ;
MAXIMIZE   : [mM][aA][xX][iI][mM][iI][zZsS][eE] ;
SUBJECT    : [sS][uU][bB][jJ][eE][cC][tT] ;
TO         : [tT][oO] ;
USING      : [uU][sS][iI][nN][gG] ;
DROP       : [dD][rR][oO][pP] ;
RESTORE    : [rR][eE][sS][tT][oO][rR][eE] ;
LABEL      : [lL][aA][bB][eE][lL] ;
SOLVE      : [sS][oO][lL][vV][eE] ;
SOLUTIONS  : [sS][oO][lL][uU][tT][iI][oO][nN][sS] ;
LIMIT      : [lL][iI][mM][iI][tT] ;
ALL        : [aA][lL][lL] ;
COUNT      : [cC][oO][uU][nN][tT] ;
SWEEP      : [sS][wW][eE][eE][pP] ;
FROM       : [fF][rR][oO][mM] ;
STEP       : [sS][tT][eE][pP] ;
OVER       : [oO][vV][eE][rR] ;
EXPLAIN    : [eE][xX][pP][lL][aA][iI][nN] ;
GREATEST   : [gG][rR][eE][aA][tT][eE][sS][tT] ;
REDUCTION  : [rR][eE][dD][uU][cC][tT][iI][oO][nN] ;
TREE       : [tT][rR][eE][eE] ;
ROW        : [rR][oO][wW] ;
INFEASIBLE : [iI][nN][fF][eE][aA][sS][iI][bB][lL][eE] ;
SHOW       : [sS][hH][oO][wW] ;
EXPECT     : [eE][xX][pP][eE][cC][tT] ;
WITHIN     : [wW][iI][tT][hH][iI][nN] ;
FEASIBLE   : [fF][eE][aA][sS][iI][bB][lL][eE] ;
OPEN       : [oO][pP][eE][nN] ;
SAVE       : [sS][aA][vV][eE] ;
UNDO       : [uU][nN][dD][oO] ;
REDO       : [rR][eE][dD][oO] ;
RESET      : [rR][eE][sS][eE][tT] ;
HELP       : [hH][eE][lL][pP] ;
QUIT       : [qQ][uU][iI][tT] ;

// A '[' after one of these is a subscript, even after a space, unless the word is being used as a keyword.
COMPOSITION : [cC][oO][mM][pP][oO][sS][iI][tT][iI][oO][nN] ;
THEN       : [tT][hH][eE][nN] ;
RANGES     : [rR][aA][nN][gG][eE][sS] ;
PARETO     : [pP][aA][rR][eE][tT][oO] ;
FOR        : [fF][oO][rR] ;
IN         : [iI][nN] ;
RECORD     : [rR][eE][cC][oO][rR][dD] ;
AVERAGED   : [aA][vV][eE][rR][aA][gG][eE][dD] ;
END        : [eE][nN][dD] ;
WRITE      : [wW][rR][iI][tT][eE] ;

// The only reserved words.
UNKNOWN : 'x' ;
COMPOSE : [o\u2218\u25E6\u25CB] ;

NAME    : LETTER (LETTER | [0-9])* ;
NUMBER  : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] ('+' | DASH)? [0-9]+)? ;

// A backslash is an ordinary character, as in a Windows path. A quote is written twice.
STRING          : '"' ('""' | ~["\r\n])* '"' | CURLY_QUOTE ~["\u201C-\u201E\r\n]* (CURLY_QUOTE | '"') ;
UNCLOSED_STRING : '"' ~["\r\n]* | CURLY_QUOTE ~["\u201C-\u201E\r\n]* ;

PLUS      : '+' ;
MINUS     : DASH ;
TIMES     : [*\u00B7\u00D7\u2217\u22C5] ;
DIVIDE    : '/' ;
POWER     : '^' ;
TRANSPOSE : ['\u2019\u2032] ;
EQUALS    : '=' ;
AT_MOST   : '<=' | [\u2264\u2A7D] ;
AT_LEAST  : '>=' | [\u2265\u2A7E] ;
LPAREN    : '(' ;
RPAREN    : ')' ;
LBRACKET  : '[' ;
RBRACKET  : ']' ;
COMMA     : ',' ;
COLON     : ':' ;
SEMICOLON : ';' ;
NEWLINE   : LINE_BREAK ;

// Entry by entry. ModelLexer gives the point of `2.*x` to the operator.
DOT_TIMES  : '.' [*\u2217] ;
DOT_DIVIDE : './' ;
DOT_POWER  : '.^' ;

COMMENT      : '#' ~[\r\n]* -> channel(HIDDEN) ;
CONTINUATION : '...' [ \t]* ('#' ~[\r\n]*)? LINE_BREAK -> channel(HIDDEN) ;
SPACE        : [ \t\f\u001A\u00A0\u2000-\u200B\u202F\u205F\u3000\uFEFF]+ -> skip ;

// Anything else reaches the parser, so that the error can say what was probably meant.
STRAY : . ;

fragment LINE_BREAK  : '\r' '\n'? | '\n' ;
fragment DASH        : [\-\u2010-\u2014\u2212] ;
fragment CURLY_QUOTE : [\u201C-\u201E] ;

// The blocks that hold the letters and marks of every script. The input is UTF-16, so the surrogates stand for the rest.
fragment LETTER
    : [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u200C\u200D]
    | [\u2080-\u209C\u2100-\u214F\u2C00-\u2DFF\u3040-\uDFFF\uF900-\uFDFF\uFE70-\uFEFC]
    ;
