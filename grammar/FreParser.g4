// The statements of a .fre model.
//
// StatementReader ends a statement at a line break or ';' outside brackets, unless the line ends in an operator. Each is
// parsed by itself, so one mistake cannot hide another. Repetition is by loops, so only brackets deepen the parser's stack.
// A loop's `for`, its body and its `end` are separate statements here, and LoopNesting puts them together.
parser grammar FreParser;

options { tokenVocab = FreLexer; }

statement : body EOF ;

// Where a keyword could also be read as a name, the earlier alternative wins.
body
    : target EQUALS expression                                                                    # assignment
    | (TNORM | COMPOSITION) composition                                                           # tNormDeclaration
    | TOLERANCE expression                                                                        # tolerance
    | goal (THEN goal)*                                                                           # objective
    | SUBJECT TO (name COLON)? sum (relation expression)+ constraintOptions?                      # constraint
    | (DROP | RESTORE) target                                                                     # drop
    | LABEL (name | UNKNOWN) EQUALS expression                                                    # label
    | SOLVE                                                                                       # solve
    | SOLUTIONS (LIMIT expression | ALL | COUNT)?                                                 # solutions
    | RANGES                                                                                      # ranges
    | PARETO (LIMIT expression)?                                                                  # pareto
    | FOR loopVariable (COMMA loopVariable)*                                                      # loopStart
    | RECORD recorded (COMMA recorded)* (AVERAGED OVER name)?                                     # record
    | END                                                                                         # loopEnd
    | SWEEP target (FROM expression TO expression (STEP expression)? | OVER expression)           # sweep
    | EXPLAIN TREE (LIMIT expression)?                                                            # explainTree
    | EXPLAIN (topic=(GREATEST | REDUCTION | INFEASIBLE) | ROW expression | (name | UNKNOWN) subscripts)? ALL?  # explain
    | SHOW expression?                                                                            # show
    | EXPECT (FEASIBLE | INFEASIBLE)                                                              # expectStatus
    | EXPECT expression relation expression (WITHIN expression)?                                  # expectValue
    | ((OPEN | WRITE) STRING | SAVE STRING? | UNDO | REDO | RESET | QUIT | HELP helpTopic?)       # replCommand
    | expression                                                                                  # bareExpression
    ;

target   : name subscripts? ;
goal     : (MINIMIZE | MAXIMIZE) expression ;
relation : EQUALS | AT_MOST | AT_LEAST ;

composition       : (outer=name MINUS)? inner=name arguments? ;
constraintOptions : USING composition (WITHIN expression)? | WITHIN expression (USING composition)? ;

loopVariable : (TNORM | COMPOSITION) IN compositions | name IN expression ;
compositions : LBRACKET NEWLINE* composition (separator+ composition)* separator* RBRACKET ;
separator    : COMMA | GAP | SEMICOLON | NEWLINE ;
recorded     : (name EQUALS)? expression ;

helpTopic : (name | UNKNOWN | COMPOSE) (MINUS? name | UNKNOWN | COMPOSE)* | POWER | DOT_TIMES | DOT_DIVIDE | DOT_POWER | COLON ;

expression : sum (COLON sum (COLON sum)?)? ;
sum        : term ((PLUS | MINUS) term)* ;
term       : factor ((TIMES | DIVIDE | DOT_TIMES | DOT_DIVIDE | COMPOSE) factor)* ;
factor     : (PLUS | MINUS)* primary (subscripts | TRANSPOSE)* (exponent TRANSPOSE*)? ;
exponent   : (POWER | DOT_POWER) (PLUS | MINUS)* primary subscripts* ;
primary    : NUMBER | STRING | UNKNOWN | name arguments? | LPAREN expression RPAREN | matrix ;

arguments  : LPAREN (argument (COMMA argument)*)? RPAREN ;
argument   : (name EQUALS)? expression ;
subscripts : INDEX subscript (COMMA subscript)* RBRACKET ;
subscript  : expression | COLON ;

matrix    : LBRACKET matrixRow? ((SEMICOLON | NEWLINE) matrixRow?)* RBRACKET ;
matrixRow : NUMBERS | expression ((COMMA | GAP) expression)* COMMA? ;

name
    : NAME
    | TNORM | TOLERANCE | MINIMIZE | MAXIMIZE | SUBJECT | TO | USING | DROP | RESTORE | LABEL
    | SOLVE | SOLUTIONS | LIMIT | ALL | COUNT | SWEEP | FROM | STEP | OVER
    | EXPLAIN | GREATEST | REDUCTION | TREE | ROW | INFEASIBLE | SHOW | EXPECT | WITHIN | FEASIBLE
    | OPEN | SAVE | UNDO | REDO | RESET | HELP | QUIT
    | COMPOSITION | THEN | RANGES | PARETO | FOR | IN | RECORD | AVERAGED | END | WRITE
    ;
