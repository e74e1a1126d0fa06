// The shape of pasted text: a paper's notation, and the literals and simple statements of MATLAB, NumPy and R.
//
// It is tried only on text that FreParser has refused. The next token always decides, so parsing takes linear time, and only
// brackets deepen the stack. The grammar fixes the grouping; PastedStatements and PastedExpressions give each shape its meaning,
// or refuse it.
parser grammar PasteParser;

options { tokenVocab = PasteLexer; }

paste : statement (SEPARATOR statement)* EOF ;

statement
    : IMPORT
    | HOUSEKEEPING (WORD | MINUS | APPLY LPAREN (WORD | STRING)? RPAREN)*
    | head? comparison? option*
    ;

head   : GOAL (SUB argument)? | UNDERSET argument GOAL | SUBJECT_TO | TNORM | FORALL ;
option : KEYWORD comparison? ;

// Also a named argument, `nrow = 2`, and the lower limit of a sum, `j = 1`.
comparison : range (relation range)* ;
relation   : EQUALS | IS_EQUAL | ASSIGN | AT_MOST | AT_LEAST | LESS | GREATER | IN ;

range     : COLON | sum (COLON sum)* ;
sum       : term ((PLUS | MINUS) term)* ;
term      : product (operation product)* ;
operation : TIMES | MATRIX_TIMES | DIVIDE | DOT_TIMES | DOT_DIVIDE | (COMPOSE | RING) (SUB argument)? ;

// Factors side by side, as in `2 c_1 x_1`.
product : (PLUS | MINUS)* factor+ ;
factor  : (argument | FRACTION argument argument | (ROOT | ACCENT) argument | SUM | PRODUCT) script* ;
script  : SUB argument | (POWER | DOT_POWER) (PLUS | MINUS)* argument | TRANSPOSE | DECORATION | SUPERSCRIPT ;

argument : NUMBER | STRING | DOTS | (WORD | UNKNOWN | bracket) (APPLY bracket)* ;

bracket : LPAREN rows RPAREN | LBRACKET rows RBRACKET | LBRACE rows RBRACE | LSET rows RSET | BEGIN rows END ;
rows    : row ((ROW_END | SEMICOLON) row)* ;
row     : comparison? ((COMMA | GAP | AMPERSAND) comparison?)* ;
